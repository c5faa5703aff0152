/** Memories whose spares come to rows and columns: two grids of tiles, so that a cell lies in one line of each. */
import type { Device, Size } from "../../model/device.ts";
import type { Lattice } from "./lattice.ts";
import type { Pool } from "./pools.ts";
import type { Shape } from "./shapes.ts";

export const ROW = 0;
export const COLUMN = 1;

/** Its lines are tiles of this size, numbered in reading order. */
export interface Grid extends Size {
  across: number;
}

/** A side without spares has no pool. */
export interface Side extends Grid {
  shape: number;
  pool: number;
}

export interface LineArray {
  memory: number;
  sides: [rows: Side, columns: Side];
}

/** A device is plain where each memory has just its own spare rows and spare columns, free to go anywhere. */
export interface Arrays {
  /** By memory. */
  all: LineArray[];
  /** The most failing crossings that a repairable array can have to store. */
  crossings: number;
  /** An array with more mixes of rows and columns than this is left to the search. */
  mixes: number;
}

const MOST_MIXES = 2 ** 16;

/** For arrays that are worked on together, each with so many rows and columns. */
export function roomFor(copies: readonly number[][]): Pick<Arrays, "crossings" | "mixes"> {
  let [crossings, mixes] = [0, 0];
  for (const [rows, cols] of copies) {
    crossings += 2 * rows * cols + rows + cols;
    mixes += (rows + cols + 2) * (Math.min(rows, cols) + 1) + rows + 1;
  }
  return { crossings: Math.min(crossings, 2 ** 30), mixes: Math.min(mixes, MOST_MIXES) };
}

export function largestRoom(rooms: readonly ReturnType<typeof roomFor>[]): ReturnType<typeof roomFor> {
  const most = (of: "crossings" | "mixes"): number => rooms.reduce((size, room) => Math.max(size, room[of]), 0);
  return { crossings: most("crossings"), mixes: most("mixes") };
}

function fills({ first, last, step }: Lattice, length: number, extent: number): boolean {
  return first === 0 && last === extent - length && (last === 0 || step === length);
}

/** Whether every supply may put it on every tile of a grid over the whole memory. */
export function isGrid({ width, height, x, y, parts, supplies }: Shape, memory: Size): boolean {
  const isSolid = !(x.mask | y.mask) && parts.length === 1 && parts[0].width === width && parts[0].height === height;
  const isFree = (supply: Shape["supplies"][number]): boolean =>
    supply.x.exact && supply.y.exact && fills(supply.x, width, memory.width) && fills(supply.y, height, memory.height);
  return isSolid && supplies.every(isFree);
}

function plainArray(device: Device, memory: number, shapes: readonly Shape[], first: number): LineArray | undefined {
  const size = device.memories[memory];
  const sides: LineArray["sides"] = [
    { width: size.width, height: 1, across: 1, shape: -1, pool: -1 },
    { width: 1, height: size.height, across: size.width, shape: -1, pool: -1 },
  ];
  for (const [at, shape] of shapes.entries()) {
    const { width, height, supplies } = shape;
    if (supplies.length === 0) continue;
    const side = width === size.width ? ROW : COLUMN;
    if (!isGrid(shape, size) || supplies.length > 1 || shape.form >= 0 || sides[side].pool >= 0) return undefined;
    if (side === COLUMN && height < size.height) return undefined;
    sides[side] = { width, height, across: size.width / width, shape: first + at, pool: supplies[0].pool };
  }
  return { memory, sides };
}

/** Nothing where the device is not plain. */
export function plainArraysOf(
  device: Device,
  pools: readonly Pool[],
  shapesIn: readonly Shape[][],
  firstShape: readonly number[],
): Arrays | undefined {
  const isOwn = ({ spares, reach, constrained, overrides, quotas }: Pool): boolean =>
    spares.length === 1 && reach === 1 && !constrained && overrides.length + quotas.length === 0;
  if (pools.length === 0 || pools.length < device.spares.length || !pools.every(isOwn)) return undefined;
  if (device.memories.some(({ ecc }) => ecc)) return undefined;
  const all = shapesIn.flatMap((shapes, memory) => plainArray(device, memory, shapes, firstShape[memory]) ?? []);
  const used = all.flatMap(({ sides }) => sides.filter(({ pool }) => pool >= 0));
  if (all.length < shapesIn.length || used.length !== pools.length) return undefined;
  const rooms = all.map(({ sides }) => roomFor([sides.map(({ pool }) => pools[pool]?.count ?? 0)]));
  return { all, ...largestRoom(rooms) };
}
