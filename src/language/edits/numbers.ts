/** What the numbers in a text come to, and the names that they read. */
import { namesIn, numberOf, type Values, valuesIn } from "../parameters.ts";
import { parsePath } from "../path.ts";
import { propertySchema } from "../schema.ts";
import { arithmeticInShape } from "../shape-list.ts";
import {
  type Body,
  type Declaration,
  integerOf,
  keyOf,
  listItems,
  type Property,
  startOf,
  type Token,
} from "../syntax.ts";
import { writtenValue } from "./outline.ts";
import type { ParsedFile } from "./source.ts";

const defaults = new WeakMap<Body, Values>();

/** A body's parameters as it declares them. In a module, `index` is 0. */
export function valuesOf(body: Body): Values {
  const values = defaults.get(body) ?? valuesIn(body);
  defaults.set(body, values);
  return values;
}

/** What a property comes to, with the parameters of the body that holds the declaration. */
export function numberIn(file: ParsedFile, declaration: Declaration, key: string): number | undefined {
  const text = writtenValue(declaration, key);
  if (!isComputed(declaration, key)) return integerOf(text);
  const holder = [...file.modules().values()].find(({ module }) => module.declarations.includes(declaration));
  return numberOf(text, valuesOf(holder?.module ?? file.syntax));
}

/** Whether a property is written as arithmetic, which a plain number should not replace unasked. */
export function isComputed(declaration: Declaration, key: string): boolean {
  const text = writtenValue(declaration, key);
  return text !== "" && integerOf(text) === undefined;
}

/** The type of a property's value. What an instance gives to a parameter is a number like any other. */
export function typeOf({ kind }: Declaration, property: Property): string | undefined {
  return propertySchema(kind, keyOf(property))?.type ?? (kind === "Instance" ? "integer" : undefined);
}

function inBrackets({ text, range }: Token): Token[] {
  return text.includes("[") ? (parsePath(text, range.from) ?? []).flatMap(({ inside }) => inside ?? []) : [];
}

/** The stretches of a property's value in which parameters may stand. */
export function arithmeticIn(declaration: Declaration, property: Property): Token[] {
  const { value } = property;
  if (!value) return [];
  const from = startOf(value);
  const whole = { text: value.text, range: { from, to: from + value.text.length } };
  switch (typeOf(declaration, property)) {
    case "integer":
    case "expression":
    case "word":
      return [whole];
    case "per":
      return isPerMemory(value.text) ? [] : [whole];
    case "reference":
      return inBrackets(whole);
    case "references":
      return listItems(value.text, from).flatMap(inBrackets);
    case "position":
      return listItems(value.text, from).flatMap((item, at) => (at === 0 ? inBrackets(item) : item));
    case "shapes":
    case "shape":
      return listItems(value.text, from).flatMap(({ text, range }) => arithmeticInShape(text, range.from));
    default:
      return [];
  }
}

export function isPerMemory(per: string): boolean {
  return per.trim().toLowerCase() === "memory";
}

/** The names in a property's value that would be parameters, if their body had such. */
export function namesRead(declaration: Declaration, property: Property): Token[] {
  return arithmeticIn(declaration, property).flatMap(({ text, range }) => namesIn(text, range.from));
}

/** Where some declarations of a body read its parameters or its `index`. */
export function parametersRead(body: Body, declarations: Iterable<Declaration>): Token[] {
  const values = valuesOf(body);
  return [...declarations]
    .flatMap((declaration) => declaration.properties.flatMap((property) => namesRead(declaration, property)))
    .filter(({ text }) => values.has(text));
}
