import type { Origin } from "../../faults/die.ts";
import type { Repair, Result } from "../result.ts";

/** What `JSON.stringify` gives for these fields in this order. Given the whole, it takes longer than most repairs do. */
export function jsonLine(result: Result & Origin & { die: string }): string {
  const { die, lot, wafer, x, y, status, optimal, cost, bound, boundOn, repairs, ecc, weak, swaps, uncovered } = result;
  return (
    `{"die":${JSON.stringify(die)}${field("lot", lot)}${field("wafer", wafer)}${field("x", x)}${field("y", y)}` +
    `,"status":"${status}","optimal":${optimal},"cost":${cost}${field("bound", bound)}${field("boundOn", boundOn)}` +
    `,"repairs":[${listed(repairs)}]${field("ecc", ecc)}${field("weak", weak)}${field("swaps", swaps)}` +
    `${field("uncovered", uncovered)}${field("fuses", result.fuses)}}\n`
  );
}

function field(name: string, value: unknown): string {
  return value === undefined ? "" : `,"${name}":${JSON.stringify(value)}`;
}

function listed(repairs: readonly Repair[]): string {
  let text = "";
  for (let at = 0; at < repairs.length; at++) {
    const repair = repairs[at];
    const { row, col, shape } = repair;
    text += `${at > 0 ? "," : ""}${openingOf(repair)}${row},"col":${col}${field("shape", shape)}}`;
  }
  return text;
}

/** The text before the row, by spare, memory and copy. */
const openings = new Map<string, Map<string, string[]>>();

function openingOf({ spare, index, memory }: Repair): string {
  const known = openings.get(spare)?.get(memory)?.[index];
  if (known) return known;
  const ofSpare = openings.get(spare) ?? new Map<string, string[]>();
  const copies = ofSpare.get(memory) ?? [];
  openings.set(spare, ofSpare.set(memory, copies));
  copies[index] = JSON.stringify({ spare, index, memory, row: 0 }).slice(0, -"0}".length);
  return copies[index];
}
