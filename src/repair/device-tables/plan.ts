import type { Device } from "../../model/device.ts";
import type { Structure } from "../../model/structure.ts";
import { type Arrays, plainArraysOf } from "./arrays.ts";
import { draftsOf } from "./drafts.ts";
import { type Partition, partitionsOf } from "./partitions.ts";
import { type PooledArrays, pooledArraysOf } from "./pooled-arrays.ts";
import { type Pool, poolsOf } from "./pools.ts";
import { type Quota, quotasOf } from "./quotas.ts";
import { type Remedy, remediesOf } from "./remedies.ts";
import { familiesOf, type Rule, rulesOf } from "./rules.ts";
import { type Shape, shapesOf } from "./shapes.ts";
import { type StoredFaults, storedFaultsOf } from "./stored-faults.ts";
import { NO_SECTIONS, type Sections, sectionsOf } from "./thresholds.ts";

/**
 * All that a solver can work out from the device alone. The engine reads it directly and the generators print it
 * as constant tables, so that both do the same work on a die.
 */
export interface Plan {
  device: Device;
  structure: Structure;
  rules: Rule[];
  /** For each spare, the rules that it is the source or the target of. */
  rulesOfSpare: number[][];
  /** Spares whose copies are tied by index. */
  families: number[][];
  pools: Pool[];
  /** By spare; -1 for one that is already placed. */
  poolOf: number[];
  /** Pools and quotas are both stocks that copies are drawn from. As such, the quotas are numbered after the pools. */
  quotas: Quota[];
  /** A memory's shapes stand together: from `firstShape[memory]` up to `firstShape[memory + 1]`. */
  shapes: Shape[];
  firstShape: number[];
  /** By memory. Only one with ECC, and no spare already placed, has any to speak of. */
  sections: Sections[];
  /** By memory, and then by region. */
  remedies: Remedy[][][];
  /** The names of the shapes that spares can take. */
  forms: string[];
  hasEcc: boolean;
  /** For each memory, the spares that already sit in it. */
  placedIn: number[][];
  partitions: Partition[];
  stored: StoredFaults;
  /** Where the device has just plain rows and columns, which have a method of their own. */
  plain?: Arrays;
  /** Otherwise, the partitions that have rows and columns from pools, where there are any. */
  pooled?: PooledArrays;
  /** The copies of all spares are numbered in one run, each spare's from `firstCopy[spare]`. */
  firstCopy: number[];
}

export function buildPlan(device: Device, structure: Structure): Plan {
  const rules = rulesOf(device, structure);
  const families = familiesOf(device, rules);
  const quotas = quotasOf(device);
  const pools = poolsOf(device, structure, rules, families, quotas);
  const forms = [...new Set(device.placements.flatMap(({ shape }) => shape?.name ?? []))];
  const drafts = draftsOf(device, pools);
  const shapes = shapesOf(device, drafts, pools, rules, quotas, forms);

  const partitions = partitionsOf(device, structure, pools, rules, quotas);
  const firstShape = runningTotals(shapes.map((ofMemory) => ofMemory.length));

  const rulesOfSpare = device.spares.map((): number[] => []);
  for (const [index, rule] of rules.entries()) {
    for (const spare of new Set([rule.source, rule.target])) rulesOfSpare[spare].push(index);
  }
  const poolOf = device.spares.map(() => -1);
  for (const [pool, { spares }] of pools.entries()) for (const spare of spares) poolOf[spare] = pool;
  const placedIn = device.memories.map((): number[] => []);
  for (const [index, { placed }] of device.spares.entries()) if (placed) placedIn[placed.memory].push(index);

  const plan: Plan = {
    device,
    structure,
    rules,
    rulesOfSpare,
    families,
    pools,
    poolOf,
    quotas,
    shapes: shapes.flat(),
    firstShape,
    plain: plainArraysOf(device, pools, shapes, firstShape),
    sections: device.memories.map((memory, at) =>
      memory.ecc && placedIn[at].length === 0 ? sectionsOf(drafts[at], memory, pools) : NO_SECTIONS,
    ),
    remedies: remediesOf(structure.regions, pools, shapes.flat()),
    forms,
    hasEcc: device.memories.some((memory) => memory.ecc),
    placedIn,
    partitions,
    stored: storedFaultsOf(device.memories, shapes, pools, partitions),
    firstCopy: runningTotals(device.spares.map((spare) => spare.count)),
  };
  return { ...plan, pooled: plan.plain ? undefined : pooledArraysOf(plan) };
}

/** Where each of several lists starts when they are laid end to end, and then where the last one ends. */
export function runningTotals(lengths: readonly number[]): number[] {
  const totals = [0];
  for (const length of lengths) totals.push(totals[totals.length - 1] + length);
  return totals;
}
