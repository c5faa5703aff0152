/** The text of a fuse word: its fields, and the names that they may read. */
import type { Selector } from "../model/expression.ts";
import { splitOutside, type Token } from "./syntax.ts";

export const SELECTORS: Record<Selector, { meaning: string; needsSlots: boolean }> = {
  mem: { meaning: "The copy's memory, counted from 0 through those that its spare serves", needsSlots: false },
  shape: { meaning: "The copy's shape, counted from 0 through those that its spare can take", needsSlots: false },
  spare: { meaning: "The place of the copy's spare in the list, from 0", needsSlots: true },
  copy: { meaning: "The copy's index within its spare, from 0", needsSlots: true },
};

export function isSelector(name: string): name is Selector {
  return Object.hasOwn(SELECTORS, name);
}

/** A field without its `~`. */
export interface WrittenField extends Token {
  inverted: boolean;
}

/** Ranges count from the start of the word. */
export function writtenFields(word: string): WrittenField[] {
  return splitOutside(word, ",").map(({ text, range }) => {
    const rest = text.replace(/^~\s*/, "");
    return { text: rest, range: { from: range.to - rest.length, to: range.to }, inverted: rest !== text };
  });
}

/** The digits of `0`, `1` or a `0b` number. */
export function binaryDigits(text: string): string | undefined {
  return /^(?:0b([01]+)|([01]))$/i.exec(text)?.slice(1).join("");
}
