/** What lies at an offset. It has to work on text that is half typed. */
import type { Range } from "../diagnostic.ts";
import { parsePath } from "../path.ts";
import { type PropertySchema, propertySchema } from "../schema.ts";
import type { FoundModule } from "../scope.ts";
import {
  type Body,
  type Braced,
  type Declaration,
  keyOf,
  type Module,
  type Property,
  type Syntax,
  type Token,
} from "../syntax.ts";
import { type Document, memberOf, moduleOf } from "./document.ts";

export interface Cursor {
  /** The word that touches the offset, which may be empty. */
  word: Token;
  module?: Module;
  /** The module, or else the file's top level. */
  body: Body;
  declaration?: Declaration;
  /** The declaration or view whose braces hold the offset. */
  block?: Braced;
  property?: Property;
  /** Whether the offset is between the property's colon and semicolon. */
  inValue: boolean;
  schema?: PropertySchema;
}

export function touches({ from, to }: Range, offset: number): boolean {
  return from <= offset && offset <= to;
}

export function lineBefore(text: string, offset: number): string {
  return text.slice(text.slice(0, offset).lastIndexOf("\n") + 1, offset);
}

function wordAt(text: string, offset: number): Token {
  let [from, to] = [offset, offset];
  while (/\w/.test(text.charAt(from - 1))) from--;
  while (/\w/.test(text.charAt(to))) to++;
  return { text: text.slice(from, to), range: { from, to } };
}

export function isInComment({ comments }: Syntax, offset: number): boolean {
  return comments.some(({ text, range }) => range.from < offset && offset < range.to + Number(text.startsWith("//")));
}

export function cursorAt({ text, syntax }: Pick<Document, "text" | "syntax">, offset: number): Cursor {
  const holds = ({ open, close, range }: Omit<Braced, "properties">): boolean =>
    open !== undefined &&
    open.to <= offset &&
    (close ? offset <= close.from : text.slice(range.to, offset).trim() === "");
  const module = syntax.modules.findLast(holds);
  const body = module ?? syntax;
  const held = body.declarations.findLast(holds);
  const declaration = held ?? body.declarations.findLast(({ range }) => touches(range, offset));
  const block = held ?? body.views.findLast(holds);

  const last = block?.properties.findLast(({ range }) => range.from <= offset);
  const property = last?.semicolon && offset > last.semicolon.from ? undefined : last;
  const inValue = property?.colon !== undefined && property.colon.to <= offset;
  const schema = held && property && propertySchema(held.kind, keyOf(property));
  return { word: wordAt(text, offset), module, body, declaration, block, property, inValue, schema };
}

/** Where the cursor's word is looked up: in the module that `B[*].` before it leads to, or else in the body. */
export function scopeOfWord(document: Document, cursor: Cursor): { body?: Body; via?: FoundModule } {
  const { word, property } = cursor;
  const before = document.text.slice(property?.colon?.to ?? word.range.from, word.range.from);
  if (!before.trimEnd().endsWith(".")) return { body: cursor.body };
  const prefix = /(?:\b\w+\s*(?:\[[^\]]*\]\s*)?\.\s*)+$/.exec(before)?.[0] ?? ".";
  let via: FoundModule | undefined;
  for (const { name } of parsePath(prefix.trimEnd().slice(0, -1)) ?? []) {
    via = moduleOf(document, memberOf(via?.module ?? cursor.body, name));
    if (!via) break;
  }
  return { body: via?.module, via };
}
