/** The `word` and `unused` of a `Fuses`. */
import { amount, figure } from "../../base/figures.ts";
import type { FuseField } from "../../model/device.ts";
import { LIMITS } from "../../model/limits.ts";
import { fail, type Lowering, lowerBitRange, lowerTerm, quoted, type Variables } from "../expression/lower-term.ts";
import { type Tree, withoutParentheses } from "../expression/tree.ts";
import { binaryDigits, type WrittenField, writtenFields } from "../fuse-word.ts";
import { type Problems, quote } from "../problems.ts";
import { type Element, placeOf } from "./elements.ts";
import { type ExpressionReader, placeInExpression } from "./expressions.ts";
import { type Reading, readInteger, refuse, textOf, writtenValue } from "./values.ts";

/** A longer constant becomes several fields, as a number holds only so many bits. */
const CONSTANT_PIECES = /.{1,32}/g;

function lowerField(whole: Tree, lowering: Lowering): Pick<FuseField, "value" | "high" | "low"> | undefined {
  const tree = withoutParentheses(whole);
  const value = lowerTerm(tree.kind === "bits" ? tree.value : tree, lowering);
  if (tree.kind === "bits") {
    const range = lowerBitRange(tree, lowering);
    return value && range && { value: value.term, ...range };
  }
  if (!value) return undefined;
  const text = lowering.text.slice(tree.from, tree.to);
  const high = Math.max(value.max, -value.min).toString(2).length - 1;
  const operand = tree.kind === "number" || tree.kind === "variable" ? text : `(${text})`;
  const example = /^[01]+$/.test(text) ? `0b${text}` : `${operand}[${high > 0 ? `${high}:0` : 0}]`;
  const message = `${quoted(tree, lowering)} does not say how many bits it takes. Write ${quote(example)}`;
  return fail(lowering, "invalid-value", message, whole);
}

function readField(
  problems: Problems,
  element: Element,
  { inverted, ...written }: WrittenField,
  variables: Variables,
  expressions: ExpressionReader,
): FuseField[] | undefined {
  const { text, range } = written;
  const sign = inverted ? "~" : "";
  const digits = binaryDigits(text);
  if (digits) {
    return (digits.match(CONSTANT_PIECES) ?? []).map((piece) => ({
      value: { kind: "number", value: Number.parseInt(piece, 2) },
      high: piece.length - 1,
      low: 0,
      inverted,
      text: sign + (piece === digits ? text : `0b${piece}`),
    }));
  }
  const wrong = (message: string, at = range): undefined =>
    refuse(problems, "invalid-value", message, placeInExpression(element, at, "word"));
  if (text === "") {
    const before = { from: range.from - 1, to: range.from };
    return wrong(`Expected a field, such as 1 or y[9:0]${inverted ? ", after '~'" : ""}`, before);
  }
  if (/^0b\w*$/i.test(text)) return wrong(`${quote(text)} is not a binary number. After 0b, write only 0s and 1s`);
  if (text.includes("~")) {
    const from = range.from + text.indexOf("~");
    return wrong("'~' inverts a whole field. Write it once, in front, as in ~(x / 6)[2:0]", { from, to: from + 1 });
  }
  const read = expressions.lower(element, "word", variables, lowerField, written);
  if (!read) return undefined;
  expressions.warnOfDivisors(element, "word", read.divisors);
  return [{ ...read.lowered, inverted, text: sign + read.text }];
}

export function readWord(
  problems: Problems,
  element: Element,
  variables: Variables,
  expressions: ExpressionReader,
): FuseField[] | undefined {
  const [word, place] = [writtenValue(element, "word")?.text, placeOf(element, "word")];
  if (word === undefined) return undefined;
  if (word.trim() === "") {
    return refuse(problems, "invalid-value", `The word is empty. List its fields, as in "1, y[9:0]"`, place);
  }
  if (word.length > LIMITS.expressionLength) {
    const message = `The word has ${figure(word.length)} characters; the limit is ${figure(LIMITS.expressionLength)}`;
    return refuse(problems, "limit-exceeded", message, place);
  }
  const read = writtenFields(word).map((field) => readField(problems, element, field, variables, expressions));
  if (!read.every((fields) => fields !== undefined)) return undefined;
  const width = widthOf(read.flat());
  if (width <= LIMITS.fuseWord) return read.flat();
  const message = `The word has ${figure(width)} bits; the limit is ${figure(LIMITS.fuseWord)}`;
  return refuse(problems, "limit-exceeded", message, place);
}

export function widthOf(fields: readonly FuseField[]): number {
  return fields.reduce((sum, { high, low }) => sum + high - low + 1, 0);
}

/** As 0s and 1s. A plain number may be longer than arithmetic allows, as a word may. */
export function readUnused(reading: Reading, element: Element, width: number): string | undefined {
  const [text, place] = [textOf(element, "unused") ?? "", placeOf(element, "unused")];
  if (text.length > LIMITS.expressionLength) {
    const message = `unused has ${figure(text.length)} characters; the limit is ${figure(LIMITS.expressionLength)}`;
    return refuse(reading.problems, "limit-exceeded", message, place);
  }
  const isPlain = /^(\d+|0x[\da-f]+|0b[01]+)$/i.test(text);
  const value = isPlain ? BigInt(text) : readInteger(reading, element, "unused", Number.MAX_SAFE_INTEGER);
  const digits = value?.toString(2);
  if (digits === undefined || digits.length <= width) return digits?.padStart(width, "0");
  const advice = /^[01]+$/.test(text) ? `For binary, write ${quote(`0b${text}`)}` : "Lower it, or add a field";
  const message = `${quote(text)} takes ${amount(digits.length, "bit")}, but the word has ${width}. ${advice}`;
  return refuse(reading.problems, "out-of-range", message, place);
}
