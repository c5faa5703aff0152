import type { Device } from "../../model/device.ts";
import { LatticeFinder } from "../plan/lattice.ts";
import { type Pool, poolsOf } from "../plan/pools.ts";

/** A memory's spare rows, or its spare columns. There may be none. */
export interface SpareLines {
  /** The redundancies that supply them. Copies are given out in this order. */
  spares: number[];
  count: number;
  cost: number;
}

/** A memory with whole rows and word-wide columns of its own, any of which can go anywhere. */
export interface PlainArray {
  memory: number;
  rows: SpareLines;
  columns: SpareLines;
  /** The width of a spare column, which sits at a multiple of it: 1 in a bit-oriented memory. */
  word: number;
  /** The bits in a row's address, and in a word's address within a row. */
  rowBits: number;
  columnBits: number;
}

/** The bits that it takes to tell so many things apart. */
export function bitsFor(count: number): number {
  return count > 1 ? 32 - Math.clz32(count - 1) : 0;
}

/** One array for each memory. Expects a device that `arrayRefusal` passes. */
export function plainArraysOf(device: Device): PlainArray[] {
  const arrays = recognise(device);
  if (typeof arrays === "string") throw new RangeError(`This is no plain array: ${arrays}.`);
  return arrays;
}

/** Why an algorithm for plain arrays cannot take a device, as a sentence; nothing where it can. */
export function arrayRefusal(algorithm: string, device: Device): string | undefined {
  const arrays = recognise(device);
  if (typeof arrays !== "string") return undefined;
  return `${algorithm} needs each memory to have its own interchangeable whole rows and columns, but ${arrays}. Use exact.`;
}

/** What keeps a device from every on-chip analyser, as a clause. */
export function entanglement({ constraints, spares }: Device): string | undefined {
  if (constraints.length > 0) return `constraint ${constraints[0].name} restricts its spares`;
  const placed = spares.find((spare) => spare.placed);
  return placed && `${placed.name} is already placed`;
}

function recognise(device: Device): PlainArray[] | string {
  const entangled = entanglement(device);
  if (entangled) return entangled;
  const lattices = new LatticeFinder();
  const none = (): SpareLines => ({ spares: [], count: 0, cost: 1 });
  const arrays = device.memories.map((_, memory) => ({ memory, rows: none(), columns: none(), word: 1 }));

  for (const pool of poolsOf(device, [], [])) {
    if (pool.reach === 0) continue;
    const { name } = device.spares[pool.spares[0]];
    if (pool.reach > 1) return `${name} is shared between memories`;
    const array = arrays[pool.placements[0].memory];
    const memory = device.memories[array.memory];
    const kind = pool.width === memory.width && pool.height === 1 ? "rows" : "columns";
    if (kind === "columns" && pool.height !== memory.height)
      return `${name} is neither one whole row of ${memory.name} nor as high as it`;
    if (!tiles(device, pool, lattices)) {
      if (pool.width === 1 || kind === "rows") return `${name} cannot reach all the ${kind} of ${memory.name}`;
      return `the positions of ${name} do not cut ${memory.name} into words of ${pool.width} bits`;
    }
    const [other] = array[kind].spares;
    if (other !== undefined) return `${device.spares[other].name} and ${name} are ${kind} of different kinds`;
    array[kind] = { spares: pool.spares, count: pool.count, cost: pool.cost };
    if (kind === "columns") array.word = pool.width;
  }
  return arrays.map((array) => {
    const { width, height } = device.memories[array.memory];
    return { ...array, rowBits: bitsFor(height), columnBits: bitsFor(width / array.word) };
  });
}

/** Whether each cell of the pool's memory lies under exactly one of its positions. */
function tiles({ memories }: Device, { placements, width, height }: Pool, lattices: LatticeFinder): boolean {
  return placements.every(({ condition, memory }) =>
    (["x", "y"] as const).every((axis) => {
      const [length, side] = axis === "x" ? [width, memories[memory].width] : [height, memories[memory].height];
      const fit = lattices.fit(condition, axis, side - length);
      return fit?.exact && fit.first === 0 && fit.last === side - length && (fit.step || length) === length;
    }),
  );
}
