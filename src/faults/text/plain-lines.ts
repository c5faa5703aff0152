import { hashOf, hashStep, NameTable } from "../lot/name-table.ts";
import { WEAK_SPELLINGS } from "../mapping/weakness.ts";
import type { LogFile } from "./log-file.ts";
import {
  COL,
  IDENTITY,
  inUsualCases,
  MEMORY,
  OTHER,
  type PlainPlan,
  plainPlanOf,
  ROW,
  UNUSED,
  WATCHED,
  WEAK,
} from "./plain-plan.ts";
import type { Table } from "./table.ts";

export const LONGEST_LINE = 65_536;

export const LF = 0x0a;
export const CR = 0x0d;
const UNIT_SEPARATOR = 0x1f;
const SPACE = 0x20;
const APOSTROPHE = 0x27;
const QUOTE = 0x22;
const HASH = 0x23;
const MINUS = 0x2d;
const SLASH = 0x2f;
const ZERO = 0x30;
const LOWER_X = 0x78;
const TILDE = 0x7e;
const HEX = new Int8Array(256).map((_, byte) => "0123456789abcdef".indexOf(String.fromCharCode(byte).toLowerCase()));

/**
 * The short cut for nearly every line: names in ASCII and decimal or hex numbers in range, with no quotes or outer blanks.
 * It works on the bytes, and leaves every other line, and so every error and guess, to `Records`.
 */
export class PlainLines {
  private readonly file: LogFile;
  private readonly blockNames = new NameTable();
  /** The block that each of those names stands for. */
  private readonly blockNumbers: number[] = [];
  private readonly weakSpellings = new NameTable();
  /** Whether each of those spellings says yes. */
  private readonly saysWeak: boolean[] = [];
  private made: { table: Table; base: unknown; plan: PlainPlan | undefined } | undefined;

  constructor(file: LogFile) {
    this.file = file;
    for (const [name, block] of [...file.into.memoryNumbers, ...file.into.blockNumbers]) {
      this.blockNumbers[this.blockNames.numberOf(name)] = block;
    }
    for (const [word, weak] of WEAK_SPELLINGS) {
      for (const spelling of inUsualCases(word)) this.saysWeak[this.weakSpellings.numberOf(spelling)] = weak;
    }
  }

  /** Reads lines from `from` on, and returns where the first that is not plain starts. A line ends just before `end`. */
  read(bytes: Uint8Array, from: number, end: number, table: Table): number {
    if (this.made?.table !== table || this.made.base !== table.base) {
      this.made = { table, base: table.base, plan: plainPlanOf(table, this.file) };
    }
    const { plan } = this.made;
    return plan ? this.readByPlan(bytes, from, end, table, plan) : from;
  }

  private readByPlan(bytes: Uint8Array, from: number, end: number, table: Table, plan: PlainPlan): number {
    const file = this.file;
    const { lot, blocks } = file.into;
    const { kinds, delimiter, starts, ends, hashes, leadColumns } = plan;
    const firstBlockName = table.numbersMemories ? 0 : file.into.memoryNumbers.size;
    const endsInCell = leadColumns > 0 && leadColumns + 2 === kinds.length;
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    // The lead is the fields before the first number. Most lines repeat that of the line above, and so skip it.
    let leadStart = 0;
    let leadLength = 0;
    /** The lead without its last field, which is mostly the memory, and changes more often than the die. */
    let stemLength = 0;
    let die = -1;
    let block = 0;
    let weak = false;
    /** Whether the die or a watched field has changed. */
    let unchecked = false;

    let start = from;
    while (start < end && bytes[start] !== HASH && bytes[start] !== SLASH) {
      let at = start;
      let column = 0;
      if (repeats(words, leadStart, start, leadLength, end)) {
        at += leadLength;
        column = leadColumns;
      } else if (repeats(words, leadStart, start, stemLength, end)) {
        at += stemLength;
        column = leadColumns - 1;
      }
      let row = 0;
      let col = 0;
      for (; column < kinds.length; column++) {
        if (column === leadColumns - 1) stemLength = at - start;
        if (column === leadColumns) leadLength = at - start;
        if (column > 0 && bytes[at++] !== delimiter) return start;
        const kind = kinds[column];
        const field = at;
        let byte = bytes[at];
        if (kind === ROW || kind === COL) {
          let number = 0;
          for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at])
            number = (Math.imul(number, 10) + byte - ZERO) | 0;
          if (at === field || at - field > 9) return start;
          if (byte === LOWER_X && number === 0 && at === field + 1) {
            for (let digit = HEX[bytes[++at]]; digit >= 0; digit = HEX[bytes[++at]]) number = (number << 4) | digit;
            if (at === field + 2 || at - field > 10 || number < 0) return start;
          }
          if (kind === ROW) row = number;
          else col = number;
          continue;
        }
        if (byte === SPACE) return start;
        let hash = 0;
        for (; byte !== delimiter && byte >= SPACE && byte <= TILDE && byte !== QUOTE; byte = bytes[++at]) {
          hash = hashStep(hash, byte);
        }
        if (kind === OTHER || (kind === UNUSED && bytes[field] <= ZERO + 9)) continue;
        if (at > field ? bytes[at - 1] === SPACE : kind < UNUSED) return start;
        if (kind === MEMORY) {
          const known = this.blockNames.find(bytes, field, at, hash);
          if (known < firstBlockName) return start;
          block = this.blockNumbers[known];
          continue;
        }
        if (kind === IDENTITY) {
          if (bytes[field] === APOSTROPHE) return start;
          die = -1;
          starts[column] = field;
          ends[column] = at;
        } else if (kind === WEAK) {
          const known = this.weakSpellings.find(bytes, field, at, hash);
          if (known < 0) return start;
          weak = this.saysWeak[known];
        } else if (hash !== hashes[column]) {
          if (!plan.allows(column, hash)) return start;
          unchecked ||= kind === WATCHED;
        }
        hashes[column] = hash;
      }
      const last = bytes[at];
      if ((last !== LF && last !== CR) || at - start > LONGEST_LINE) return start;
      if (row >= blocks[block].height || col >= blocks[block].width) return start;
      if (die < 0) {
        // Only now is the line known to be sound, and so its die to be real.
        die = this.dieOf(bytes, plan);
        if (die < 0) return start;
        table.enter(die);
        unchecked = table.unused.watched.length > 0;
      }
      if (unchecked) {
        unchecked = false;
        for (const { column, watch } of table.unused.watched) {
          if (watch.differs(die, hashes[column])) table.unused.varies(die, column);
        }
      }
      lot.add(die, block, row, col, weak);
      file.line++;
      leadStart = start;
      start = afterLineEnd(bytes, at, end);
      if (endsInCell && !weak) start = this.readRun(bytes, words, start, end, plan, leadStart, leadLength, die, block);
    }
    return start;
  }

  /**
   * Shorter still: after a plain line, those that differ from it only in a decimal row and col at the end. Being small,
   * it is compiled early in a file. Returns the start of the first line that it leaves.
   */
  private readRun(
    bytes: Uint8Array,
    words: DataView,
    from: number,
    end: number,
    { delimiter, kinds, leadColumns }: PlainPlan,
    leadStart: number,
    leadLength: number,
    die: number,
    block: number,
  ): number {
    const { lot, blocks } = this.file.into;
    const { height, width } = blocks[block];
    const rowFirst = kinds[leadColumns] === ROW;
    let start = from;
    let lines = 0;
    for (; repeats(words, leadStart, start, leadLength, end); lines++) {
      const firstAt = start + leadLength + 1;
      let at = firstAt;
      let first = 0;
      let second = 0;
      let byte = bytes[at];
      for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) first = (Math.imul(first, 10) + byte - ZERO) | 0;
      if (byte !== delimiter || at === firstAt || at - firstAt > 9) break;
      const secondAt = ++at;
      byte = bytes[at];
      for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) second = (Math.imul(second, 10) + byte - ZERO) | 0;
      if ((byte !== LF && byte !== CR) || at === secondAt || at - secondAt > 9 || at - start > LONGEST_LINE) break;
      const row = rowFirst ? first : second;
      const col = rowFirst ? second : first;
      if (row >= height || col >= width) break;
      lot.add(die, block, row, col);
      start = afterLineEnd(bytes, at, end);
    }
    this.file.line += lines;
    return start;
  }

  /** The number of the line's die, or -1 where that takes a closer look. */
  private dieOf(bytes: Uint8Array, { parts, starts, ends, hashes, key }: PlainPlan): number {
    const { roster } = this.file.into;
    const [first] = parts;
    // A lone name that ends in a letter may be a summary's, such as "Total".
    const unsure = typeof first === "number" && !isSerial(bytes, starts[first], ends[first]);
    if (parts.length === 1 && typeof first === "number") {
      return unsure
        ? roster.keys.find(bytes, starts[first], ends[first], hashes[first])
        : roster.keys.intern(bytes, starts[first], ends[first], hashes[first]);
    }
    let length = 0;
    for (let part = 0; part < parts.length; part++) {
      if (part > 0) key[length++] = UNIT_SEPARATOR;
      const source = parts[part];
      if (typeof source !== "number") {
        for (let at = 0; at < source.length; at++) key[length++] = source[at];
        continue;
      }
      const [from, to] = [starts[source], ends[source]];
      if (part >= 3) length = putInteger(bytes, from, to, key, length);
      else for (let at = from; at < to; at++) key[length++] = bytes[at];
      if (length < 0) return -1;
    }
    const hash = hashOf(key, 0, length);
    if (unsure) return roster.keys.find(key, 0, length, hash);
    roster.hasParts ||= parts.length > 1;
    return roster.keys.intern(key, 0, length, hash);
  }
}

export function afterLineEnd(bytes: Uint8Array, at: number, end: number): number {
  return at + (bytes[at] === CR && at + 1 < end && bytes[at + 1] === LF ? 2 : 1);
}

/** Whether a name is one word that ends in a digit. */
function isSerial(bytes: Uint8Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (bytes[at] === SPACE) return false;
  return bytes[to - 1] >= ZERO && bytes[to - 1] <= ZERO + 9;
}

/** Adds a whole number to a key, without its leading zeros. Returns the key's new length, or -1 for anything else. */
function putInteger(bytes: Uint8Array, from: number, to: number, key: Uint8Array, start: number): number {
  let [at, length] = [from, start];
  const negative = bytes[at] === MINUS;
  if (negative) key[length++] = bytes[at++];
  if (at === to || to - at > 9) return -1;
  while (at < to - 1 && bytes[at] === ZERO) at++;
  if (negative && bytes[at] === ZERO) return -1;
  for (; at < to; at++) {
    if (bytes[at] < ZERO || bytes[at] > ZERO + 9) return -1;
    key[length++] = bytes[at];
  }
  return length;
}

/**
 * Whether the line at `start` has the first `length` bytes of the one `above`, and the delimiter after them. It takes
 * four bytes at a time; fewer are not worth it, and count as different.
 */
function repeats(words: DataView, above: number, start: number, length: number, end: number): boolean {
  const last = length - 3;
  if (last < 0 || start + length >= end) return false;
  for (let at = 0; at < last; at += 4)
    if (words.getInt32(above + at, true) !== words.getInt32(start + at, true)) return false;
  return words.getInt32(above + last, true) === words.getInt32(start + last, true);
}
