import { commentInC, stringInC } from "../c-syntax.ts";

const NUMBERS_A_LINE = 16;

/** Liquid's own filters that depend on nothing but their input, and cannot nest lists or evaluate text. */
export const STANDARD_FILTERS: readonly string[] = `
  abs at_least at_most ceil divided_by floor minus modulo plus round times
  append capitalize downcase lstrip prepend remove replace rstrip slice split strip upcase
  compact concat default first join json last map reverse size sort sum uniq where`
  .trim()
  .split(/\s+/);

/** These take the same time on a list of any length. */
export const CONSTANT_FILTERS: readonly string[] = ["default", "first", "last", "size"];

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new Error("This filter takes a list.");
}

export const OWN_FILTERS: Record<string, (value: unknown) => unknown> = {
  c_string: (text) => stringInC(String(text)),
  c_comment: (text) => commentInC(String(text)),
  c_flag: (value) => (value ? 1 : 0),
  c_list: (numbers) => `{${listOf(numbers).join(", ")}}`,
  c_numbers: (numbers) =>
    listOf(numbers)
      .map((number, at) => `${at === 0 ? "" : at % NUMBERS_A_LINE ? ", " : ",\n    "}${number}`)
      .join(""),
  markdown: (text) =>
    String(text)
      .replace(/\s+/g, " ")
      .replace(/[\\`*_[\]<>|&#~]/g, "\\$&"),
};
