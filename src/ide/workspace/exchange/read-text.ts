import { decodeText } from "../../../model/decode.ts";
import { OverLimit } from "../../../model/exchange/limits.ts";
import { LIMITS } from "../../../model/limits.ts";
import { type NamedText, nameProblem } from "../names.ts";
import { withLineFeeds } from "../store.ts";

const TOO_LONG = new OverLimit("It is", LIMITS.modelLength, "characters");

/** Refuses, unread, what is too long in any encoding. */
export function checkByteLength(bytes: number): void {
  if (bytes > 4 * LIMITS.modelLength) throw TOO_LONG;
}

/** The one way in for a file from outside, be it from disk, a zip or a link. */
export function readText(name: string, content: Uint8Array | string): NamedText {
  const problem = nameProblem(name);
  if (problem) throw new Error(problem);
  const text = withLineFeeds(typeof content === "string" ? content : decodeText(content));
  if (text.includes("\0")) throw new Error("It is not a text file.");
  if (text.length > LIMITS.modelLength) throw TOO_LONG;
  return { name, text };
}
