import { bitsFor } from "../../base/bits.ts";
import { FIRST_DIE_FEATURES } from "../../faults/features.ts";
import type { Device } from "../../model/device.ts";
import type { Algorithm } from "../algorithm.ts";
import { planOf } from "../device-tables/plan-of.ts";
import { positionsOverCell } from "../device-tables/shapes.ts";
import type { PartialRepair } from "../stepwise/partial-repair.ts";
import { solverFor } from "../stepwise/solver.ts";

/** A controller for Spurny's configurable spares. The paper leaves open which spare gets a fault. */
export const firstFit: Algorithm = {
  name: "first-fit",
  exact: false,
  targets: [],
  accepts: ["expressions", "shapes", "ecc", "fuses", ...FIRST_DIE_FEATURES],
  summary: "Gives each fault to the first open spare that can still take a shape over it; for configurable spares.",
  options: [],
  storage,
  prepare: solverFor(() => (repair) => {
    // Each spare settles on the first candidate that it has left, unless the others have made it needless.
    for (const [candidate] of openSpares(repair) ?? []) if (repair.gainOf(candidate) > 0) repair.place(candidate);
    repair.offer();
    return false;
  }),
};

/** For each spare opened, its flags: the candidates that cover every fault given to it. Nothing if spares run out. */
function openSpares(repair: PartialRepair): number[][] | undefined {
  const { candidates, stock } = repair;
  const { pool } = candidates.options;
  const opened: number[][] = [];
  const isInStock = (candidate: number): boolean =>
    opened.filter(([other]) => pool[other] === pool[candidate]).length < stock[pool[candidate]];
  const byPreference = (a: number, b: number): number =>
    candidates.poolOf(a).cost - candidates.poolOf(b).cost ||
    candidates.poolOf(a).reach - candidates.poolOf(b).reach ||
    pool[a] - pool[b];

  for (let fault = 0; fault < candidates.faultCount; fault++) {
    const over = new Set(candidates.over.subarray(candidates.firstOver[fault], candidates.firstOver[fault + 1]));
    repair.spend(over.size * opened.length);
    if (repair.budget.spent) return undefined;
    const fitting = opened.findIndex((flags) => flags.some((candidate) => over.has(candidate)));
    if (fitting >= 0) {
      opened[fitting] = opened[fitting].filter((candidate) => over.has(candidate));
      continue;
    }
    const fresh = [...over].filter(isInStock).sort(byPreference);
    if (fresh.length === 0) return undefined;
    opened.push(fresh.filter((candidate) => pool[candidate] === pool[fresh[0]]));
  }
  return opened;
}

/** Each copy holds the address of its first fault, and a flag for each way in which it can lie over that fault. */
function storage(device: Device): number {
  const { pools, shapes } = planOf(device);
  const flagsIn = pools.map(() => new Map<number, number>());
  for (const shape of shapes) {
    for (const pool of new Set(shape.supplies.map((supply) => supply.pool)))
      flagsIn[pool].set(shape.memory, (flagsIn[pool].get(shape.memory) ?? 0) + positionsOverCell(shape));
  }
  const bitsOfCopy = (pool: number): number =>
    [...flagsIn[pool]].reduce((most, [memory, flags]) => {
      const { width, height } = device.memories[memory];
      return Math.max(most, bitsFor(pools[pool].reach) + bitsFor(height) + bitsFor(width) + flags);
    }, 0);
  return pools.reduce((sum, { count }, pool) => sum + count * bitsOfCopy(pool), 0);
}
