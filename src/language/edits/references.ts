import type { Range } from "../diagnostic.ts";
import { propertySchema } from "../schema.ts";
import { type Declaration, keyOf, type Value } from "../syntax.ts";
import type { Source } from "./source.ts";
import { viewEntries } from "./view.ts";

export interface Reference {
  name: string;
  range: Range;
  /** Inside an expression, what follows the name: `_x`, `_y` or nothing. */
  suffix?: string;
}

const BUILT_IN = /^(M_[xy]|R[ST]_([xy]|mem))$/;

/** A word, with the comparison to a copy's memory that it may stand in. */
const WORD = /(?<=(R[ST]_mem[\s)]*(?:==?|!=)[\s(]*)?)\b[A-Za-z_]\w*(?=([\s)]*(?:==?|!=)[\s(]*R[ST]_mem\b)?)/g;

export function isBuiltIn(word: string): boolean {
  return BUILT_IN.test(word);
}

function at(name: string, from: number): Reference {
  return { name, range: { from, to: from + name.length } };
}

/** As for the checker, a word beside `RS_mem ==` is a memory's name, and elsewhere `Name_x` or `Name_y`. */
function* inExpression(value: Value): Generator<Reference> {
  for (const { 0: word, 1: before, 2: after, index } of value.text.matchAll(WORD)) {
    const name = before || after ? word : /^(\w+)_[xy]$/.exec(word)?.[1];
    if (!name || isBuiltIn(word)) continue;
    yield { ...at(name, value.range.from + Number(value.quoted) + index), suffix: word.slice(name.length) };
  }
}

function* inDeclaration(declaration: Declaration): Generator<Reference> {
  for (const property of declaration.properties) {
    const { value } = property;
    if (!value) continue;
    const type = propertySchema(declaration.kind, keyOf(property))?.type;
    const name = value.text.trim();
    if (type === "reference") yield at(name, value.range.from + Number(value.quoted) + value.text.indexOf(name));
    if (type === "position" && value.items) yield at(value.items[0].text, value.items[0].range.from);
    if (type === "expression") yield* inExpression(value);
  }
}

/** Every use of an element's name, in properties, expressions and views. Comments are left alone. */
export function referencesTo(source: Source, name: string): Reference[] {
  return [
    ...source.syntax.declarations.flatMap((declaration) => [...inDeclaration(declaration)]),
    ...viewEntries(source).map(({ key }) => at(key.text, key.range.from)),
  ].filter((reference) => reference.name === name);
}
