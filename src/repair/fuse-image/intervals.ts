/** What an expression may come to while its variables range over intervals. Exact once each is a single value. */
import type { Size } from "../../model/device.ts";
import { ARITHMETIC, bitsOf } from "../../model/evaluate.ts";
import type { ArithmeticOperator, ComparisonOperator, Condition, Selector, Term } from "../../model/expression.ts";

export interface Interval {
  min: number;
  max: number;
}

/** Some of the ways to place one spare in one memory. */
export interface Box extends Record<"x" | "y" | Selector | "memory", Interval> {
  size: Size;
}

export function only(value: number): Interval {
  return { min: value, max: value };
}

export function intervalOf(term: Term, box: Box): Interval {
  switch (term.kind) {
    case "number":
      return only(term.value);
    case "position":
      return term.axis === "x" ? box.x : box.y;
    case "memory":
      return box.memory;
    case "size":
      return only(term.axis === "x" ? box.size.width : box.size.height);
    case "selector":
      return box[term.name];
    case "arithmetic":
      return combined(term.operator, intervalOf(term.left, box), intervalOf(term.right, box));
    case "bits": {
      const { min, max } = intervalOf(term.value, box);
      const above = 2 ** (term.high + 1);
      if (Math.floor(min / above) !== Math.floor(max / above)) return { min: 0, max: above / 2 ** term.low - 1 };
      return { min: bitsOf(min, term.high, term.low), max: bitsOf(max, term.high, term.low) };
    }
  }
}

function combined(operator: ArithmeticOperator, a: Interval, b: Interval): Interval {
  if (operator === "+") return { min: a.min + b.min, max: a.max + b.max };
  if (operator === "-") return { min: a.min - b.max, max: a.max - b.min };
  const apply = ARITHMETIC[operator];
  const mayBeZero = b.min <= 0 && b.max >= 0;
  if (operator === "%") {
    if (b.min === b.max && ARITHMETIC["/"](a.min, b.min) === ARITHMETIC["/"](a.max, b.min))
      return { min: apply(a.min, b.min), max: apply(a.max, b.min) };
    const [min, max] = [Math.min(0, b.min + 1), Math.max(0, b.max - 1)];
    return mayBeZero ? { min: Math.min(min, a.min), max: Math.max(max, a.max) } : { min, max };
  }
  if (operator === "/" && mayBeZero && b.min < b.max) {
    const most = Math.max(-a.min, a.max);
    return { min: -most, max: most };
  }
  const [p, q, r, s] = [apply(a.min, b.min), apply(a.min, b.max), apply(a.max, b.min), apply(a.max, b.max)];
  return { min: Math.min(p, q, r, s), max: Math.max(p, q, r, s) };
}

/** Nothing where it may go either way. */
export function truthOf(condition: Condition, box: Box): boolean | undefined {
  switch (condition.kind) {
    case "constant":
      return condition.value;
    case "comparison":
      return compared(condition.operator, intervalOf(condition.left, box), intervalOf(condition.right, box));
    case "not":
      return negated(truthOf(condition.operand, box));
    case "logic": {
      const [left, right] = [truthOf(condition.left, box), truthOf(condition.right, box)];
      if (condition.operator === "and" && (left === false || right === false)) return false;
      if (condition.operator === "or" && (left || right)) return true;
      if (left === undefined || right === undefined) return undefined;
      return condition.operator === "xor" ? left !== right : left;
    }
  }
}

function negated(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}

function compared(operator: ComparisonOperator, a: Interval, b: Interval): boolean | undefined {
  switch (operator) {
    case "==":
      if (a.max < b.min || b.max < a.min) return false;
      return a.min === a.max && b.min === b.max ? true : undefined;
    case "<":
      if (a.max < b.min) return true;
      return a.min >= b.max ? false : undefined;
    case ">":
      return compared("<", b, a);
    case "!=":
      return negated(compared("==", a, b));
    case "<=":
      return negated(compared("<", b, a));
    case ">=":
      return negated(compared("<", a, b));
  }
}
