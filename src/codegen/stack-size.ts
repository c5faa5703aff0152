/**
 * A bound on the generated solver's stack. The allowances are well above the frames that GCC and clang make for
 * 64 bits, from -O0 to -O3.
 */
import type { Device } from "../model/device.ts";
import { leavesOf } from "../model/expression.ts";
import type { Plan } from "../repair/device-tables/plan.ts";
import { planOf } from "../repair/device-tables/plan-of.ts";
import { CEILINGS, demandOf } from "../repair/workspace/capacity.ts";
import { copiesIn, isOnChip, largestPools } from "./workspace-size.ts";

/** More than the frames of all of a solver's functions together, which leaves just the calls that recur. */
const ALL_FRAMES = { onChip: 4096, plain: 16_384, general: 32_768 };
const FRAME = 512;
/** Without optimisation, each step of an expression may get a slot of its own. */
const TERM = 64;
const REPAIR = 32;

export function stackBytes(device: Device, algorithm: string): number {
  const plan = planOf(device);
  if (isOnChip(algorithm)) {
    const [first, second] = largestPools(plan);
    return ALL_FRAMES.onChip + 2 * REPAIR * (first + 1) + (algorithm === "esp" ? 0 : FRAME * (first + second + 1));
  }
  if (algorithm === "exact" && plan.plain) return ALL_FRAMES.plain;
  return ALL_FRAMES.general + TERM * termsIn(plan) + FRAME * recurringCalls(plan, algorithm);
}

function recurringCalls(plan: Plan, algorithm: string): number {
  if (algorithm === "full-search") return copiesIn(plan) + 1;
  if (["branch-and-bound", "hierarchical"].includes(algorithm))
    return 2 * (Math.min(copiesIn(plan), CEILINGS.searchDepth) + 1);
  if (algorithm !== "exact") return 0;
  // Listing a bank's ways takes two calls for each way, and one whenever the least draw on a stock is raised.
  const { banks, picksPerWay, quotasPerOption } = demandOf(plan);
  const stocks = plan.partitions.reduce((most, { shared }) => Math.max(most, shared.length), 0);
  const ways = CEILINGS.waysPerBank + 1;
  const byWays = banks && 2 * ways + Math.min(ways * stocks, picksPerWay * (1 + quotasPerOption));
  // Splitting a mix takes a call for each pool with copies, and those fit in the bits of one number.
  return Math.max(byWays, plan.pooled ? 32 : 0);
}

/** Banks that repeat an expression share its code, unless it names spares. */
function termsIn({ device, rules, quotas }: Plan): number {
  const all = [
    ...[...device.placements, ...rules].map(({ condition }) => condition),
    ...quotas.flatMap(({ per }) => per ?? []),
  ];
  const distinct = new Map(all.map((expression) => [JSON.stringify(expression), expression]));
  return [...distinct.values()].reduce((sum, expression) => sum + leavesOf(expression).length, 0);
}
