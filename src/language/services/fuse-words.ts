/** What a `Fuses` holds, in sentences. */
import { amount } from "../../base/figures.ts";
import { listOf } from "../../base/words.ts";
import { valuesOf } from "../edits/numbers.ts";
import { sparesOf, writtenValue } from "../edits/outline.ts";
import { binaryDigits, SELECTORS, writtenFields } from "../fuse-word.ts";
import { numberOf } from "../parameters.ts";
import { type Body, type Declaration, findProperty } from "../syntax.ts";
import { fieldInWords, VARIABLES } from "./expression-words.ts";
import { valuesRead } from "./number-words.ts";

/** The variables that its word may read, with their meanings. */
export function wordVariables(fuses: Declaration): Map<string, string> {
  const selectors = Object.entries(SELECTORS).filter(
    ([, { needsSlots }]) => !needsSlots || findProperty(fuses, "slots"),
  );
  return new Map([
    ...[...VARIABLES.Placement].filter(([name]) => name === "x" || name === "y"),
    ...selectors.map(([name, { meaning }]) => [name, meaning] as const),
  ]);
}

/** Empty where the text cannot be read. */
export function fusesInWords(fuses: Declaration, body: Body): string[] {
  const [word, slots] = ["word", "slots"].map((key) => writtenValue(fuses, key));
  const [values, spares] = [valuesOf(body), sparesOf(fuses).map(({ text }) => text)];
  const fields = writtenFields(word).map(({ text, inverted }) => {
    const digits = binaryDigits(text);
    const field = digits ? { words: digits, width: digits.length } : fieldInWords(text, values);
    return field && { ...field, words: `${field.words}${inverted ? ", inverted" : ""}` };
  });
  const count = slots === "" ? 0 : numberOf(slots, values);
  if (spares.length === 0 || count === undefined || !fields.every((field) => field !== undefined)) return [];
  const bits = amount(
    fields.reduce((sum, { width }) => sum + width, 0),
    "bit",
  );
  const names = listOf(spares, "and");
  const holders =
    count > 0 ? `The placed copies of ${names} share ${amount(count, "word")}` : `Each copy of ${names} has a word`;
  return [
    `${holders} of ${bits}: ${fields.map(({ words }) => words).join("; ")}.`,
    ...valuesRead(`${word} ${slots}`, body),
  ];
}
