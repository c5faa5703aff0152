import type { Range } from "./diagnostic.ts";
import { parse } from "./parse.ts";
import { type Piece, print } from "./printer.ts";
import { type Braced, type Declaration, keyOf, type Property, type Token, type View } from "./syntax.ts";

function valueText({ value }: Property, key: string | undefined, source: string): string {
  if (!value) return '""';
  const written = source.slice(value.range.from, value.range.to);
  if (value.quoted) return `"${value.text.trim()}"`;
  if (/\/[/*]|["“”]/.test(written)) return written;
  if (key === "expression") return `"${value.text.replace(/\s+/g, " ")}"`;
  return value.items ? `(${value.items.map((item) => item.text).join(", ")})` : written;
}

function piecesOf(block: Declaration | View, source: string): Piece[] {
  // The text has no syntax error, so all punctuation is there.
  const { keyword, open, close, properties, range } = block as Required<Braced>;
  const declaration = "kind" in block ? block : undefined;
  const isOneLine = !source.slice(range.from, close.to).includes("\n");
  const next = isOneLine ? "space" : "line";

  const pieces: Piece[] = [{ text: declaration?.kind ?? "View", range: keyword.range, before: "line", depth: 0 }];
  const add = (text: string, at: Range, before: Piece["before"], depth: number): void => {
    pieces.push({ text, range: at, before, depth });
  };
  if (declaration) add((declaration.name as Token).text, (declaration.name as Token).range, "space", 0);
  add("{", open, "space", 0);
  for (const property of properties) {
    const { key, colon, value, semicolon } = property as Required<Property>;
    const schemaKey = declaration && keyOf(property);
    add(schemaKey ?? key.text, key.range, next, 1);
    add(":", colon, "nothing", 1);
    add(valueText(property, schemaKey, source), value?.range ?? { from: colon.to, to: colon.to }, "space", 1);
    add(";", semicolon, "nothing", 1);
  }
  pieces.push({ text: "};", range: close, before: next, depth: 0, closes: true });
  return pieces;
}

/**
 * Tidies spacing, letter case and optional punctuation. Comments, order and single blank lines stay, and so does a
 * declaration's being on one line. Text with a syntax error comes back unchanged.
 */
export function format(text: string): string {
  const source = text.replace(/\r\n?/g, "\n");
  const { syntax, diagnostics } = parse(source);
  if (diagnostics.length > 0) return text;
  const blocks = [...syntax.declarations, ...syntax.views].sort((a, b) => a.range.from - b.range.from);
  const pieces = blocks.flatMap((block) => piecesOf(block, source));
  return print(pieces, syntax.comments, source);
}
