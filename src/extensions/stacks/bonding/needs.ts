import { Memo } from "../../../base/memo.ts";
import type { FailMap } from "../../../faults/die.ts";
import { joinFails } from "../../../faults/fail-map.ts";
import { createBareSolver } from "../../../repair/create-solver.ts";
import type { Solver } from "../../../repair/solver.ts";
import { type Counts, isWithin, leastOf, total } from "./frontiers.ts";
import { type Lines, linesOf, type Part, spoilt } from "./parts.ts";

/** Past these, listing the ways to repair a part costs more than repairing the stacks that are asked about. */
const MOST = { poolsInPairs: 6, pools: 3, copies: 2048, probes: 300, steps: 200_000 };

/** Every least count of copies that repairs a part's failures; undefined where they cannot be listed. */
export type Needs = readonly Counts[] | undefined;

/** A dense die is like no other, and its key would be vast. */
export function mayRecur(fails: FailMap): boolean {
  return fails.length <= 3 * 4096;
}

/** Without constraints, a layer's repair bears on the others only by the count of copies that it takes. */
export function needsFinders(parts: readonly Part[], layers: number): ((fails: FailMap) => Needs)[] {
  const finders = new Memo();
  return parts.map((part) => {
    const { pools, device } = part;
    const isListable =
      !pools.some(({ constrained }) => constrained) &&
      pools.length <= (layers === 2 ? MOST.poolsInPairs : MOST.pools) &&
      total(device.spares.map(({ count }) => count)) <= MOST.copies;
    return isListable ? finders.get(JSON.stringify(device), () => finderFor(part)) : () => undefined;
  });
}

function finderFor(part: Part): (fails: FailMap) => Needs {
  const [known, solve] = [new Memo(), createBareSolver(part.device, { maxSteps: MOST.steps })];
  return (fails) => {
    if (!mayRecur(fails)) return listNeeds(part, solve, fails);
    return known.get(part.array ? patternOf(linesOf(part.array, fails)) : fails.join(), () =>
      listNeeds(part, solve, fails),
    );
  };
}

/** In a plain array only which failures share a line matters, and few such patterns make up a lot. */
function patternOf({ rows, columns, byRow }: Lines): string {
  const ranks = new Map<number, number>();
  const rankOf = (column: number): number => {
    if (!ranks.has(column)) ranks.set(column, ranks.size);
    return ranks.get(column) ?? 0;
  };
  return `${rows.size} ${columns.size} ${byRow.map((row) => row.map(rankOf)).join(" ")}`;
}

/** Any other least repair within a limit takes fewer of some pool than the one found, so each pool is cut in turn. */
function listNeeds({ device, pools }: Part, solve: Solver, fails: FailMap): Needs {
  const all = pools.map((_, pool) => device.spares[pool].count);
  const [found, tooFew]: Counts[][] = [[], []];
  const limits = new Map<string, Counts>([[all.join(), all]]);
  let probes = 0;
  for (const limit of limits.values()) {
    if (tooFew.some((other) => isWithin(limit, other))) continue;
    let used = found.find((counts) => isWithin(counts, limit));
    if (!used) {
      const entries: number[] = [];
      for (const [pool, count] of limit.entries()) {
        for (let copy = count; copy < all[pool]; copy++) entries.push(...spoilt(device, pool, copy));
      }
      const { status, repairs } = solve(joinFails([fails, entries]));
      if (status === "unsolved" || ++probes > MOST.probes) return undefined;
      if (status === "unrepairable") {
        tooFew.push(limit);
        continue;
      }
      used = pools.map((_, pool) => repairs.filter(({ spare }) => spare === device.spares[pool].name).length);
      found.push(used);
    }
    for (const [pool, count] of used.entries()) {
      const cut = limit.with(pool, count - 1);
      if (count > 0) limits.set(cut.join(), cut);
    }
  }
  return leastOf(found);
}
