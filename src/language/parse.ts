import { LIMITS } from "../model/limits.ts";
import { reparse } from "./parse/reparse.ts";
import { type Parsed, parseWhole } from "./parse/whole.ts";

export type { Parsed };

/** Enough for a file that is being typed and a few that it imports. */
const REMEMBERED = 6;

/** Latest first. */
let recent: { text: string; parsed: Parsed }[] = [];

/**
 * Reads any text: what parses is kept, and the rest is reported. A text much like a recent one is read only where it
 * differs, and shares the rest of its tree, so results must not be changed.
 */
export function parse(text: string): Parsed {
  if (text.length > LIMITS.modelLength) return parseWhole(text);
  const distance = (other: { text: string }): number => Math.abs(other.text.length - text.length);
  const like = recent.find((entry) => entry.text === text) ?? recent.toSorted((a, b) => distance(a) - distance(b))[0];
  const reused = like && (like.text === text ? like.parsed : reparse(like.text, like.parsed, text));
  const parsed = reused ?? parseWhole(text);
  recent = [{ text, parsed }, ...recent.filter((entry) => !reused || entry !== like)].slice(0, REMEMBERED);
  return parsed;
}
