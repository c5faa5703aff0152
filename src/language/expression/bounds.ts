import { ARITHMETIC, bitsOf } from "../../model/evaluate.ts";
import type { ArithmeticOperator, Term } from "../../model/expression.ts";

/** A term with an interval that holds all its values. */
export interface Bounded {
  term: Term;
  min: number;
  max: number;
  depth: number;
}

export function constant(value: number): Bounded {
  // Adding zero turns -0 into 0.
  return { term: { kind: "number", value: value + 0 }, min: value, max: value, depth: 0 };
}

function extremes(operator: ArithmeticOperator, a: Bounded, b: Bounded): number[] {
  const divides = operator === "/" || operator === "%";
  const mayBeZero = b.min <= 0 && b.max >= 0;
  if (operator === "%") return [0, b.min, b.max, ...(mayBeZero ? [a.min, a.max] : [])];
  const rights = [b.min, b.max, ...(divides ? [-1, 0, 1].filter((n) => n >= b.min && n <= b.max) : [])];
  return rights.flatMap((right) => [ARITHMETIC[operator](a.min, right), ARITHMETIC[operator](a.max, right)]);
}

export function combine(operator: ArithmeticOperator, a: Bounded, b: Bounded): Bounded {
  if (a.term.kind === "number" && b.term.kind === "number") return constant(ARITHMETIC[operator](a.min, b.min));
  const values = extremes(operator, a, b);
  return {
    term: { kind: "arithmetic", operator, left: a.term, right: b.term },
    min: Math.min(...values),
    max: Math.max(...values),
    depth: Math.max(a.depth, b.depth) + 1,
  };
}

export function selectBits(value: Bounded, high: number, low: number): Bounded {
  if (value.term.kind === "number") return constant(bitsOf(value.min, high, low));
  const max = Math.min(2 ** (high - low + 1) - 1, value.min < 0 ? Infinity : Math.floor(value.max / 2 ** low));
  return { term: { kind: "bits", value: value.term, high, low }, min: 0, max, depth: value.depth + 1 };
}
