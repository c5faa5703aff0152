import { type Point, type Property, pointOf } from "../syntax.ts";
import { Refusal, type Source } from "./source.ts";
import { append, insertProperties, lineEndOf } from "./splice.ts";
import type { TextEdit } from "./text-edit.ts";

export function viewEntries({ syntax }: Source): Property[] {
  return syntax.views.flatMap((view) => view.properties);
}

/** Writes diagram positions: into their entries where they have one, and otherwise into the last view. */
export function writePositions(source: Source, positions: ReadonlyMap<string, Point>): TextEdit[] {
  const { text, syntax } = source;
  const entries = new Map<string, Property>();
  // The entry that counts is a name's first well-formed one.
  for (const entry of viewEntries(source).toReversed()) {
    if (pointOf(entry) || !entries.has(entry.key.text)) entries.set(entry.key.text, entry);
  }
  const edits: TextEdit[] = [];
  const added: string[] = [];
  for (const [name, { x, y }] of positions) {
    const insert = `(${Math.round(x)}, ${Math.round(y)})`;
    const entry = entries.get(name);
    if (!entry) added.push(`${name}: ${insert};`);
    else if (!entry.value) throw new Refusal(`Mend the entry for ${name} in View first.`);
    else if (entry.value.text !== insert) edits.push({ ...entry.value.range, insert });
  }
  if (added.length === 0) return edits;
  const view = syntax.views.at(-1);
  if (view) return [...edits, insertProperties(text, view, added)];
  // An empty text is about to get its first block, which the view should stand apart from.
  const lines = [...(text === "" ? [""] : []), "View {", ...added.map((entry) => `  ${entry}`), "};"];
  return [append(text, lines.join(lineEndOf(text)))];
}
