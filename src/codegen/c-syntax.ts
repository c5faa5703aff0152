import { evaluate } from "../model/evaluate.ts";
import { type Condition, leavesOf, type Subject, type Term } from "../model/expression.ts";

/** A placement reads the variables `x` and `y`; a rule reads the positions `source`, `target` and `seats`. */
export type Setting = "placement" | "rule";

const LOGIC = { and: "&&", or: "||", xor: "!=" } as const;

export function conditionInC(condition: Condition, setting: Setting): string {
  const nested = (operand: Condition): string => `(${conditionInC(operand, setting)})`;
  switch (condition.kind) {
    case "constant":
      return condition.value ? "1" : "0";
    case "comparison":
      return `${termInC(condition.left, setting)} ${condition.operator} ${termInC(condition.right, setting)}`;
    case "not":
      return `!${nested(condition.operand)}`;
    case "logic": {
      const { operator, left, right } = condition;
      const side = (operand: Condition): string => {
        const bindsTighter =
          operand.kind === "comparison" || (operand.kind === "logic" && operand.operator === operator);
        return operator !== "xor" && bindsTighter ? conditionInC(operand, setting) : nested(operand);
      };
      return `${side(left)} ${LOGIC[operator]} ${side(right)}`;
    }
  }
}

function termInC(term: Term, setting: Setting): string {
  // C would work a constant out in 32 bits.
  if (leavesOf(term).every((leaf) => leaf.kind === "number")) return numberInC(constantOf(term));
  switch (term.kind) {
    case "number":
      return numberInC(term.value);
    case "position":
      return setting === "placement" ? term.axis : fieldOf(term.of, term.axis);
    case "memory":
      return fieldOf(term.of, "memory");
    case "size":
      return `size_${term.axis}(source)`;
    case "bits":
      return `bits(${termInC(term.value, setting)}, ${term.high}, ${term.low})`;
    case "arithmetic": {
      const [left, right] = [termInC(term.left, setting), termInC(term.right, setting)];
      if (term.operator === "/") return `floor_div(${left}, ${right})`;
      if (term.operator === "%") return `floor_mod(${left}, ${right})`;
      return `(${left} ${term.operator} ${right})`;
    }
  }
}

function constantOf(term: Term): number {
  return evaluate(term, { memories: [], positionOf: () => ({ memory: 0, x: 0, y: 0 }) });
}

function numberInC(value: number): string {
  const digits = Math.abs(value) < 2 ** 31 ? `${Math.abs(value)}` : `INT64_C(${Math.abs(value)})`;
  return value < 0 ? `-${digits}` : digits;
}

function fieldOf(subject: Subject, field: string): string {
  return typeof subject === "number" ? `seats[${subject}].${field}` : `${subject}->${field}`;
}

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
