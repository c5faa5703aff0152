/** The tables of the methods for rows and columns, as the C templates need them. */
import { bitsFor } from "../base/bits.ts";
import { type Arrays, ROW, type Side } from "../repair/device-tables/arrays.ts";
import { type Plan, runningTotals } from "../repair/device-tables/plan.ts";
import type { PooledArrays } from "../repair/device-tables/pooled-arrays.ts";

export function plainTables({ device, firstCopy, pools }: Plan, { all, ...room }: Arrays): object {
  const sideOf = ({ pool, width, height }: Side, side: number): object => {
    const index = pools[pool]?.spares[0];
    const spare = pool < 0 ? null : { ...device.spares[index], index, first_copy: firstCopy[index] };
    return { lines: side === ROW ? height : width, spare };
  };
  return {
    ...room,
    has_bands: all.some(({ sides: [rows, cols] }) => rows.height > 1 || cols.width > 1),
    all: all.map(({ memory, sides }) => ({ memory, sides: sides.map(sideOf) })),
  };
}

/** `list` adds numbers to the plan's one list, and gives their span. */
export function pooledTables(
  { device, partitions }: Plan,
  { of, ...room }: PooledArrays,
  list: (items: number[]) => number[],
): object {
  const arrays = [...of.values()].flat();
  const firstArray = runningTotals(partitions.map((partition) => of.get(partition)?.length ?? 0));
  const sourceLists = arrays.flatMap(({ sides }) => sides.map(({ sources }) => sources));
  const firstSource = runningTotals(sourceLists.map(({ length }) => length));
  const isEven = (length: number, extent: number): boolean => length === extent || length === 2 ** bitsFor(length);
  return {
    ...room,
    of: partitions.map((_, at) => firstArray.slice(at, at + 2)),
    sources: sourceLists.flat(),
    has_odd_tiles: arrays.some(({ memory, sides }) => {
      const size = device.memories[memory];
      return !sides.every(({ width, height }) => isEven(width, size.width) && isEven(height, size.height));
    }),
    arrays: arrays.map((array, at) => ({
      ...array,
      groups: array.groups ?? null,
      fields: list(array.fields.flatMap(({ stock, shift }) => [stock, shift])),
      sides: array.sides.map((side, own) => ({
        ...side,
        width_bits: bitsFor(side.width),
        height_bits: bitsFor(side.height),
        sources: firstSource.slice(2 * at + own, 2 * at + own + 2),
      })),
    })),
  };
}
