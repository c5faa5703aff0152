/** Evaluates an expression for every value of its variables at once. */
import type { Condition, Term } from "../expression.ts";
import { type Bit, type DecisionDiagrams, FALSE, TRUE } from "./decision-diagrams.ts";
import { constantWord, sliceWord, type Word, Words } from "./words.ts";

export type Variable = Term & { kind: "position" | "memory" | "size" | "selector" };

export function wordOf(whole: Term, words: Words, read: (variable: Variable) => Word): Word {
  const value = (term: Term): Word => {
    if (term.kind === "number") return constantWord(term.value);
    if (term.kind === "bits") return sliceWord(value(term.value), term.high, term.low);
    if (term.kind !== "arithmetic") return read(term);
    const [a, b] = [value(term.left), value(term.right)];
    if (term.operator === "+") return words.add(a, b);
    if (term.operator === "-") return words.subtract(a, b);
    if (term.operator === "*") return words.multiply(a, b);
    return words.divide(a, b)[term.operator === "/" ? "quotient" : "remainder"];
  };
  return value(whole);
}

export function whereHolds(condition: Condition, bits: DecisionDiagrams, read: (variable: Variable) => Word): Bit {
  const words = new Words(bits);
  const value = (term: Term): Word => wordOf(term, words, read);

  const truth = (part: Condition): Bit => {
    if (part.kind === "constant") return part.value ? TRUE : FALSE;
    if (part.kind === "not") return bits.not(truth(part.operand));
    if (part.kind === "logic") return bits[part.operator](truth(part.left), truth(part.right));
    const [a, b] = [value(part.left), value(part.right)];
    switch (part.operator) {
      case "==":
        return words.equal(a, b);
      case "!=":
        return bits.not(words.equal(a, b));
      case "<":
        return words.less(a, b);
      case ">=":
        return bits.not(words.less(a, b));
      case ">":
        return words.less(b, a);
      case "<=":
        return bits.not(words.less(b, a));
    }
  };

  return truth(condition);
}
