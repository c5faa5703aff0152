import { decodeBytes, decodeText, sniffEncoding } from "../../base/decode.ts";
import { groupBy } from "../../base/group-by.ts";

const LINE_END = /\r\n?|\n/g;

/** A file as the IDE edits it. */
export function textIn(bytes: Uint8Array): string {
  return decodeText(bytes).replace(LINE_END, "\n");
}

/** `text` in the encoding and line ends of the `old` file, so that a diff shows only what was edited. */
export function bytesLike(old: Buffer, text: string): Buffer {
  const ended = withEndsOf(decodeText(old), text);
  const bytes = encodedLike(old, ended);
  // Windows-1252 lacks most characters.
  return textIn(bytes) === text ? bytes : Buffer.from(ended);
}

function withEndsOf(old: string, text: string): string {
  const ends = old.match(LINE_END) ?? [];
  const kinds = [...groupBy(ends, (end) => end).values()].sort((a, b) => b.length - a.length);
  const usual = kinds[0]?.[0] ?? "\n";
  const uniform = text.replaceAll("\n", usual);
  if (kinds.length < 2) return uniform;

  // In a file of mixed ends, each line that is still there keeps its own.
  const [before, after] = [old.split(LINE_END), text.split("\n")];
  let head = 0;
  while (head < ends.length && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < Math.min(before.length, after.length) - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const between = groupBy([...ends.keys()].slice(head, before.length - tail).reverse(), (line) => before[line]);
  const endOf = (line: number): string => {
    if (line < head) return ends[line];
    if (line >= after.length - tail) return ends[line + before.length - after.length];
    return ends[between.get(after[line])?.pop() ?? (before.length === after.length ? line : -1)] ?? usual;
  };
  const mixed = after.map((line, index) => (index < after.length - 1 ? line + endOf(index) : line)).join("");
  // A CR and the LF of an empty line after it would be read as one end.
  return mixed.replace(LINE_END, "\n") === text ? mixed : uniform;
}

function encodedLike(old: Buffer, text: string): Buffer {
  const encoding = sniffEncoding(old);
  const mark = /^(efbbbf|fffe|feff)/.test(old.toString("hex", 0, 3)) ? "\ufeff" : "";
  if (encoding === "utf-16le") return Buffer.from(mark + text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(mark + text, "utf16le").swap16();
  if (Buffer.from(old.toString()).equals(old)) return Buffer.from(mark + text);
  const windows1252 = decodeBytes(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Buffer.from(Array.from(text, (character) => windows1252.indexOf(character)));
}
