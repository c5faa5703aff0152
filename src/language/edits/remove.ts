import type { Declaration } from "../syntax.ts";
import { referencesIn } from "./references.ts";
import { elementOf, type Source } from "./source.ts";
import { removeRanges, withComments } from "./splice.ts";
import type { TextEdit } from "./text-edit.ts";
import { entriesFor } from "./view.ts";

/**
 * Blocks take their links, from outside their module too, and their view entries with them. An expression or a fixed
 * placement that names one is left for the checker to point out, because dropping it would change the device unseen.
 * Comments stay, but for those of the `moved` declarations, which go with them.
 */
export function remove(source: Source, names: readonly string[], moved: readonly Declaration[] = []): TextEdit[] {
  const gone = new Set(names);
  const attached = referencesIn(source).flatMap(({ name, module, holder }) => {
    const isEnd = holder?.key === "source" || holder?.key === "target";
    return isEnd && module === source.module && gone.has(name) ? [holder.declaration] : [];
  });
  const parts = new Set([...names.map((name) => elementOf(source, name)), ...attached, ...entriesFor(source, gone)]);
  const commented = new Set<object>(moved);
  return removeRanges(
    source.text,
    [...parts].map((part) => (commented.has(part) ? withComments(source, part.range) : part.range)),
  );
}
