import type { Device } from "../../model/device.ts";
import { flatName } from "../../model/flat-name.ts";
import { blocksOf } from "../blocks.ts";
import { FailDataError, shown } from "../error.ts";
import { isNumber } from "../text/csv.ts";
import { COLUMNS, type Column, type Entry, entriesOf } from "./fault-lines.ts";
import { primitiveNamed } from "./primitives.ts";
import { type Cell, type Fault, keyOf, MAX_FAULTS } from "./run.ts";

export const MAX_LIST_MEGABYTES = 4;
/** Each change to a cell consults all of its faults. */
const MAX_ON_ONE_VICTIM = 64;

/** Reads faults to inject, a line for each. Throws a `FailDataError`. */
export function readFaultList(device: Device, text: string): Fault[] {
  const blocks = blocksOf(device);
  const numbers = new Map(blocks.flatMap(({ name }, block) => [name, flatName(name)].map((key) => [key, block])));
  const sharing = new Map<string, number>();

  function faultOf({ line, fields }: Entry): Fault {
    function refuse(cause: string): never {
      throw new FailDataError(line, cause);
    }
    const { fault, memory } = fields;
    if (!fault) refuse("the fault is missing");
    const primitive =
      primitiveNamed(fault) ??
      refuse(`"${shown(fault)}" is not a static fault primitive, such as <0w1/0/->, <0w1;0/1/-> or SA0`);
    if (!memory && device.memories.length !== 1) refuse("the memory is missing");
    const block = memory ? numbers.get(memory) : 0;
    if (block === undefined) refuse(`the device has no memory or redundancy named "${shown(memory ?? "")}"`);
    const { name, width, height } = blocks[block];

    const coordinate = (column: Column, size: number): number => {
      const [field, what] = [fields[column], column.replace("_", "'s ")];
      if (!field) refuse(`the ${what} is missing`);
      if (!isNumber(field)) refuse(`the ${what} must be a whole number from 0, not "${shown(field)}"`);
      if (Number(field) >= size) refuse(`the ${what}, ${shown(field)}, is outside ${name}, whose last is ${size - 1}`);
      return Number(field);
    };
    const cellAt = (row: Column, col: Column): Cell => ({ row: coordinate(row, height), col: coordinate(col, width) });
    const victim = cellAt("row", "col");
    const aggressor = primitive.aggressor && cellAt("aggressor_row", "aggressor_col");
    if (!aggressor && (fields.aggressor_row || fields.aggressor_col)) refuse(`${primitive.notation} has no aggressor`);

    const key = keyOf(block, victim);
    if (aggressor && keyOf(block, aggressor) === key) refuse("the aggressor and the victim are the same cell");
    const shared = (sharing.get(key) ?? 0) + 1;
    if (shared > MAX_ON_ONE_VICTIM) refuse(`a cell is the victim of at most ${MAX_ON_ONE_VICTIM} faults`);
    sharing.set(key, shared);
    return { primitive, block, victim, aggressor };
  }

  const faults: Fault[] = [];
  for (const entry of entriesOf(text)) {
    if (faults.length === MAX_FAULTS) throw new FailDataError(entry.line, `a list has at most ${MAX_FAULTS} faults`);
    faults.push(faultOf(entry));
  }
  return faults;
}

/** As CSV that `readFaultList` reads back. */
export function writeFaultList(device: Device, faults: readonly Fault[]): string {
  const blocks = blocksOf(device);
  const rows = faults.map(({ primitive, block, victim, aggressor }) => [
    primitive.notation,
    blocks[block].name,
    victim.row,
    victim.col,
    aggressor?.row,
    aggressor?.col,
  ]);
  return [COLUMNS, ...rows].map((row) => `${row.join()}\n`).join("");
}
