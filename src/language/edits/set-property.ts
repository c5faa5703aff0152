import { parametersOf } from "../parameters.ts";
import { type ElementKind, type PropertySchema, propertySchema, SCHEMA } from "../schema.ts";
import { type Declaration, findProperty, type Property, settingsOf } from "../syntax.ts";
import { moduleBodyOf } from "./ends.ts";
import { isPerMemory } from "./numbers.ts";
import { elementOf, Refusal, type Source } from "./source.ts";
import { insertProperties, overwrite, removeProperties } from "./splice.ts";
import type { TextEdit } from "./text-edit.ts";

/** What would end a value early, or hide what follows it. */
const STRUCTURE = /[;{}"“”\r\n]|\/[/*]/;

export type Properties = Readonly<Record<string, string | number>>;

/** Any other key of an instance sets a parameter of its module. */
function schemaOf(kind: ElementKind, key: string): PropertySchema {
  const schema = propertySchema(kind, key);
  if (!schema && kind === "Instance") return { key, type: "integer", min: Number.MIN_SAFE_INTEGER, summary: "" };
  if (!schema) throw new Refusal(`A ${kind.toLowerCase()} has no ${key}.`);
  return schema;
}

function writeValue({ type }: PropertySchema, value: string, wasBare = false): string {
  const isExpression = type === "expression" || type === "word" || (type === "per" && !isPerMemory(value));
  // Only in a choice of bits, such as [3:0], does a colon not start another property.
  const stray = STRUCTURE.exec(value) ?? (isExpression ? null : /(?<!\[\s*\d+\s*):/.exec(value));
  if (stray) throw new Refusal(`A value cannot hold ${stray[0].trim() || "a line break"}`);
  const staysBare = wasBare && type !== "per" && type !== "word" && !/[a-z_]\w*\s*:/i.test(value);
  return isExpression && !staysBare ? `"${value}"` : value;
}

/** A new declaration on one line, with its properties in their usual order. Empty ones are left out. */
export function writeDeclaration(kind: ElementKind, name: string, properties: Properties): string {
  const rank = (schema: PropertySchema): number =>
    SCHEMA[kind].includes(schema) ? SCHEMA[kind].indexOf(schema) : SCHEMA[kind].length;
  const written = Object.entries(properties)
    .map(([key, value]) => ({ schema: schemaOf(kind, key), value: String(value) }))
    .filter(({ value }) => value !== "")
    .sort((a, b) => rank(a.schema) - rank(b.schema))
    .map(({ schema, value }) => `${schema.key}: ${writeValue(schema, value)};`);
  return `${kind} ${name} { ${written.join(" ")} };`;
}

/** What an instance gives to a parameter. Unlike other keys, these are told apart by letter case. */
function settingOf(source: Source, instance: Declaration, key: string): Property | undefined {
  const setting = settingsOf(instance).find((property) => property.key.text === key);
  const module = moduleBodyOf(source, instance);
  if (setting || (module && parametersOf(module).has(key))) return setting;
  throw new Refusal(`The module of ${instance.name?.text} has no parameter ${key}.`);
}

/** An empty value removes the property. Whether the value makes sense is for the checker to say. */
export function setProperty(source: Source, element: string, key: string, value: string): TextEdit[] {
  const { text } = source;
  const declaration = elementOf(source, element);
  const schema = schemaOf(declaration.kind, key);
  const property = propertySchema(declaration.kind, key)
    ? findProperty(declaration, key)
    : settingOf(source, declaration, key);
  if (value === "") {
    if (schema.required) throw new Refusal(`The ${key} is required.`);
    return property ? removeProperties(source, [property]) : [];
  }

  const written = writeValue(schema, value, property?.value?.quoted === false);
  if (!property) return [insertProperties(text, declaration, [`${key}: ${written};`])];
  if (!property.value || property.damaged)
    return [overwrite(source, property.range, `${property.key.text}: ${written};`)];
  return property.value.text === value ? [] : [overwrite(source, property.value.range, written)];
}
