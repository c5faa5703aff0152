import type { Device, Placement, Size } from "../../model/device.ts";
import { type Rule, sparesOf } from "./rules.ts";

/** Free spares whose copies can stand in for each other, so that a search need only count them. */
export interface Pool extends Size {
  spares: number[];
  count: number;
  cost: number;
  placements: Placement[];
  /** A rule speaks of it. Such a pool holds one spare. */
  constrained: boolean;
  /** The family that ties its copies by index, or -1. */
  family: number;
}

export function poolsOf(device: Device, rules: readonly Rule[], families: readonly number[][]): Pool[] {
  const placementsOf = device.spares.map((): Placement[] => []);
  for (const placement of device.placements) placementsOf[placement.spare].push(placement);
  const ruled = new Set(rules.flatMap(sparesOf));
  const familyOf = new Map(families.flatMap((spares, family) => spares.map((spare) => [spare, family])));

  const pools = new Map<string | number, Pool>();
  for (const [spare, { width, height, cost, count, placed }] of device.spares.entries()) {
    if (placed) continue;
    const placements = placementsOf[spare];
    const constrained = ruled.has(spare);
    const reach = placements.map(({ memory, condition }) => JSON.stringify([memory, condition])).sort();
    const key = constrained ? spare : [width, height, cost, ...reach].join();
    const family = familyOf.get(spare) ?? -1;
    const pool = pools.get(key) ?? { width, height, spares: [], count: 0, cost, placements, constrained, family };
    pool.spares.push(spare);
    pool.count += count;
    pools.set(key, pool);
  }
  return [...pools.values()];
}
