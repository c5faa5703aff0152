import { propertySchema } from "../schema.ts";
import { findProperty } from "../syntax.ts";
import { elementOf, Refusal, type Source } from "./source.ts";
import { insertProperties, removeRanges } from "./splice.ts";
import type { TextEdit } from "./text-edit.ts";

/** What would end a value early, or hide what follows it. */
const STRUCTURE = /[;{}"“”\r\n]|\/[/*]/;

/** An empty value removes the property. Whether the value makes sense is for the checker to say. */
export function setProperty(source: Source, element: string, key: string, value: string): TextEdit[] {
  const { text } = source;
  const declaration = elementOf(source, element);
  const schema = propertySchema(declaration.kind, key);
  if (!schema) throw new Refusal(`A ${declaration.kind.toLowerCase()} has no ${key}.`);
  const property = findProperty(declaration, key);
  if (value === "") {
    if (schema.required) throw new Refusal(`The ${key} is required.`);
    return property ? removeRanges(text, [property.range]) : [];
  }

  const isExpression = schema.type === "expression";
  const stray = STRUCTURE.exec(value) ?? (isExpression ? null : /:/.exec(value));
  if (stray) throw new Refusal(`A value cannot hold ${stray[0].trim() || "a line break"}`);
  const staysBare = property?.value?.quoted === false && !/[a-z_]\w*\s*:/i.test(value);
  const written = isExpression && !staysBare ? `"${value}"` : value;

  if (!property) return [insertProperties(text, declaration, [`${key}: ${written};`])];
  if (!property.value || property.damaged) return [{ ...property.range, insert: `${property.key.text}: ${written};` }];
  return property.value.text === value ? [] : [{ ...property.value.range, insert: written }];
}
