import { ALWAYS, type Condition } from "../../model/expression.ts";
import type { Range } from "../diagnostic.ts";
import type { Bounded } from "../expression/bounds.ts";
import { lowerCondition } from "../expression/lower-condition.ts";
import { type Divisor, type Lowering, lowerTerm, type Variables } from "../expression/lower-term.ts";
import { parseExpression } from "../expression/parse-expression.ts";
import type { ExpressionProblem, Tree } from "../expression/tree.ts";
import { shiftRange } from "../parse/shift.ts";
import { type Place, type Problems, quote } from "../problems.ts";
import type { Token } from "../syntax.ts";
import { type Element, placeOf } from "./elements.ts";
import { writtenValue } from "./values.ts";

export interface CheckedExpression {
  condition: Condition;
  text: string;
  divisors: Divisor[];
}

/** Turns a range within an element's expression into a place in the file. */
export function placeInExpression(element: Element, { from, to }: Range, key = "expression"): Place {
  const place = placeOf(element, key);
  const start = place.range.from + (writtenValue(element, key)?.quoted ? 1 : 0);
  return { ...place, range: { from: start + from, to: start + to } };
}

export class ExpressionReader {
  private readonly problems: Problems;
  /** Large devices repeat a few expressions many times. */
  private readonly trees = new Map<string, Tree | ExpressionProblem>();

  constructor(problems: Problems) {
    this.problems = problems;
  }

  read(element: Element, variables: Variables): CheckedExpression | undefined {
    if (element.properties.get("expression")?.damaged) return undefined;
    if (!writtenValue(element, "expression")?.text.trim()) return { condition: ALWAYS, text: "", divisors: [] };
    const read = this.lower(element, "expression", variables, lowerCondition);
    return read && { condition: read.lowered, text: read.text, divisors: read.divisors };
  }

  /** Of a property that is there, and not blank. */
  readTerm(
    element: Element,
    key: string,
    variables: Variables,
  ): (Bounded & Omit<CheckedExpression, "condition">) | undefined {
    const read = this.lower(element, key, variables, lowerTerm);
    return read && { ...read.lowered, text: read.text, divisors: read.divisors };
  }

  warnOfDivisors(element: Element, key: string, divisors: readonly Divisor[]): void {
    for (const { range } of divisors) {
      const divisor = quote(writtenValue(element, key)?.text.slice(range.from, range.to) ?? "");
      const message = `${divisor} may be 0 at some positions, where a / 0 counts as 0 and a % 0 as a. Keep it from 0`;
      this.problems.report("possible-division-by-zero", message, placeInExpression(element, range, key));
    }
  }

  /** Reads a property's value, or just a `part` of it. */
  lower<Lowered>(
    element: Element,
    key: string,
    variables: Variables,
    lowerTree: (tree: Tree, lowering: Lowering) => Lowered | undefined,
    part?: Token,
  ): { lowered: Lowered; text: string; divisors: Divisor[] } | undefined {
    const [text, start] = [(part ?? writtenValue(element, key))?.text ?? "", part?.range.from ?? 0];
    const tree = this.trees.get(text) ?? parseExpression(text);
    this.trees.set(text, tree);
    const lowering: Lowering = { text, variables, faults: "code" in tree ? [tree] : [], divisors: [] };
    const lowered = "code" in tree ? undefined : lowerTree(tree, lowering);
    for (const { code, message, range } of lowering.faults) {
      this.problems.report(code, message, placeInExpression(element, shiftRange(range, start), key));
    }
    const inFull = variables.inFull?.(text) ?? text;
    const divisors = lowering.divisors.map(({ term, range }) => ({ term, range: shiftRange(range, start) }));
    return lowered && { lowered, text: inFull.trim().replace(/\s+/g, " "), divisors };
  }
}
