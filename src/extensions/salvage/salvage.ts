import type { Circumstances, FailMap } from "../../faults/die.ts";
import { byBlock, joinFails, keepFails } from "../../faults/fail-map.ts";
import { admit, FIRST_FEATURES } from "../../faults/features.ts";
import type { Device } from "../../model/device.ts";
import type { Partition } from "../../repair/device-tables/partitions.ts";
import type { Plan } from "../../repair/device-tables/plan.ts";
import { planOf } from "../../repair/device-tables/plan-of.ts";
import { prepareExact } from "../../repair/exact/prepare.ts";
import { decisiveFails } from "../../repair/faulty-copies.ts";
import type { Cell, Repair, Result, Status } from "../../repair/result.ts";
import type { Solver } from "../../repair/solver.ts";
import { type BankGroup, cellsOf, groupBanks } from "./address-map.ts";
import { largestSet } from "./largest-set.ts";

/** What `respare salvage --json` prints for a die. docs/salvage.md describes each field. */
export interface Salvage {
  /** Of the whole die. */
  status: Status;
  /** True only where it is proved that no repair saves more banks. */
  largest: boolean;
  capacity: number;
  lost: string[];
  groups: BankGroup[];
  repairs: Repair[];
  ecc?: Cell[];
  weak?: Cell[];
}

export interface SalvageOptions {
  /** Each repair gives up after this many steps. */
  maxSteps?: number;
  /** The search of one partition gives up after trying this many sets of banks. */
  maxTrials?: number;
}

export type Salvager = (fails: FailMap, die?: Circumstances) => Salvage;

/** Enough to settle any 12 banks that compete for the same spares. */
const DEFAULT_TRIALS = 10_000;

/** Failing memories that are repaired together, and by what. */
interface Saved {
  memories: readonly number[];
  result: Result;
}

/** Prepares, for any number of a device's dies, the search for the repair that saves the most memories. */
export function createSalvager(device: Device, options: SalvageOptions = {}): Salvager {
  const { maxSteps, maxTrials = DEFAULT_TRIALS } = options;
  const checkDie = admit("Salvage", [...FIRST_FEATURES, "limits", "fuses", "joined-shapes", "weak-cells"], device);
  const plan = planOf(device);
  const solve = prepareExact(device, { maxSteps });
  const decide = prepareExact(device, { maxSteps, options: { ecc: "fewest-spares" } });
  const solveUnaided = prepareExact(withoutSharedSpares(plan), { maxSteps });

  return (fails, die) => {
    checkDie(fails, die);
    const whole = solve(fails, die);
    if (isSaved(whole)) return describe(device, whole.status, true, new Set(), [whole]);
    const { failing, restrictedTo, weakIn } = byMemory(device, decisiveFails(device, fails, die), die?.weak);
    const saved: Saved[] = [];
    let largest = true;

    function saves(solver: Solver, memories: readonly number[]): boolean {
      const result = solver(restrictedTo(memories), weakIn(memories));
      if (isSaved(result)) saved.push({ memories, result });
      return isSaved(result);
    }

    function salvage({ memories, banks }: Partition): void {
      const hit = (some: number[]): number[] => some.filter((memory) => failing.has(memory));
      if (hit(memories).length === 0 || saves(solve, hit(memories))) return;
      // A bank that needs no shared spare is in nobody's way.
      const needy = banks.filter((bank) => !saves(solveUnaided, hit(bank.memories)));
      const rivals = hit(banks.length > 0 ? needy.flatMap((bank) => bank.memories) : memories);
      const alone = rivals.map((memory) => ({ memory, ...solve(restrictedTo([memory])) }));
      const cheapestFirst = alone.filter(isSaved).sort((a, b) => Number(a.cost) - Number(b.cost));
      const { items, proved } = largestSet(
        cheapestFirst.map(({ memory }) => memory),
        (set) => verdictOf(decide(restrictedTo(set))),
        maxTrials,
      );
      saves(solve, items);
      largest &&= proved && alone.every(({ status }) => status !== "unsolved");
    }

    for (const partition of plan.partitions) salvage(partition);
    const kept = saved.flatMap(({ memories }) => memories);
    // The parts make a legal repair, but one repair of them all may cost less.
    const together = solve(restrictedTo(kept), weakIn(kept));
    for (const memory of kept) failing.delete(memory);
    const results = isSaved(together) ? [together] : saved.map(({ result }) => result);
    return describe(device, failing.size > 0 ? whole.status : "repaired", largest, failing, results);
  };
}

function isSaved({ cost }: Result): boolean {
  return cost !== null;
}

function verdictOf(result: Result): boolean | undefined {
  return result.status === "unsolved" ? undefined : isSaved(result);
}

/** A bank's own spare is as good as shared where a limit counts it with those of other banks. */
function withoutSharedSpares({ device, pools, quotas, partitions }: Plan): Device {
  const stocks = [...pools.map(({ spares }) => spares), ...quotas.map(({ of }) => of)];
  const shared = new Set(partitions.flatMap((partition) => partition.shared.flatMap((stock) => stocks[stock])));
  return { ...device, placements: device.placements.filter(({ spare }) => !shared.has(spare)) };
}

/** The memories that fail, and the die as it would be if only some of them did. Faulty spares stay faulty. */
function byMemory(
  { memories }: Device,
  fails: FailMap,
  weak: FailMap = new Int32Array(),
): {
  failing: Set<number>;
  restrictedTo(kept: readonly number[]): FailMap;
  weakIn(kept: readonly number[]): Circumstances;
} {
  const [blocks, weakBlocks] = [byBlock(fails), byBlock(weak)];
  const inSpares = keepFails(fails, (at) => fails[at] >= memories.length);
  return {
    failing: new Set([...blocks.keys(), ...weakBlocks.keys()].filter((block) => block < memories.length)),
    restrictedTo: (kept) => joinFails([inSpares, ...kept.map((memory) => blocks.get(memory) ?? [])]),
    weakIn: (kept) => ({ weak: joinFails(kept.map((memory) => weakBlocks.get(memory) ?? [])) }),
  };
}

function describe(device: Device, status: Status, largest: boolean, lost: Set<number>, results: Result[]): Salvage {
  const kept = device.memories.filter((_, memory) => !lost.has(memory));
  const ecc = results.flatMap((result) => result.ecc ?? []);
  const weak = results.flatMap((result) => result.weak ?? []);
  return {
    status,
    largest,
    capacity: cellsOf(kept) / cellsOf(device.memories),
    lost: device.memories.filter((_, memory) => lost.has(memory)).map(({ name }) => name),
    groups: groupBanks(kept),
    repairs: results.flatMap(({ repairs }) => repairs),
    ...(ecc.length > 0 && { ecc }),
    ...(weak.length > 0 && { weak }),
  };
}
