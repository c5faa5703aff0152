/** Readers of property values. Each gives undefined for a value that is absent, or wrong and now reported. */
import type { Code } from "../codes.ts";
import { type Place, quote } from "../problems.ts";
import { type ElementKind, propertySchema } from "../schema.ts";
import { didYouMean, listOf } from "../suggest.ts";
import { integerOf, isName, type Value } from "../syntax.ts";
import type { Draft } from "./draft.ts";
import { type Element, placeOf } from "./elements.ts";

export function writtenValue(element: Element, key: string): Value | undefined {
  const property = element.properties.get(key);
  return property?.damaged ? undefined : property?.value;
}

/** The text of a value, or of the schema's default where the property is left out. */
function textOf(element: Element, key: string): string | undefined {
  if (!element.properties.has(key)) return propertySchema(element.kind, key)?.default;
  return writtenValue(element, key)?.text.trim();
}

function refuse(draft: Draft, code: Code, message: string, place: Place): undefined {
  draft.problems.report(code, message, place);
  return undefined;
}

export function readInteger(draft: Draft, element: Element, key: string, max: number): number | undefined {
  const [text, schema] = [textOf(element, key), propertySchema(element.kind, key)];
  if (text === undefined || schema?.type !== "integer") return undefined;
  const value = integerOf(text);
  const must = (code: Code, rule: string): undefined =>
    refuse(draft, code, `${key} must be ${rule}, not ${quote(text)}`, placeOf(element, key));
  if (value === undefined) return must("invalid-value", "a whole number, in decimal or 0x hex");
  if (value < schema.min) return must("out-of-range", `at least ${schema.min}`);
  return value > max ? must("limit-exceeded", `at most ${max}`) : value;
}

export function readChoice(draft: Draft, element: Element, key: string): string | undefined {
  const [text, schema] = [textOf(element, key), propertySchema(element.kind, key)];
  if (text === undefined || schema?.type !== "choice") return undefined;
  if (schema.choices.includes(text.toLowerCase())) return text.toLowerCase();
  const advice = didYouMean(text, schema.choices) ?? `Write ${listOf(schema.choices, "or")}`;
  return refuse(draft, "invalid-value", `${key} cannot be ${quote(text)}. ${advice}`, placeOf(element, key));
}

export function unknownName(draft: Draft, name: string, kind: ElementKind): string {
  const match = draft.elements.nearest(name, kind);
  const advice = match ? `Did you mean '${match}'?` : "Declare it, or name another";
  return `There is no ${kind} called ${quote(name)}. ${advice}`;
}

export function resolve(
  draft: Draft,
  name: string,
  kind: ElementKind,
  wrongKind: Code,
  place: Place,
): Element | undefined {
  const found = draft.elements.named(name);
  if (found?.kind === kind) return found;
  if (!isName(name)) return refuse(draft, "invalid-value", `Expected the name of a ${kind}, not ${quote(name)}`, place);
  if (!found) return refuse(draft, "unknown-name", unknownName(draft, name, kind), place);
  return refuse(
    draft,
    wrongKind,
    `${quote(name)} is a ${found.kind}, but the ${place.property} must name a ${kind}`,
    place,
  );
}

export function readReference(draft: Draft, element: Element, key: string, wrongKind: Code): Element | undefined {
  const [name, schema] = [textOf(element, key), propertySchema(element.kind, key)];
  if (name === undefined || schema?.type !== "reference") return undefined;
  return resolve(draft, name, schema.to, wrongKind, placeOf(element, key));
}
