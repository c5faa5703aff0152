import { parseExpression } from "../../language/expression/parse-expression.ts";
import type { Tree } from "../../language/expression/tree.ts";

/** Headings match whatever their letter case, blanks and punctuation: `Row (hex)` is `row_hex` in a formula. */
export function headingKey(heading: string): string {
  return heading.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

/** Whole numbers of any width, as a 64-bit mask would lose bits as a `number`. */
export interface Formula {
  /** The variables, once each. */
  names: string[];
  /** Takes their values in that order. Throws a `RangeError` on division by zero. */
  evaluate(values: readonly bigint[]): bigint;
}

type Evaluate = Formula["evaluate"];

const HIGHEST_BIT = 4095;

const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;

const OPERATORS: Record<string, (a: bigint, b: bigint) => bigint> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (a - modulo(a, b)) / b,
  "%": modulo,
  "&": (a, b) => a & b,
  "^": (a, b) => a ^ b,
  "|": (a, b) => a | b,
  "==": (a, b) => BigInt(a === b),
  "!=": (a, b) => BigInt(a !== b),
  "<": (a, b) => BigInt(a < b),
  "<=": (a, b) => BigInt(a <= b),
  ">": (a, b) => BigInt(a > b),
  ">=": (a, b) => BigInt(a >= b),
};

/** The model language's integers, with `&`, `^` and `|` working bit by bit. Throws a `SyntaxError`. */
export function compileFormula(text: string): Formula {
  // A heading alone needs no spelling as a variable.
  if (/^\p{L}[\p{L}\d_ ]*$/u.test(text)) return { names: [text.trim()], evaluate: (values) => values[0] };
  if (/<<|>>/.test(text)) throw new SyntaxError("There are no shifts. Multiply, divide, or pick bits as in a[9:8]");
  const tree = parseExpression(text);
  if ("code" in tree) throw new SyntaxError(tree.message);
  const names: string[] = [];

  const compile = (node: Tree): Evaluate => {
    switch (node.kind) {
      case "number": {
        const value = BigInt(text.slice(node.from, node.to).replaceAll("_", ""));
        return () => value;
      }
      case "variable": {
        if (!names.includes(node.name)) names.push(node.name);
        const at = names.indexOf(node.name);
        return (values) => values[at];
      }
      case "group":
        return compile(node.inner);
      case "prefix": {
        const operand = compile(node.operand);
        return node.operator === "-" ? (values) => -operand(values) : (values) => BigInt(!operand(values));
      }
      case "bits": {
        if (node.high < node.low || node.high > HIGHEST_BIT) {
          throw new SyntaxError(`Write bits from high to low, as in a[9:8], and none above ${HIGHEST_BIT}`);
        }
        const [value, low, width] = [compile(node.value), BigInt(node.low), node.high - node.low + 1];
        return (values) => BigInt.asUintN(width, value(values) >> low);
      }
      default: {
        const unknown = node.operators.find((operator) => !OPERATORS[operator]);
        if (unknown !== undefined)
          throw new SyntaxError(`Use one of ${Object.keys(OPERATORS).join(" ")} between terms`);
        if (node.kind === "logic" && new Set(node.operators).size > 1) {
          throw new SyntaxError("Add parentheses to show which of &, ^ and | comes first");
        }
        return node.operands.map(compile).reduce((left, right, at) => {
          const apply = OPERATORS[node.operators[at - 1]];
          return (values) => apply(left(values), right(values));
        });
      }
    }
  };
  return { evaluate: compile(tree), names };
}
