import { writtenValue } from "./outline.ts";
import { elementOf, type Source } from "./source.ts";
import { removeRanges } from "./splice.ts";
import type { TextEdit } from "./text-edit.ts";
import { viewEntries } from "./view.ts";

/**
 * Blocks take their links and view entries with them. An expression or a fixed placement that names one is left
 * for the checker to point out, because dropping it would change the device unseen.
 */
export function remove(source: Source, names: readonly string[]): TextEdit[] {
  const gone = new Set(names);
  const attached = source.syntax.declarations.filter(
    (declaration) => gone.has(writtenValue(declaration, "source")) || gone.has(writtenValue(declaration, "target")),
  );
  const parts = new Set([
    ...names.map((name) => elementOf(source, name)),
    ...attached,
    ...viewEntries(source).filter(({ key }) => gone.has(key.text)),
  ]);
  return removeRanges(
    source.text,
    [...parts].map(({ range }) => range),
  );
}
