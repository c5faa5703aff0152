import type { Dialect } from "./expression-code.ts";

export const C: Dialect = {
  truth: (value) => (value ? "1" : "0"),
  digits: (value) => (value < 2 ** 31 ? `${value}` : `INT64_C(${value})`),
  comparison: (left, operator, right) => `${left} ${operator} ${right}`,
  exclusiveOr: "!=",
  member: "->",
};

export const COMMENT_OR_STRING = /\/\*[\s\S]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;

/** A string literal. Question marks are escaped too, as C99 reads `??/` as a backslash. */
export function stringInC(text: string): string {
  const escaped = Array.from(new TextEncoder().encode(text), (byte) => {
    const character = String.fromCharCode(byte);
    return /[ -~]/.test(character) && !/["\\?]/.test(character) ? character : `\\${byte.toString(8).padStart(3, "0")}`;
  });
  return `"${escaped.join("")}"`;
}

/** Text that cannot end, nest or continue the comment that it stands in. */
export function commentInC(text: string): string {
  return text
    .replaceAll("·", "&")
    .replaceAll("⊕", "^")
    .replace(/\s+/g, " ")
    .replace(/[^ -~]|[\\?]/g, "_")
    .replace(/\*(?=\/)|\/(?=\*)/g, "$& ");
}

/** Identifiers for the names, all different. */
export function identifiersFor(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let identifier = name.replace(/\W+/g, "_");
    while (taken.has(identifier)) identifier += "_";
    taken.add(identifier);
    return identifier;
  });
}
