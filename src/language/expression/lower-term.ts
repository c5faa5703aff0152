import { shortList } from "../../base/words.ts";
import type { ArithmeticOperator, Term } from "../../model/expression.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Code } from "../codes.ts";
import type { Range } from "../diagnostic.ts";
import { VARIABLES } from "../path.ts";
import { quote, rangeOf } from "../problems.ts";
import { type Bounded, combine, constant, selectBits } from "./bounds.ts";
import { TOO_DEEP } from "./parse-expression.ts";
import type { Chain, ExpressionProblem, Tree } from "./tree.ts";

/** What a name means, or why it means nothing. Undefined where the cause has been reported elsewhere. */
export type Lookup = Bounded | Omit<ExpressionProblem, "range"> | undefined;

/** The names that one expression may use. */
export interface Variables {
  number(name: string): Lookup;
  /** `RS_mem` and `RT_mem`, where they exist. */
  memoryOfCopy(name: string): Term | undefined;
  memoryNamed(name: string): Lookup;
  /** The text, with each block that was looked up under the name that it has in the flat device. */
  inFull?(text: string): string;
  /** The value of a name that is a parameter. */
  parameter?(name: string): number | undefined;
  /** What to write in place of a truth value, where none could be of use. */
  insteadOfTruth?: string;
}

export interface Divisor {
  term: Term;
  range: Range;
}

/** The state of lowering one expression. Each step gives undefined once it has a fault, and the others carry on. */
export interface Lowering {
  text: string;
  variables: Variables;
  faults: ExpressionProblem[];
  /** Divisors whose bounds take in zero. Whether they reach it is a question for the position analysis. */
  divisors: Divisor[];
}

const HIGHEST_BIT = 52;

export function fail(lowering: Lowering, code: Code, message: string, range: Range): undefined {
  lowering.faults.push({ code, message, range: rangeOf(range) });
  return undefined;
}

export function quoted({ from, to }: Range, lowering: Lowering): string {
  return quote(lowering.text.slice(from, to));
}

export function resolved(lookup: Lookup, range: Range, lowering: Lowering): Bounded | undefined {
  return lookup && "code" in lookup ? fail(lowering, lookup.code, lookup.message, range) : lookup;
}

function withinLimits(value: Bounded, range: Range, lowering: Lowering): Bounded | undefined {
  if (value.depth > LIMITS.expressionDepth) return fail(lowering, "limit-exceeded", TOO_DEEP, range);
  if (Number.isSafeInteger(value.min) && Number.isSafeInteger(value.max)) return value;
  return fail(lowering, "overflow", `${quoted(range, lowering)} could reach 2^53. Use smaller numbers`, range);
}

function checkedDivisor(divisor: Bounded, range: Range, lowering: Lowering): Bounded | undefined {
  if (divisor.term.kind === "number" && divisor.min === 0) {
    return fail(lowering, "division-by-zero", zeroDivisor(range, lowering), range);
  }
  if (divisor.min <= 0 && divisor.max >= 0) lowering.divisors.push({ term: divisor.term, range: rangeOf(range) });
  return divisor;
}

/** Blames the values of the divisor's parameters, where it has any. */
function zeroDivisor(range: Range, lowering: Lowering): string {
  const [text, divisor] = [lowering.text.slice(range.from, range.to), quoted(range, lowering)];
  const facts = [...new Set(text.match(VARIABLES))].flatMap((name) => {
    const value = lowering.variables.parameter?.(name);
    return value === undefined ? [] : [`${name} is ${value}`];
  });
  if (facts.length === 0) return alwaysZero(divisor);
  const advice = /\bindex\b/.test(text)
    ? "Keep the divisor from 0 in every copy"
    : `Give ${facts.length > 1 ? "a" : "the"} parameter another value`;
  return `${quote(lowering.text.trim())} divides by zero where ${shortList(facts, "and")}. ${advice}`;
}

export function alwaysZero(divisor: string): string {
  return `Division by zero: ${divisor} is always 0. Use another divisor`;
}

function lowerArithmetic(chain: Chain, lowering: Lowering): Bounded | undefined {
  let result = lowerTerm(chain.operands[0], lowering);
  for (const [i, operator] of (chain.operators as ArithmeticOperator[]).entries()) {
    const operand = chain.operands[i + 1];
    let right = lowerTerm(operand, lowering);
    if (right && (operator === "/" || operator === "%")) right = checkedDivisor(right, operand, lowering);
    const soFar = { from: chain.from, to: operand.to };
    result = result && right && withinLimits(combine(operator, result, right), soFar, lowering);
  }
  return result;
}

function lowerBitNumber(tree: Tree, lowering: Lowering): number | undefined {
  const bit = lowerTerm(tree, lowering);
  if (!bit || bit.term.kind === "number") return bit?.min;
  const message = `A bit number must be the same at every position, and ${quoted(tree, lowering)} is not. Use a number`;
  return fail(lowering, "type-mismatch", message, tree);
}

export function lowerBitRange(
  tree: Tree & { kind: "bits" },
  lowering: Lowering,
): { high: number; low: number } | undefined {
  const high = lowerBitNumber(tree.high, lowering);
  const low = tree.low === tree.high ? high : lowerBitNumber(tree.low, lowering);
  if (high === undefined || low === undefined) return undefined;
  if (Math.max(high, low) > HIGHEST_BIT || Math.min(high, low) < 0) {
    return fail(lowering, "out-of-range", `Bits are numbered from 0 to ${HIGHEST_BIT}`, tree);
  }
  if (high < low) return fail(lowering, "out-of-range", `The high bit comes first. Write [${low}:${high}]`, tree);
  return { high, low };
}

function lowerBits(tree: Tree & { kind: "bits" }, lowering: Lowering): Bounded | undefined {
  const [value, range] = [lowerTerm(tree.value, lowering), lowerBitRange(tree, lowering)];
  return value && range && withinLimits(selectBits(value, range.high, range.low), tree, lowering);
}

/** Reads a tree where a number is expected. */
export function lowerTerm(tree: Tree, lowering: Lowering): Bounded | undefined {
  if (tree.kind === "number") return withinLimits(constant(tree.value), tree, lowering);
  if (tree.kind === "variable") return resolved(lowering.variables.number(tree.name), tree, lowering);
  if (tree.kind === "group") return lowerTerm(tree.inner, lowering);
  if (tree.kind === "bits") return lowerBits(tree, lowering);
  if (tree.kind === "sum" || tree.kind === "product") return lowerArithmetic(tree, lowering);
  if (tree.kind === "prefix" && tree.operator === "-") {
    const operand = lowerTerm(tree.operand, lowering);
    return operand && withinLimits(combine("-", constant(0), operand), tree, lowering);
  }
  const advice =
    tree.kind === "prefix" ? "Put what '!' negates in parentheses, as in !(y % 2)" : "Join truth values with &, ^ or |";
  const message = `${quoted(tree, lowering)} is a truth value, but a number is needed here. ${lowering.variables.insteadOfTruth ?? advice}`;
  return fail(lowering, "type-mismatch", message, tree);
}
