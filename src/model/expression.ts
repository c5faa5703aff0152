/** Expressions after checking: typed, with every name resolved and every known size folded to a number. */

/**
 * Whose position a term reads. A placement reads only `source`, the copy being placed.
 * A number is the index of a single-copy spare that a constraint names.
 */
export type Subject = "source" | "target" | number;

/** What a fuse word may read of a copy beside its position: the number of its memory, shape and spare, and its index. */
export type Selector = "mem" | "shape" | "spare" | "copy";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type LogicOperator = "and" | "or" | "xor";

/**
 * An integer. The checker proves that every value stays a safe integer. `/` rounds down and `%` takes the sign
 * of the divisor; a zero divisor gives `a / 0 == 0` and `a % 0 == a`. Bits are read in two's complement.
 */
export type Term =
  | { kind: "number"; value: number }
  | { kind: "position"; of: Subject; axis: "x" | "y" }
  /** The index of the memory that the subject sits in; a memory's name becomes its index as a number. */
  | { kind: "memory"; of: Subject }
  /** The width (`x`) or height (`y`) of the memory that a constraint's source sits in. */
  | { kind: "size"; axis: "x" | "y" }
  /** Only in a fuse word. */
  | { kind: "selector"; name: Selector }
  | { kind: "arithmetic"; operator: ArithmeticOperator; left: Term; right: Term }
  | { kind: "bits"; value: Term; high: number; low: number };

/** A truth value. The divisibility test `y % 2` becomes the comparison `y % 2 == 0`. */
export type Condition =
  | { kind: "constant"; value: boolean }
  | { kind: "comparison"; operator: ComparisonOperator; left: Term; right: Term }
  | { kind: "logic"; operator: LogicOperator; left: Condition; right: Condition }
  | { kind: "not"; operand: Condition };

export type Expression = Term | Condition;

export const ALWAYS: Condition = { kind: "constant", value: true };

/** As a constraint, it keeps its two spares from both being placed. */
export function isNever(condition: Condition): boolean {
  return condition.kind === "constant" && !condition.value;
}

export function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case "arithmetic":
    case "comparison":
    case "logic":
      return [expression.left, expression.right];
    case "bits":
      return [expression.value];
    case "not":
      return [expression.operand];
    default:
      return [];
  }
}

/** The numbers, variables and constants of an expression, from left to right. */
export function leavesOf(expression: Expression): Expression[] {
  const operands = operandsOf(expression);
  return operands.length === 0 ? [expression] : operands.flatMap(leavesOf);
}

/** The parts of `a && b && ...`, without those that are always true. */
export function conjunctsOf(condition: Condition): Condition[] {
  if (condition.kind === "constant" && condition.value) return [];
  if (condition.kind !== "logic" || condition.operator !== "and") return [condition];
  return [...conjunctsOf(condition.left), ...conjunctsOf(condition.right)];
}
