import type { Token } from "../syntax.ts";
import { requireFreeName } from "./names.ts";
import { isBuiltIn, referencesTo } from "./references.ts";
import { elementOf, Refusal, type Source } from "./source.ts";
import { removeRanges } from "./splice.ts";
import type { TextEdit } from "./text-edit.ts";
import { viewEntries } from "./view.ts";

export function rename(source: Source, from: string, to: string): TextEdit[] {
  const declaration = elementOf(source, from);
  if (to === from) return [];
  requireFreeName(source, to);

  const references = referencesTo(source, from);
  for (const { suffix } of references) {
    if (suffix !== undefined && isBuiltIn(to + suffix)) {
      throw new Refusal(`An expression uses ${from + suffix}, and ${to + suffix} means something else there.`);
    }
  }

  // An entry left behind by an earlier bearer of the name would move the node.
  const stale = viewEntries(source).filter(({ key }) => key.text === to);
  return [
    ...[declaration.name as Token, ...references].map(({ range }) => ({ ...range, insert: to })),
    ...removeRanges(
      source.text,
      stale.map(({ range }) => range),
    ),
  ];
}
