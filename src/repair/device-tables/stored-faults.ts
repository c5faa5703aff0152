/**
 * Where every fault has to be covered, few need be stored: one for each grain, and none under a position that is
 * already past its must-repair threshold. Each stored fault lies under some copy of a repair, which bounds them all.
 */
import type { Axis, Size } from "../../model/device.ts";
import { gcd } from "./lattice.ts";
import type { Partition } from "./partitions.ts";
import type { Pool } from "./pools.ts";
import { NEVER, positionsOverCell, type Shape } from "./shapes.ts";

export interface StoredFaults {
  /** By memory: the tiles that any copy covers wholly or not at all. */
  grains: Size[];
  /** By shape: its must-repair threshold, counted in grains. */
  above: number[];
  /** A partition with more to store cannot be repaired. */
  most: number;
}

/** More faults than a solver takes, and yet a number that a 32-bit count can pass. */
const NO_BOUND = 2 ** 30;

const SIDE = { x: "width", y: "height" } as const;

export function storedFaultsOf(
  memories: readonly Size[],
  shapesIn: readonly Shape[][],
  pools: readonly Pool[],
  partitions: readonly Partition[],
): StoredFaults {
  const grains = shapesIn.map((shapes, memory) => grainOf(memories[memory], shapes));
  const mostIn = (partition: Partition): number => {
    const underCopy = new Map<number, number>();
    for (const memory of partition.memories) {
      const gauges = shapesIn[memory].filter(({ supplies }) => supplies.length === 0);
      for (const shape of shapesIn[memory]) {
        const faults = mostUnder(shape, gauges, memories[memory], grains[memory]);
        for (const { pool } of shape.supplies) underCopy.set(pool, Math.max(faults, underCopy.get(pool) ?? 0));
      }
    }
    return [...underCopy].reduce((sum, [pool, faults]) => sum + pools[pool].count * faults, 0);
  };
  return {
    grains,
    above: shapesIn.flatMap((shapes, memory) => shapes.map((shape) => thresholdOf(shape, grains[memory]))),
    most: partitions.reduce((most, partition) => Math.max(most, Math.min(mostIn(partition), NO_BOUND)), 0),
  };
}

function grainOf(memory: Size, shapes: readonly Shape[]): Size {
  if (shapes.some(({ x, y }) => x.mask | y.mask)) return { width: 1, height: 1 };
  const along = (axis: Axis): number =>
    shapes
      .filter(({ supplies }) => supplies.length > 0)
      .flatMap(({ [axis]: { first, last, step }, parts }) => [
        first === last ? 0 : step,
        ...parts.flatMap((part) => [Math.abs(first + (axis === "x" ? part.col : part.row)), part[SIDE[axis]]]),
      ])
      .reduce(gcd, memory[SIDE[axis]]);
  return { width: along("x"), height: along("y") };
}

/** A gauge is one line thick, and so meets just one line of a grain. */
function thresholdOf({ mustRepairAbove, width, height }: Shape, grain: Size): number {
  const cells = Math.min(width, grain.width) * Math.min(height, grain.height);
  return mustRepairAbove === NEVER ? NEVER : Math.floor(mustRepairAbove / cells);
}

/** The most faults that are ever stored under one position of a shape. */
function mostUnder(shape: Shape, gauges: readonly Shape[], memory: Size, grain: Size): number {
  const area = shape.parts.reduce((sum, { width, height }) => sum + (width / grain.width) * (height / grain.height), 0);
  const byGauges = gauges.map((gauge) => gaugesUnder(shape, gauge, memory, grain) * (thresholdOf(gauge, grain) + 1));
  const byItself = positionsOverCell(shape) === 1 ? thresholdOf(shape, grain) + 1 : area;
  return Math.min(area, byItself, ...byGauges);
}

/** How many positions of a gauge can hold the stored faults under one of a shape; infinite where they may miss some. */
function gaugesUnder(shape: Shape, gauge: Shape, memory: Size, grain: Size): number {
  const along = (axis: Axis, start: number, length: number): number => {
    const [own, { first, last, step }, side] = [shape[axis], gauge[axis], gauge[SIDE[axis]]];
    const isAlike = start === 0 && length === side && own.first === first && own.last === last && own.step === step;
    if (isAlike) return 1;
    if (first > 0 || last + side < memory[SIDE[axis]] || (last > 0 && step > side)) return Number.POSITIVE_INFINITY;
    return Math.min(length / grain[SIDE[axis]], 1 + Math.ceil((length - 1) / side));
  };
  if (shape.x.mask | shape.y.mask) return Number.POSITIVE_INFINITY;
  return shape.parts.reduce(
    (sum, { row, col, width, height }) => sum + along("x", col, width) * along("y", row, height),
    0,
  );
}
