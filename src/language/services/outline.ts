import type { Range } from "../diagnostic.ts";
import { sparesOf, writtenValue } from "../edits/outline.ts";
import type { ElementKind } from "../schema.ts";
import { shapesInBrief } from "../shape-list.ts";
import { type Body, type Declaration, listItems, type Module, type Syntax, type Token } from "../syntax.ts";

import { lineBefore } from "./cursor.ts";

export interface OutlineEntry {
  name: Token;
  kind: ElementKind | "Module";
  detail: string;
  range: Range;
  children: OutlineEntry[];
}

/** A block's label, given its size: its shapes in place of that, or that it has ECC. */
function blockLabel(block: Declaration, size: string): string {
  const shapes = writtenValue(block, "shapes");
  if (shapes) return shapesInBrief(listItems(shapes).map(({ text }) => text));
  return writtenValue(block, "ecc_word") ? `${size}, ECC` : size;
}

/** The gist of an element or module in a few characters. */
export function detailOf(item: Declaration | Module): string {
  if (!("kind" in item))
    return `${item.declarations.length} ${item.declarations.length === 1 ? "element" : "elements"}`;
  const value = (key: string): string => writtenValue(item, key) || "?";
  const count = writtenValue(item, "count");
  if (item.kind === "Placement" || item.kind === "Constraint") {
    return `${value("source")} → ${value("target")}${value("match").toLowerCase() === "one_to_one" ? ", one to one" : ""}`;
  }
  if (item.kind === "Parameter") return value("value");
  if (item.kind === "Limit") {
    const [spares, per] = [sparesOf(item).map(({ text }) => text), writtenValue(item, "per")];
    return `at most ${value("max")} of ${spares.join(", ") || "?"}${per && ` per ${per}`}`;
  }
  if (item.kind === "Fuses") {
    const [spares, slots] = [sparesOf(item).map(({ text }) => text), writtenValue(item, "slots")];
    return `${value("word")} for ${spares.join(", ") || "?"}${slots && `, slots: ${slots}`}`;
  }
  const each = item.kind === "Instance" ? value("module") : blockLabel(item, `${value("width")} × ${value("height")}`);
  return count === "" || count === "1" ? each : `${count} of ${each}`;
}

/** The named parts of a file or module, in the order of the text. */
export function outlineEntries(body: Body & { modules?: Module[] }): OutlineEntry[] {
  return [...(body.modules ?? []), ...body.declarations]
    .sort((a, b) => a.range.from - b.range.from)
    .flatMap((item): OutlineEntry[] => {
      if (!item.name) return [];
      const entry = { name: item.name, detail: detailOf(item), range: item.range };
      return [
        "kind" in item
          ? { ...entry, kind: item.kind, children: [] }
          : { ...entry, kind: "Module", children: outlineEntries(item) },
      ];
    });
}

/** Lines, counted from 1. The first stays in sight. */
export interface Fold {
  start: number;
  end: number;
}

/** Braces, which leave their closing line in sight, and comments, where a run of whole lines folds as one. */
export function foldsOf(text: string, syntax: Syntax): Fold[] {
  const lines = new Uint32Array(text.length + 1);
  for (let at = 0, line = 1; at <= text.length; line += Number(text[at++] === "\n")) lines[at] = line;

  const braced = [
    ...syntax.modules,
    ...[syntax, ...syntax.modules].flatMap((body) => [...body.declarations, ...body.views]),
  ];
  const blocks = braced.flatMap(({ range, close }) =>
    close ? { start: lines[range.from], end: lines[close.from] - 1 } : [],
  );
  const runs: Range[] = [];
  for (const { range } of syntax.comments) {
    if (lineBefore(text, range.from).trim() !== "") continue;
    const run = runs.at(-1);
    if (run && /^[ \t\r]*\n[ \t]*$/.test(text.slice(run.to, range.from))) run.to = range.to;
    else runs.push({ ...range });
  }
  const comments = runs.map(({ from, to }) => ({ start: lines[from], end: lines[to] }));
  return [...blocks, ...comments].filter(({ start, end }) => end > start).sort((a, b) => a.start - b.start);
}
