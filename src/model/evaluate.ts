import type { Position, Size } from "./device.ts";
import type { ArithmeticOperator, ComparisonOperator, Condition, Selector, Subject, Term } from "./expression.ts";

/** What an expression's variables stand for. */
export interface Scope {
  memories: readonly Size[];
  positionOf(subject: Subject): Position;
  selectors?: Readonly<Record<Selector, number>>;
}

export const ARITHMETIC: Record<ArithmeticOperator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0 ? 0 : Math.floor(a / b)),
  "%": (a, b) => {
    if (b === 0) return a;
    const rest = a % b;
    return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
  },
};

export const COMPARISON: Record<ComparisonOperator, (a: number, b: number) => boolean> = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** `value[high:low]`, by arithmetic, as JavaScript's shifts stop at 32 bits. */
export function bitsOf(value: number, high: number, low: number): number {
  return ARITHMETIC["%"](Math.floor(value / 2 ** low), 2 ** (high - low + 1));
}

export function evaluate(term: Term, scope: Scope): number {
  switch (term.kind) {
    case "number":
      return term.value;
    case "position":
      return scope.positionOf(term.of)[term.axis];
    case "memory":
      return scope.positionOf(term.of).memory;
    case "size":
      return scope.memories[scope.positionOf("source").memory][term.axis === "x" ? "width" : "height"];
    case "selector":
      if (!scope.selectors) throw new Error(`Only a fuse word can read ${term.name}.`);
      return scope.selectors[term.name];
    case "arithmetic":
      return ARITHMETIC[term.operator](evaluate(term.left, scope), evaluate(term.right, scope));
    case "bits":
      return bitsOf(evaluate(term.value, scope), term.high, term.low);
  }
}

/** The plain meaning of a condition: the reference for every faster form of it. */
export function holds(condition: Condition, scope: Scope): boolean {
  switch (condition.kind) {
    case "constant":
      return condition.value;
    case "comparison":
      return COMPARISON[condition.operator](evaluate(condition.left, scope), evaluate(condition.right, scope));
    case "not":
      return !holds(condition.operand, scope);
    case "logic": {
      const left = holds(condition.left, scope);
      if (condition.operator === "and") return left && holds(condition.right, scope);
      if (condition.operator === "or") return left || holds(condition.right, scope);
      return left !== holds(condition.right, scope);
    }
  }
}
