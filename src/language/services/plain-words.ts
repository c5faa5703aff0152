/** Expressions in plain words, for hovers and reports. */

import { listOf } from "../../base/words.ts";
import type { Axis } from "../../model/device.ts";
import type { ComparisonOperator, Condition, LogicOperator, Subject, Term } from "../../model/expression.ts";

/** What the words need to know beyond the condition itself. */
export interface Wording {
  kind: "Placement" | "Constraint";
  /** For the position of a named spare, as in "the row of Top". */
  position(spare: number, axis: Axis): string;
  memory(index: number): string;
}

type Comparison = Condition & { kind: "comparison" };

export const LINE = { x: "column", y: "row" } as const;
export const SIDE = { x: "width", y: "height" } as const;
const ARITHMETIC = { "+": "plus", "-": "minus", "*": "times", "/": "divided by", "%": "modulo" };
const RELATION = {
  "==": "is",
  "!=": "is not",
  "<": "is below",
  "<=": "is at most",
  ">": "is above",
  ">=": "is at least",
};
const OPPOSITE = { "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;
const MIRRORED = { "==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

function bitsInWords({ high, low }: Term & { kind: "bits" }): string {
  return high === low ? `bit ${high}` : `bits ${high} to ${low}`;
}

export function termInWords(term: Term, wording: Wording): string {
  const owner = (of: Subject): string => (wording.kind === "Placement" ? "the" : `the ${of}'s`);
  const operand = (inner: Term): string =>
    inner.kind === "arithmetic" ? `(${termInWords(inner, wording)})` : termInWords(inner, wording);
  switch (term.kind) {
    case "number":
      return String(term.value);
    case "position":
      return typeof term.of === "number"
        ? wording.position(term.of, term.axis)
        : `${owner(term.of)} ${LINE[term.axis]}`;
    case "memory":
      return `${owner(term.of)} memory`;
    case "selector":
      return term.name;
    case "size":
      return `the ${wording.kind === "Placement" ? "" : "source "}memory's ${SIDE[term.axis]}`;
    case "arithmetic":
      return `${operand(term.left)} ${ARITHMETIC[term.operator]} ${operand(term.right)}`;
    case "bits":
      return term.value.kind === "position" && wording.kind === "Placement"
        ? `${LINE[term.value.axis]} ${bitsInWords(term)}`
        : `${bitsInWords(term)} of ${operand(term.value)}`;
  }
}

/** What two terms both read, one of the source and one of the target: "row", "row bit 9", "memory". */
function featureOf(a: Term, b: Term): string | undefined {
  if (a.kind === "bits" && b.kind === "bits") {
    const whole = a.high === b.high && a.low === b.low && a.value.kind === "position" && featureOf(a.value, b.value);
    return whole ? `${whole} ${bitsInWords(a)}` : undefined;
  }
  if (!("of" in a && "of" in b) || a.of === b.of || typeof a.of === "number" || typeof b.of === "number")
    return undefined;
  if (a.kind === "memory" && b.kind === "memory") return "memory";
  return a.kind === "position" && b.kind === "position" && a.axis === b.axis ? LINE[a.axis] : undefined;
}

/** The shorter ways in which an engineer says some equalities. */
function idiomFor(left: Term, right: Term, equal: boolean, wording: Wording): string | undefined {
  const is = equal ? "is" : "is not";
  const feature = featureOf(left, right);
  if (feature && left.kind === "bits") return `${equal ? "both copies share" : "the copies differ in"} ${feature}`;
  if (feature) return equal ? `both copies are in the same ${feature}` : `the copies are not in the same ${feature}`;
  if (right.kind !== "number") return undefined;
  if (left.kind === "memory") return `the ${left.of} ${is} in ${wording.memory(right.value)}`;
  if (left.kind !== "arithmetic" || left.operator !== "%") return undefined;

  const subject = termInWords(left.left, wording);
  if (left.right.kind === "number" && left.right.value === 2 && (right.value === 0 || right.value === 1)) {
    return `${subject} is ${(right.value === 0) === equal ? "even" : "odd"}`;
  }
  return right.value === 0 ? `${subject} ${is} a multiple of ${termInWords(left.right, wording)}` : undefined;
}

function comparisonInWords({ left, right }: Comparison, operator: ComparisonOperator, wording: Wording): string {
  if (left.kind === "number" && right.kind !== "number") {
    return comparisonInWords({ kind: "comparison", operator, left: right, right: left }, MIRRORED[operator], wording);
  }
  const idiom = (operator === "==" || operator === "!=") && idiomFor(left, right, operator === "==", wording);
  const isPlural = left.kind === "bits" && left.high > left.low;
  const relation = isPlural ? RELATION[operator].replace("is", "are") : RELATION[operator];
  return idiom || `${termInWords(left, wording)} ${relation} ${termInWords(right, wording)}`;
}

function partsOf(condition: Condition, operator: LogicOperator): Condition[] {
  if (condition.kind !== "logic" || condition.operator !== operator) return [condition];
  return [...partsOf(condition.left, operator), ...partsOf(condition.right, operator)];
}

/** A clause such as "the row is even and the column is below 512". Parentheses keep mixed logic unambiguous. */
export function conditionInWords(condition: Condition, wording: Wording): string {
  switch (condition.kind) {
    case "constant":
      return condition.value ? "always" : "never";
    case "comparison":
      return comparisonInWords(condition, condition.operator, wording);
    case "not": {
      const { operand } = condition;
      if (operand.kind === "not") return conditionInWords(operand.operand, wording);
      if (operand.kind === "comparison") return comparisonInWords(operand, OPPOSITE[operand.operator], wording);
      return `it is not so that (${conditionInWords(operand, wording)})`;
    }
    case "logic": {
      const parts = partsOf(condition, condition.operator).map((part) => {
        const words = conditionInWords(part, wording);
        return withoutDoubleNegation(part).kind === "logic" ? `(${words})` : words;
      });
      if (condition.operator !== "xor") return listOf(parts, condition.operator);
      return parts.length === 2
        ? `either ${parts.join(" or ")}, but not both`
        : `an odd number of these hold: ${parts.join("; ")}`;
    }
  }
}

function withoutDoubleNegation(condition: Condition): Condition {
  return condition.kind === "not" && condition.operand.kind === "not"
    ? withoutDoubleNegation(condition.operand.operand)
    : condition;
}
