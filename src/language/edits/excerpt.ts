import type { Range } from "../diagnostic.ts";
import { indentAt, reindent } from "./splice.ts";
import { applyEdits, type TextEdit } from "./text-edit.ts";

/** The text of a range, with those of the edits that lie in it, and without its indentation. */
export function excerpt(text: string, { from, to }: Range, edits: readonly TextEdit[] = []): string {
  const inside = edits
    .filter((edit) => edit.from >= from && edit.to <= to)
    .map((edit) => ({ ...edit, from: edit.from - from, to: edit.to - from }));
  return reindent(applyEdits(text.slice(from, to), inside), indentAt(text, from) ?? "", "");
}
