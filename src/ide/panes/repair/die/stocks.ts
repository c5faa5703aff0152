import { groupBy } from "../../../../base/group-by.ts";
import { sumOf } from "../../../../base/sum.ts";
import type { Device } from "../../../../model/device.ts";
import { groupName } from "../../../../model/flat-name.ts";
import type { Repair } from "../../../../repair/result.ts";
import type { Failures } from "../../../shared/failures.ts";
import { lostCopies } from "./edits.ts";

/** What has become of a spare's copies on one die. */
export interface Stock {
  name: string;
  count: number;
  taken: number;
  /** Faulty, and not taken. */
  lost: number;
  /** How many of those taken were so at earlier insertions. */
  earlier: number;
}

/** By spare. */
export function stocksOf(device: Device, failures: Failures, repairs: readonly Repair[]): Stock[] {
  const [used, before] = [repairs, failures.prior ?? []].map((copies) => groupBy(copies, ({ spare }) => spare));
  const faulty = lostCopies(device, failures);
  return device.spares.map(({ name, count, placed }, spare) => {
    const earlier = before.get(name)?.length ?? 0;
    const taken = placed ? 1 : earlier + (used.get(name)?.length ?? 0);
    return { name, count, earlier, taken, lost: faulty[spare].size };
  });
}

/** Like spares of all instances together. The tightest comes first, of the kinds and within each. */
export function byKind(stocks: readonly Stock[]): Map<string, Stock[]> {
  const spent = ({ taken, lost, count }: Stock): number => (taken + lost) / Math.max(1, count);
  return groupBy(
    stocks.toSorted((a, b) => spent(b) - spent(a)),
    ({ name }) => groupName(name),
  );
}

/** For each memory, the spares that may be placed in it. */
export function sparesByBank({ memories, spares, placements }: Device): number[][] {
  const reach = memories.map(() => new Set<number>());
  for (const { spare, memory } of placements) if (!spares[spare].placed) reach[memory].add(spare);
  return reach.map((own) => [...own].sort((a, b) => a - b));
}

/** The copies that may be placed in a bank, its own and shared ones, and how many are still free and sound. */
export interface Reserve {
  count: number;
  left: number;
}

/** By memory. A bank runs out only once every kind has: the cheapest spare is often spent on any die. */
export function reservesOf(device: Device, stocks: readonly Stock[]): Reserve[] {
  // A limit with `per` has no one count of what is left.
  const limits = (device.limits ?? [])
    .filter(({ per }) => !per)
    .map(({ of, max }) => ({ of: new Set(of), max, taken: sumOf(of, (spare) => stocks[spare].taken) }));
  const usable = (spares: readonly number[], copiesOf: (stock: Stock) => number, isSpent: boolean): number => {
    const total = (some: readonly number[]): number => sumOf(some, (spare) => copiesOf(stocks[spare]));
    const barred = limits.map(
      ({ of, max, taken }) => total(spares.filter((spare) => of.has(spare))) - Math.max(0, isSpent ? max - taken : max),
    );
    return total(spares) - barred.reduce((most, copies) => Math.max(most, copies), 0);
  };
  return sparesByBank(device).map((spares) => ({
    count: usable(spares, ({ count }) => count, false),
    left: usable(spares, ({ count, taken, lost }) => Math.max(0, count - taken - lost), true),
  }));
}
