import { WHOLE } from "../../../faults/die.ts";

export function figure(value: number): string {
  return value.toLocaleString("en-GB");
}

export function placeOf(block: string, row: number, col: number): string {
  if (row === WHOLE) return `${block} all of col ${col}`;
  return col === WHOLE ? `${block} all of row ${row}` : `${block} row ${row} col ${col}`;
}
