import type { Range } from "./diagnostic.ts";
import { parse } from "./parse.ts";
import { type Piece, print } from "./printer.ts";
import { propertySchema } from "./schema.ts";
import { shapeEntryOf, shapeListText, writtenParts } from "./shape-list.ts";
import {
  type Body,
  type Braced,
  type Declaration,
  type Import,
  keyOf,
  listItems,
  type Module,
  type Property,
  type Token,
  type Value,
  type View,
} from "./syntax.ts";

const QUOTES = /["“”„‘’«»]/;

/** Undefined for text that is no shape. */
function shapeText(text: string): string | undefined {
  const parts = writtenParts(text)?.map((part) => part.map((piece) => piece.text.replace(/\s+/g, " ")));
  if (!parts) return shapeEntryOf(text) && text.replace(/\s+/g, "");
  return parts
    .map(([width, height, x, y]) => `${width}x${height}${x === undefined ? "" : `@(${x}, ${y})`}`)
    .join(" + ");
}

function valueText({ value }: Property, key: string | undefined, source: string): string {
  if (!value) return '""';
  const written = source.slice(value.range.from, value.range.to);
  if (value.quoted) return `"${value.text.trim()}"`;
  if (QUOTES.test(value.text)) return written;
  if (key === "expression" || key === "word" || (key === "per" && value.text.toLowerCase() !== "memory"))
    return `"${value.text.replace(/\s+/g, " ")}"`;
  if (key === "shapes") {
    const names = listItems(value.text).map(({ text }) => shapeText(text));
    if (names.every((name) => name !== undefined)) return shapeListText(names);
  }
  const items = isSpareList(key) && value.text.includes(",") ? listItems(value.text) : value.items;
  return items ? `(${items.map((item) => item.text).join(", ")})` : written;
}

function isSpareList(key: string | undefined): boolean {
  return key === "of" || key === "overrides";
}

/**
 * A value with comments in it, a character to a piece so that the printer can put the comments back between them.
 * A list that spans lines gets a line for each item.
 */
function commentedPieces(value: Value, key: string | undefined, depth: number, source: string): Piece[] {
  const { text, range } = value;
  const isList = isSpareList(key) || key === "shapes" || (value.items?.length ?? 0) > 1;
  const items = isList ? listItems(text, range.from) : [{ text, range }];
  const hasParentheses = isList && value.items !== undefined;
  const isTall = hasParentheses && source.slice(range.from, range.to).includes("\n");
  const pieces: Piece[] = [];
  const add = (text: string, from: number, before: Piece["before"], indent: number): void => {
    pieces.push({ text, range: { from, to: from + 1 }, before, depth: depth + indent });
  };

  if (hasParentheses) add("(", range.from, "space", 0);
  for (const [at, item] of items.entries()) {
    // Tidying a shape changes its spaces, but not the number of its other characters.
    const tidy = [...((key?.startsWith("shape") && shapeText(item.text)) || item.text).matchAll(/(\s*)(\S)/g)];
    let end = item.range.from;
    for (const [nth, { index }] of [...item.text.matchAll(/\S/g)].entries()) {
      const [from, [, space, character]] = [item.range.from + index, tidy[nth]];
      const followsComment = source.slice(end, from).trim() !== "";
      let before: Piece["before"] = space || followsComment ? "space" : "nothing";
      if (nth === 0)
        before = isTall
          ? "line"
          : at === 0 && hasParentheses && !source.slice(range.from + 1, from).trim()
            ? "nothing"
            : "space";
      add(character, from, before, pieces.length === 0 ? 0 : 1);
      end = from + 1;
    }
    // Straight after its item, and so before the item's comment.
    if (at < items.length - 1) add(",", item.text ? end - 1 : end, "nothing", 1);
  }
  if (hasParentheses) {
    const close = { from: range.to - 1, to: range.to };
    pieces.push({ text: ")", range: close, before: isTall ? "line" : "nothing", depth, closes: true });
  }
  return pieces;
}

function holdsComment({ quoted, text, range }: Value, source: string): boolean {
  return !quoted && !QUOTES.test(text) && /\/[/*]/.test(source.slice(range.from, range.to));
}

function piecesOf(block: Declaration | View, depth: number, source: string): Piece[] {
  // The text has no syntax error, so all punctuation is there.
  const { keyword, open, close, properties, range } = block as Required<Braced>;
  const declaration = "kind" in block ? block : undefined;
  const isOneLine = !source.slice(range.from, close.to).includes("\n");
  const next = isOneLine ? "space" : "line";

  const pieces: Piece[] = [{ text: declaration?.kind ?? "View", range: keyword.range, before: "line", depth }];
  const add = (text: string, at: Range, before: Piece["before"], indent: number): void => {
    pieces.push({ text, range: at, before, depth: depth + indent });
  };
  if (declaration) add((declaration.name as Token).text, (declaration.name as Token).range, "space", 0);
  add("{", open, "space", 0);
  for (const property of properties) {
    const { key, colon, value, semicolon } = property as Required<Property>;
    // Letter case counts in the name of a parameter that an instance sets.
    const isSetting = declaration?.kind === "Instance" && !propertySchema("Instance", keyOf(property));
    const schemaKey = declaration && !isSetting ? keyOf(property) : undefined;
    add(schemaKey ?? key.text, key.range, next, 1);
    add(":", colon, "nothing", 1);
    if (value && holdsComment(value, source)) {
      for (const piece of commentedPieces(value, schemaKey, depth + 1, source)) pieces.push(piece);
    } else add(valueText(property, schemaKey, source), value?.range ?? { from: colon.to, to: colon.to }, "space", 1);
    add(";", semicolon, "nothing", 1);
  }
  pieces.push({ text: "};", range: close, before: next, depth, closes: true });
  return pieces;
}

function bodyPieces({ declarations, views }: Body, depth: number, source: string): Piece[] {
  return [...declarations, ...views].flatMap((block) => piecesOf(block, depth, source));
}

function modulePieces(module: Module, source: string): Piece[] {
  const { keyword, name, open, close } = module as Required<Module>;
  return [
    { text: "Module", range: keyword.range, before: "line", depth: 0 },
    { ...name, before: "space", depth: 0 },
    { text: "{", range: open, before: "space", depth: 0 },
    ...bodyPieces(module, 1, source),
    { text: "};", range: close, before: "line", depth: 0, closes: true },
  ];
}

function importPieces(declared: Import): Piece[] {
  const { keyword, path } = declared as Required<Import>;
  return [
    { text: "Import", range: keyword.range, before: "line", depth: 0 },
    { text: `"${path.text}";`, range: path.range, before: "space", depth: 0 },
  ];
}

/**
 * Tidies spacing, letter case and optional punctuation. Comments, order and single blank lines stay, and so does a
 * declaration's being on one line. Text with a syntax error comes back unchanged.
 */
export function format(text: string): string {
  const source = text.replace(/\r\n?/g, "\n");
  const { syntax, diagnostics } = parse(source);
  if (diagnostics.length > 0) return text;
  const pieces = [
    ...syntax.imports.flatMap(importPieces),
    ...syntax.modules.flatMap((module) => modulePieces(module, source)),
    ...bodyPieces(syntax, 0, source),
  ].sort((a, b) => a.range.from - b.range.from);
  return print(pieces, syntax.comments, source);
}
