import { expect, it } from "vitest";
import { planOf } from "../device-tables/plan-of.ts";
import { prepareExact } from "../exact/prepare.ts";
import { deviceOf } from "../testing/arrays.ts";
import { insertionsOf } from "../testing/insertions.ts";
import { scoreOf } from "../testing/leaving.ts";
import { bestRepair } from "../testing/oracle.ts";
import { bestByShortSide, smallPlainLot, tangledPlainLot } from "../testing/plain.ts";
import { verify } from "../verify.ts";

it("agrees with brute force on small arrays, through three insertions with copies held back", () => {
  for (let seed = 1; seed <= 150; seed++) {
    const { device, dies } = smallPlainLot(seed, 6);
    expect(planOf(device).plain).toBeDefined();
    const solve = prepareExact(device);
    const hold = seed % 3 ? {} : { [device.spares[0].name]: 1 };
    for (const [at, first] of dies.entries()) {
      const given = { weak: first.weak, hold };
      const tests = insertionsOf(device, first, seed + at, (fails, die) => solve(fails, { ...die, ...given }));
      for (const { die, result } of tests) {
        const place = `device ${seed}, die ${die.name}`;
        expect(scoreOf(result), place).toEqual(bestRepair(device, die.fails, { ...die, ...given }));
        expect(verify(device, die.fails, result, { ...die, ...given }), place).toEqual([]);
      }
    }
  }
});

it("finds the best repair of tangled faults and crowds of weak cells, and a true bound when it is hurried", () => {
  const seen = { lost: 0, searched: 0, boundOnCost: 0, boundOnWeak: 0 };
  for (let seed = 1; seed <= 150; seed++) {
    const { device, dies } = tangledPlainLot(seed, 10);
    const solve = prepareExact(device);
    const hurry = prepareExact(device, { maxSteps: seed % 8, onOutOfSteps: () => seen.searched++ });
    for (const die of dies) {
      const place = `device ${seed}, die ${die.name}`;
      const [best, result, hurried] = [bestByShortSide(device, die), solve(die.fails, die), hurry(die.fails, die)];
      expect(scoreOf(result), place).toEqual(best);
      expect(result.optimal, place).toBe(best !== undefined);
      expect([result, hurried].flatMap((each) => verify(device, die.fails, each, die))).toEqual([]);
      if (hurried.boundOn === "cost") expect(hurried.weak?.length ?? 0, place).toBe(best.weak);
      if (hurried.boundOn) expect(hurried.bound, place).toBeLessThanOrEqual(best[hurried.boundOn]);
      else if (hurried.status !== "unsolved") expect(scoreOf(hurried), place).toEqual(best);
      if (hurried.boundOn) seen[hurried.boundOn === "cost" ? "boundOnCost" : "boundOnWeak"]++;
      if (!best) seen.lost++;
    }
  }
  for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(10);
});

const ARRAY = `Memory M { width: 8; height: 8; };
  Redundancy Rows { width: 8; height: 1; count: 2; };
  Placement P { source: Rows; target: M; };`;
const cols = (properties, where = "") =>
  `Redundancy Cols { count: 2; ${properties} }; Placement Q { source: Cols; target: M; expression: "${where}"; };`;

it.each([
  ["a line that no copy may take", cols("width: 1; height: 8;", "x != 3")],
  ["bands that slide", cols("width: 2; height: 8;")],
  ["bands that stop short of the edge", cols("width: 3; height: 8;", "x % 3 == 0")],
  ["segments", cols("width: 1; height: 4;", "y % 4 == 0")],
  ["a second kind of row", cols("width: 8; height: 1; cost: 2;")],
  ["a spare that overrides", cols("width: 1; height: 8; overrides: Rows;")],
  ["a limit", `${cols("width: 1; height: 8;")} Limit L { of: (Rows, Cols); max: 3; };`],
  ["a constraint", 'Constraint C { source: Rows; target: Rows; expression: "RS_y[2] == RT_y[2]"; };'],
  ["a pool", "Memory N { width: 8; height: 8; }; Placement Q { source: Rows; target: N; };"],
  ["ECC", "Memory N { width: 8; height: 8; ecc_word: 4; };"],
])("leaves a device with %s to the general method", (_, more) => {
  expect(planOf(deviceOf(ARRAY)).plain).toBeDefined();
  expect(planOf(deviceOf(`${ARRAY} ${more}`)).plain).toBeUndefined();
});
