import type { Explanation } from "../../repair/explain/explain.ts";
import { describeFailure } from "../../repair/explain/sentences.ts";
import { printable } from "./text.ts";

/** The conflict's failures follow the sentence that introduces them. */
export function renderExplanation(die: string, { status, conflict, sentences }: Explanation): string {
  const [first, ...rest] = sentences;
  const failures = conflict.length > 1 ? conflict.map((failure) => `  ${describeFailure(failure)}`) : [];
  const body = [first, ...failures, ...rest].map((line) => `  ${line}\n`);
  return `${printable(die)}: ${status}\n${body.join("")}\n`;
}
