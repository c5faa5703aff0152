import type { Origin } from "../../faults/die.ts";
import { type Device, hasShapes } from "../../model/device.ts";
import type { RepairTable } from "../algorithm.ts";
import type { Result } from "../result.ts";
import { JsonLines } from "./json-lines.ts";

export interface DieResult extends Result, Origin {
  die: string;
}

/** Results as text, a die at a time, so that a lot never has to be held. */
export interface ResultWriter {
  header: string;
  lines(result: DieResult): string;
}

const [json, decoder] = [new JsonLines(), new TextDecoder()];

/** The same bytes as the generated C prints. */
export const JSON_LINES: ResultWriter = {
  header: "",
  lines(result) {
    json.add(result);
    return decoder.decode(json.take());
  },
};

/**
 * A line for each repair, each cell that is left and each entry of the algorithm's table, and one for a die that has
 * none. The `shape` and `ecc` columns are there only for a device that can fill them, and `weak` for such a lot.
 * The `origin` columns and `fuses` come last, so that the others keep their places. Only a die's first line has its
 * image, after a `0b` that keeps a spreadsheet from making it a number.
 */
export function csvWriter(
  device: Device,
  table?: RepairTable,
  origin: readonly (keyof Origin)[] = [],
  hasWeak = false,
): ResultWriter {
  const columns = [
    ...["spare", "index", "memory", "row", "col"],
    ...(hasShapes(device) ? ["shape"] : []),
    ...(device.memories.some(({ ecc }) => ecc) ? ["ecc"] : []),
    ...(hasWeak ? ["weak"] : []),
    ...(table?.columns ?? []),
  ];
  const cellOf = (value: unknown): string => (typeof value === "string" ? textCell(value) : `${value ?? ""}`);
  return {
    header: `die,status,optimal,cost,${[...columns, ...origin, ...(device.fuses ? ["fuses"] : [])].join(",")}\n`,
    lines(result) {
      const { die, status, optimal, cost, repairs, ecc = [], weak = [] } = result;
      if (weak.length > 0 && !hasWeak) throw new RangeError(`The table has no column for the weak cells of ${die}.`);
      const tail = origin.map((field) => `,${cellOf(result[field])}`).join("");
      const head = `${textCell(die)},${status},${optimal},${cost ?? ""}`;
      const rows: Record<string, unknown>[] = [
        ...repairs.map((repair) => ({ ...repair, ecc: false, weak: false })),
        ...ecc.map((cell) => ({ ...cell, ecc: true, weak: false })),
        ...weak.map((cell) => ({ ...cell, ecc: false, weak: true })),
        ...(table?.entriesOf(result) ?? []).map((entry) => ({ ...entry })),
      ];
      const imageOn = (line: number): string =>
        !device.fuses ? "" : line === 0 && result.fuses !== undefined ? `,0b${result.fuses}` : ",";
      return (rows.length > 0 ? rows : [{}])
        .map(
          (row, line) => `${head},${columns.map((column) => cellOf(row[column])).join(",")}${tail}${imageOn(line)}\n`,
        )
        .join("");
    },
  };
}

/** Gathers results, to be written many at a time. */
export interface Batch {
  readonly length: number;
  add(result: DieResult): void;
  /** All since the last call, and the header before the first. */
  take(): string | Uint8Array;
}

export function batchFor(writer: ResultWriter): Batch {
  if (writer === JSON_LINES) return new JsonLines();
  let text = writer.header;
  return {
    get length() {
      return text.length;
    },
    add(result) {
      text += writer.lines(result);
    },
    take() {
      const taken = text;
      text = "";
      return taken;
    },
  };
}

export function writeResults(writer: ResultWriter, results: Iterable<DieResult>): string {
  return writer.header + Array.from(results, (result) => writer.lines(result)).join("");
}

/** What a spreadsheet would take for a formula, a number, a date or a truth value. */
const NOT_TEXT =
  /^\s*(?:[=+\-@'＝＋－＠]|[\d.,:/\s%$€£()-]+(?:e[+-]?\d+)?$|(?:true|false)$|[\d\s/-]*(?:jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)[\d\s/-]*$)/i;

/** A name as a CSV field that stays text: an apostrophe goes before any that would not. */
export function textCell(name: string): string {
  const text = name.length > 256 || NOT_TEXT.test(name) ? `'${name}` : name;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
