import { hashStep, NameTable } from "../lot/name-table.ts";
import { COL, DIE, type Header, MEMORY, OTHER, ROW } from "./header.ts";
import type { Records } from "./records.ts";

export const LONGEST_LINE = 65_536;

export const LF = 0x0a;
export const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
const SLASH = 0x2f;
const ZERO = 0x30;
const LOWER_X = 0x78;
const TILDE = 0x7e;
const HEX = new Int8Array(256).map((_, byte) => "0123456789abcdef".indexOf(String.fromCharCode(byte).toLowerCase()));

/**
 * The short cut for nearly every line: names in ASCII and decimal or hex numbers in range, with no quotes or outer blanks.
 * It works on the bytes, and leaves every other line, and so every error, to `Records`.
 */
export class PlainLines {
  readonly #records: Records;
  readonly #blockNames = new NameTable();
  /** The block that each of those names stands for. */
  readonly #blockNumbers: number[] = [];

  constructor(records: Records) {
    this.#records = records;
    for (const [name, block] of records.into.blockNumbers) this.#blockNumbers[this.#blockNames.numberOf(name)] = block;
  }

  /** Reads lines from `from` on, and returns where the first that is not plain starts. A line ends just before `end`. */
  read(bytes: Uint8Array, from: number, end: number, header: Header): number {
    const records = this.#records;
    const { lot, blocks } = records.into;
    const { roles } = header;
    const delimiter = header.delimiter.charCodeAt(0);
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    // The lead is the fields before the first number. Most lines repeat that of the line above, and so skip it.
    const leadColumns = Math.min(roles.indexOf(ROW), roles.indexOf(COL));
    let leadStart = 0;
    let leadLength = 0;
    let die = roles.includes(DIE) ? -1 : lot.names.numberOf(records.onlyDie);
    let block = 0;

    let start = from;
    while (start < end && bytes[start] !== HASH && bytes[start] !== SLASH) {
      const repeats =
        start + leadLength < end &&
        bytes[start + leadLength] === delimiter &&
        same(words, leadStart, start, leadLength);
      let at = repeats ? start + leadLength : start;
      let dieStart = 0;
      let dieEnd = 0;
      let dieHash = 0;
      let row = 0;
      let col = 0;
      for (let column = repeats ? leadColumns : 0; column < roles.length; column++) {
        if (column === leadColumns) leadLength = at - start;
        if (column > 0 && bytes[at++] !== delimiter) return start;
        const role = roles[column];
        const field = at;
        let byte = bytes[at];
        if (role === ROW || role === COL) {
          let number = 0;
          for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at])
            number = (Math.imul(number, 10) + byte - ZERO) | 0;
          if (at === field || at - field > 9) return start;
          if (byte === LOWER_X && number === 0 && at === field + 1) {
            for (let digit = HEX[bytes[++at]]; digit >= 0; digit = HEX[bytes[++at]]) number = (number << 4) | digit;
            if (at === field + 2 || at - field > 10 || number < 0) return start;
          }
          if (role === ROW) row = number;
          else col = number;
          continue;
        }
        if (byte === SPACE) return start;
        let hash = 0;
        for (; byte !== delimiter && byte >= SPACE && byte <= TILDE && byte !== QUOTE; byte = bytes[++at]) {
          hash = hashStep(hash, byte);
        }
        if (role === OTHER) continue;
        if (at === field || bytes[at - 1] === SPACE) return start;
        if (role === MEMORY) {
          const known = this.#blockNames.find(bytes, field, at, hash);
          if (known < 0) return start;
          block = this.#blockNumbers[known];
        } else {
          die = -1;
          dieStart = field;
          dieEnd = at;
          dieHash = hash;
        }
      }
      const last = bytes[at];
      if ((last !== LF && last !== CR) || at - start > LONGEST_LINE) return start;
      if (row >= blocks[block].height || col >= blocks[block].width) return start;
      // Only now is the line known to be sound, and so its die to be real.
      if (die < 0) die = lot.names.intern(bytes, dieStart, dieEnd, dieHash);
      lot.add(die, block, row, col);
      records.line++;
      leadStart = start;
      start = afterLineEnd(bytes, at, end);
    }
    return start;
  }
}

export function afterLineEnd(bytes: Uint8Array, at: number, end: number): number {
  return at + (bytes[at] === CR && at + 1 < end && bytes[at + 1] === LF ? 2 : 1);
}

/** Whether two stretches are equal, four bytes at a time. Shorter ones are not worth it, and count as different. */
function same(words: DataView, a: number, b: number, length: number): boolean {
  const last = length - 4;
  for (let at = 0; at < last; at += 4) if (words.getInt32(a + at, true) !== words.getInt32(b + at, true)) return false;
  return last >= 0 && words.getInt32(a + last, true) === words.getInt32(b + last, true);
}
