import type { Declaration, Point } from "../syntax.ts";
import { excerpt } from "./excerpt.ts";
import { requireFreeModuleName } from "./names.ts";
import type { Block } from "./outline.ts";
import { type Reference, referencesIn } from "./references.ts";
import { BROKEN_TEXT, elementOf, Refusal, type Source } from "./source.ts";
import { afterTrailingComment, append, lineEndOf, reindent, removeRanges, withComments } from "./splice.ts";
import type { TextEdit } from "./text-edit.ts";
import { entriesFor, writeView } from "./view.ts";

/** Modules stand at the top level: after the others, or else ahead of the device. */
export function insertModule(source: Source, module: string): TextEdit {
  const { text, syntax } = source;
  const eol = lineEndOf(text);
  const last = syntax.modules.at(-1) ?? syntax.imports.at(-1);
  const first = syntax.declarations[0] ?? syntax.views[0];
  if (last) {
    const at = afterTrailingComment(text, last.range.to);
    return { from: at, to: at, insert: eol + eol + module };
  }
  if (!first) return append(source, module);
  const { from } = withComments(source, first.range);
  return { from, to: from, insert: module + eol + eol };
}

/** The blocks, and the links that name nothing but them. */
function contentsOf(source: Source, names: ReadonlySet<string>, references: readonly Reference[]): Set<Declaration> {
  const inside = new Set([...names].map((name) => elementOf(source, name)));
  const blocks = new Set(inside);
  for (const link of source.links) {
    if (names.has(link.source) && names.has(link.target)) inside.add(elementOf(source, link.name));
  }
  for (const { name, inner, holder } of references) {
    if (!holder || inner || names.has(name)) continue;
    if (blocks.has(holder.declaration)) {
      throw new Refusal(`${holder.declaration.name?.text} is already placed in ${name}. Select ${name} too.`);
    }
    inside.delete(holder.declaration);
  }
  return inside;
}

/** Leads a reference through an instance. An edge reaches every copy, and anything else can name only one. */
export function through(instance: string, { range: { from }, holder, flat }: Reference): TextEdit {
  const isEnd = holder?.key === "source" || holder?.key === "target";
  return { from, to: from, insert: flat ? `${instance}_0_` : `${instance}[${isEnd ? "*" : 0}].` };
}

export interface Extraction {
  /** Take the contents out, and lead what stays behind to them through the instance. */
  edits: TextEdit[];
  /** The module's text. */
  module: string;
  /** The middle of where the blocks stood. */
  at: Point;
}

/** Lifts blocks out into a module, for an instance of it to take their place. */
export function extractModule(
  source: Source,
  elements: readonly string[],
  module: string,
  instance: string,
): Extraction {
  const { text } = source;
  const blocks = elements.flatMap((name): Block | [] => source.blocks.get(name) ?? []);
  if (blocks.length === 0) throw new Refusal("Select the blocks for the module first.");
  if (source.syntaxErrors.length > 0) throw new Refusal(BROKEN_TEXT);
  requireFreeModuleName(source, module);

  const names = new Set(blocks.map(({ name }) => name));
  const references = referencesIn(source).filter((reference) => reference.module === source.module);
  const inside = contentsOf(source, names, references);
  const rerouted = references
    .filter(({ name, holder }) => holder && names.has(name) && !inside.has(holder.declaration))
    .map((reference) => through(instance, reference));

  const eol = lineEndOf(text);
  const ranges = source.body.declarations
    .filter((found) => inside.has(found))
    .map(({ range }) => withComments(source, range));
  const view = writeView(new Map(blocks.map(({ name, position }) => [name, position])), eol);
  const contents = [...ranges.map((range) => excerpt(text, range)), "", view].join(eol);
  const middle = (axis: "x" | "y"): number =>
    10 * Math.round(blocks.reduce((sum, { position }) => sum + position[axis], 0) / blocks.length / 10);
  return {
    edits: [...rerouted, ...removeRanges(text, [...ranges, ...entriesFor(source, names).map(({ range }) => range)])],
    module: `Module ${module} {${reindent(eol + contents, "", "  ")}${eol}};`,
    at: { x: middle("x"), y: middle("y") },
  };
}
