import { expect, it, vi } from "vitest";
import { planOf } from "../device-tables/plan-of.ts";
import { exactSolver } from "../exact/solver.ts";
import { leastCost } from "../testing/oracle.ts";
import { groupedLot, pooledLot } from "../testing/pooled.ts";
import { verify } from "../verify.ts";
import { INFEASIBLE, OPTIMAL, UNDECIDED } from "../workspace/outcome.ts";
import { Pooling } from "./pooling.ts";
import { Sectioning } from "./sections.ts";

const byBruteForce = (device) => (fails) => leastCost(device, fails);

function bySearch(device) {
  const search = exactSolver({ ...planOf(device), plain: undefined, pooled: undefined });
  return (fails) => search(fails).cost;
}

/** `oracleFor` gives a function from a die's fails to their least cost. */
function expectLeastCosts(Method, lots, oracleFor) {
  const spy = vi.spyOn(Method.prototype, "solve");
  for (const [seed, { device, dies }] of lots.entries()) {
    const [solve, oracle] = [exactSolver(planOf(device)), oracleFor(device)];
    for (const { name, fails } of dies) {
      const result = solve(fails);
      expect(result.cost, `device ${seed}, die ${name}`).toBe(oracle(fails));
      expect(verify(device, fails, result), `device ${seed}, die ${name}`).toEqual([]);
    }
  }
  const outcomes = spy.mock.results.map(({ value }) => value);
  spy.mockRestore();
  return [OPTIMAL, INFEASIBLE, UNDECIDED].map((outcome) => outcomes.filter((each) => each === outcome).length);
}

it("agrees with brute force on small banks that share pools and limits", () => {
  const lots = Array.from({ length: 200 }, (_, seed) => pooledLot(seed, 6, 1));
  const [repaired, lost] = expectLeastCosts(Pooling, lots, byBruteForce);
  expect(Math.min(repaired, lost)).toBeGreaterThan(100);
});

it("agrees with the search on larger ones, and leaves it the dies that narrow copies do not fit", () => {
  const lots = Array.from({ length: 200 }, (_, seed) => pooledLot(seed, 12, 3));
  const [repaired, lost, undecided] = expectLeastCosts(Pooling, lots, bySearch);
  expect(Math.min(repaired, lost)).toBeGreaterThan(300);
  expect(undecided).toBeGreaterThan(0);
});

it.each([
  ["brute force", 1, byBruteForce],
  ["the search", 3, bySearch],
])("agrees with %s on groups that share address bits", (_, scale, oracleFor) => {
  const lots = Array.from({ length: 120 }, (_, seed) => groupedLot(seed, 8, scale));
  const [repaired, lost, undecided] = expectLeastCosts(Sectioning, lots, oracleFor);
  expect(Math.min(repaired, lost)).toBeGreaterThan(50);
  expect(undecided).toBeGreaterThan(0);
});
