/** Copies of parts of the syntax tree, moved along the text. Spelt out, since a keystroke moves thousands. */
import type { Range } from "../diagnostic.ts";
import type { Braced, Property, Token, Value } from "../syntax.ts";

export function shiftRange({ from, to }: Range, by: number): Range {
  return { from: from + by, to: to + by };
}

export function shiftToken({ text, range }: Token, by: number): Token {
  return { text, range: shiftRange(range, by) };
}

function shiftValue({ range, quoted, text, items }: Value, by: number): Value {
  const value: Value = { range: shiftRange(range, by), quoted, text };
  if (items) value.items = items.map((item) => shiftToken(item, by));
  return value;
}

function shiftProperty({ range, key, colon, value, semicolon, damaged }: Property, by: number): Property {
  return {
    range: shiftRange(range, by),
    key: shiftToken(key, by),
    colon: colon && shiftRange(colon, by),
    value: value && shiftValue(value, by),
    semicolon: semicolon && shiftRange(semicolon, by),
    damaged,
  };
}

/** Moves all but what lies between the braces. */
export function shiftOutline<Part extends Omit<Braced, "properties"> & { name?: Token }>(part: Part, by: number): Part {
  const moved = { ...part };
  moved.range = shiftRange(part.range, by);
  moved.keyword = shiftToken(part.keyword, by);
  moved.open = part.open && shiftRange(part.open, by);
  moved.close = part.close && shiftRange(part.close, by);
  if (part.name) moved.name = shiftToken(part.name, by);
  return moved;
}

export function shiftBraced<Part extends Braced>(part: Part, by: number): Part {
  const moved = shiftOutline(part, by);
  moved.properties = part.properties.map((property) => shiftProperty(property, by));
  return moved;
}
