/** Partitions whose memories all have rows and columns, from any number of pools, shared or under limits. */
import { addressesIn, bitsFor } from "../../base/bits.ts";
import type { Device, Size } from "../../model/device.ts";
import { COLUMN, type Grid, isGrid, largestRoom, ROW, roomFor } from "./arrays.ts";
import { type SharedBits, sharedBitsOf } from "./fuse-groups.ts";
import type { Partition } from "./partitions.ts";
import type { Pool } from "./pools.ts";
import type { Quota } from "./quotas.ts";
import type { Rule } from "./rules.ts";
import type { Shape } from "./shapes.ts";

/** A pool's way to repair a line. A narrow one covers just a part of it, such as one row of a pair. */
export interface Source {
  pool: number;
  shape: number;
  isNarrow: boolean;
  /** What one copy adds to a draw; 0 where nothing else wants the pool. */
  unit: number;
  /** The bits of its count in a split, which packs those of all the array's sources. */
  shift: number;
  end: number;
}

export interface PooledSide extends Grid {
  /** The cheapest first. */
  sources: Source[];
}

/**
 * A draw is one number with a field for each stock that is wanted in several places, from the first array that draws
 * on it to the last. Each field has a spare bit on top, so that one subtraction compares them all.
 */
export interface PooledArray {
  memory: number;
  sides: PooledSide[];
  fields: { stock: number; shift: number }[];
  /** The spare bits. */
  guard: number;
  /** The fields that a later array still draws on. */
  keep: number;
  groups?: FuseGroups;
}

/** The sources of one side are equal groups, and the other side has one pool at most. Such an array is a partition. */
export interface FuseGroups extends SharedBits {
  side: number;
  /** The values of the shared bits. */
  sections: number;
  /** For each section and one more, a number for each count of groups and of the other side's copies. */
  entries: number;
}

export interface PooledArrays {
  of: Map<Partition, PooledArray[]>;
  crossings: number;
  mixes: number;
  /** The most arrays in a partition. */
  most: number;
  /** The most of any fuse groups; 0 without any. */
  sections: number;
  sectionEntries: number;
}

/** The parts of a plan that these are made from. */
interface Tables {
  device: Device;
  pools: readonly Pool[];
  quotas: readonly Quota[];
  rules: readonly Rule[];
  rulesOfSpare: readonly number[][];
  shapes: readonly Shape[];
  firstShape: readonly number[];
  placedIn: readonly number[][];
  partitions: readonly Partition[];
}

const WORD_BITS = 31;
const MOST_SECTION_ENTRIES = 2 ** 17;

const sourcesOf = ({ sides }: PooledArray): Source[] => sides.flatMap(({ sources }) => sources);
const liesIn = (small: Size, large: Size): boolean =>
  large.width % small.width === 0 && large.height % small.height === 0;

function arrayOf(plan: Tables, memory: number): PooledArray | undefined {
  const { device, firstShape, pools, quotas, shapes } = plan;
  const size = device.memories[memory];
  const own = shapes
    .slice(firstShape[memory], firstShape[memory + 1])
    .map((shape, at) => ({ ...shape, index: firstShape[memory] + at }))
    .filter(({ supplies }) => supplies.length > 0)
    .sort((a, b) => b.width * b.height - a.width * a.height);
  const isFree = ({ pool }: Shape["supplies"][number]): boolean =>
    pools[pool].quotas.every((quota) => !quotas[quota].per);
  if (plan.placedIn[memory].length > 0 || own.length === 0) return undefined;
  if (!own.every((shape) => isGrid(shape, size) && shape.supplies.every(isFree))) return undefined;

  const sides: PooledSide[] = [];
  for (const { width, height, index, supplies } of own) {
    if (!sides.some((side) => liesIn({ width, height }, side)))
      sides.push({ width, height, across: size.width / width, sources: [] });
    const side = sides.find((each) => liesIn({ width, height }, each)) as PooledSide;
    const isNarrow = width < side.width || height < side.height;
    for (const { pool } of supplies) {
      if (side.sources.some((source) => source.pool === pool)) continue;
      // Narrow copies are reckoned as whole lines, which seldom holds unless they are the last resort.
      if (isNarrow && side.sources.some((wide) => !wide.isNarrow && pools[wide.pool].cost >= pools[pool].cost))
        return undefined;
      side.sources.push({ pool, shape: index, isNarrow, unit: 0, shift: 0, end: 0 });
    }
  }
  if (sides.length === 1) sides.push({ ...sides[0], sources: [] });
  if (sides.length > 2 || sides.some(({ across, height }) => across * (size.height / height) > 2 ** 30))
    return undefined;
  return { memory, sides: sides.sort((a, b) => b.width - a.width), fields: [], guard: 0, keep: 0 };
}

function groupsOf(
  { device, pools, rules, rulesOfSpare }: Tables,
  { memory, sides }: PooledArray,
): FuseGroups | undefined {
  const [rows, cols] = sides.map(({ sources }) => sources.map(({ pool }) => pools[pool]));
  const side = rows.some(({ constrained }) => constrained) ? ROW : COLUMN;
  const [grouped, others] = side === ROW ? [rows, cols] : [cols, rows];
  if (others.length > 1 || others.some(({ constrained, quotas }) => constrained || quotas.length > 0)) return undefined;
  if (sides[side].sources.some(({ isNarrow }) => isNarrow)) return undefined;
  const rulesOf = (spare: number): Rule[] => rulesOfSpare[spare].map((rule) => rules[rule]);
  const bits = sharedBitsOf(grouped, rulesOf, sides[side], device.memories[memory]);
  // A rule that only names a spare is not among that spare's own.
  if (!bits || rules.some(({ named }) => grouped.some(({ spares }) => named.includes(spares[0])))) return undefined;
  const sections = addressesIn(bits.mask);
  const entries = (sections + 1) * (grouped.length + 1) * ((others.at(0)?.count ?? 0) + 1);
  return entries <= MOST_SECTION_ENTRIES ? { ...bits, side, sections, entries } : undefined;
}

/** False where a draw or a split would not fit in one number. */
function layOutFields({ pools, quotas }: Tables, arrays: readonly PooledArray[]): boolean {
  const stocksOf = ({ pool }: Source): number[] => [pool, ...pools[pool].quotas.map((quota) => pools.length + quota)];
  const uses = new Map<number, number>();
  for (const stock of arrays.flatMap(sourcesOf).flatMap(stocksOf)) uses.set(stock, (uses.get(stock) ?? 0) + 1);

  const live = new Map<number, { shift: number; mask: number }>();
  const inUse = (): number => [...live.values()].reduce((all, { mask }) => all | mask, 0);
  for (const array of arrays) {
    const stocks = sourcesOf(array).flatMap(stocksOf);
    for (const stock of stocks) {
      if (live.has(stock) || (stock < pools.length && uses.get(stock) === 1)) continue;
      const width = 1 + bitsFor(1 + (pools[stock]?.count ?? quotas[stock - pools.length].max));
      let shift = 0;
      while (shift + width <= WORD_BITS && ((2 ** width - 1) << shift) & inUse()) shift++;
      if (shift + width > WORD_BITS) return false;
      live.set(stock, { shift, mask: (2 ** width - 1) << shift });
    }
    let splitBits = 0;
    for (const source of sourcesOf(array)) {
      for (const stock of stocksOf(source)) source.unit += 2 ** (live.get(stock)?.shift ?? Number.NEGATIVE_INFINITY);
      source.shift = splitBits;
      splitBits += bitsFor(1 + pools[source.pool].count);
      source.end = splitBits;
    }
    if (splitBits >= WORD_BITS) return false;
    for (const { sources } of array.sides)
      sources.sort((a, b) => pools[a.pool].cost - pools[b.pool].cost || a.unit - b.unit);
    array.fields = [...live].map(([stock, { shift }]) => ({ stock, shift }));
    array.guard = [...live.values()].reduce((all, { mask }) => all | (mask & ~(mask >> 1)), 0);
    for (const stock of stocks) {
      uses.set(stock, (uses.get(stock) ?? 0) - 1);
      if (uses.get(stock) === 0) live.delete(stock);
    }
    array.keep = inUse();
  }
  return true;
}

/** Nothing where no partition is of this kind. */
export function pooledArraysOf(plan: Tables): PooledArrays | undefined {
  const of = new Map<Partition, PooledArray[]>();
  for (const partition of plan.partitions) {
    const arrays = partition.memories.flatMap((memory) => arrayOf(plan, memory) ?? []);
    if (arrays.length < partition.memories.length) continue;
    const hasRules = arrays.flatMap(sourcesOf).some(({ pool }) => plan.pools[pool].constrained);
    const groups = hasRules && arrays.length === 1 && groupsOf(plan, arrays[0]);
    if (groups) of.set(partition, [{ ...arrays[0], groups }]);
    else if (!hasRules && layOutFields(plan, arrays)) of.set(partition, arrays);
  }
  const copiesOf = ({ sources }: PooledSide): number =>
    sources.reduce((sum, { pool }) => sum + plan.pools[pool].count, 0);
  const found = [...of.values()];
  const rooms = found.map((arrays) => roomFor(arrays.map(({ sides }) => sides.map(copiesOf))));
  const mostOf = (measure: (arrays: PooledArray[]) => number | undefined): number =>
    found.reduce((most, arrays) => Math.max(most, measure(arrays) ?? 0), 0);
  const [sections, sectionEntries] = (["sections", "entries"] as const).map((key) =>
    mostOf(([{ groups }]) => groups?.[key]),
  );
  const most = mostOf(({ length }) => length);
  return found.length > 0 ? { of, most, sections, sectionEntries, ...largestRoom(rooms) } : undefined;
}
