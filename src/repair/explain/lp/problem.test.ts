import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { WHOLE } from "../../../faults/die.ts";
import { createSolver } from "../../create-solver.ts";
import { deviceOf } from "../../testing/arrays.ts";
import { glpsol } from "../../testing/glpsol.ts";
import { randomDevice, randomDies } from "../../testing/index.ts";
import { insertionsOf, lotWithOverrides } from "../../testing/insertions.ts";
import { smallLotWithWeakCells } from "../../testing/leaving.ts";
import { bestRepair } from "../../testing/oracle.ts";
import { diesWithLines } from "../../testing/whole-lines.ts";
import { lpProblemOf } from "./problem.ts";

const SEEDS = Array.from({ length: 30 }, (_, at) => at + 1);
const POLICIES = ["fewest-left", "fewest-spares", "spares-only"];
const dieOf = (...cells) => ({ name: "d", fails: Int32Array.from(cells.flat()) });
const ROWS = `Memory M { width: 8; height: 8192; };
  Redundancy Rows { width: 8; height: 1; count: 2; };
  Placement P { source: Rows; target: M; expression: "y > 0"; };`;

/** Holds glpsol's answer to brute force on each case, of which many must be repairable and many not. */
function judge(casesOf) {
  const repairable = SEEDS.flatMap((seed) =>
    casesOf(seed).map(({ device, die }) => {
      const ecc = POLICIES[seed % 3];
      const { text, prices } = lpProblemOf(device, die, { ecc });
      const best = bestRepair(device, die.cells ?? die.fails, { ...die, ecc });
      const objective = best ? best.cost + best.weak * prices.weak + best.left * prices.ecc : null;
      expect(glpsol(text), `seed ${seed}, die ${die.name}`).toBe(objective);
      return Boolean(best);
    }),
  );
  for (const kind of [true, false]) expect(repairable.filter((each) => each === kind).length).toBeGreaterThan(4);
}

test("glpsol agrees with brute force on constraints, placed and faulty spares, and whole lines", () => {
  judge((seed) => {
    const device = randomDevice(seed);
    return [...randomDies(device, seed, 2), ...diesWithLines(device, seed, 1)].map((die) => ({ device, die }));
  });
});

test("and on shapes, limits, ECC and weak cells", () => {
  judge((seed) => {
    const { device, dies } = smallLotWithWeakCells(seed, 2);
    return dies.map((die) => ({ device, die }));
  });
});

test("and at later insertions", () => {
  judge((seed) => {
    const { device, dies } = lotWithOverrides(seed, 1);
    return insertionsOf(device, dies[0], seed, createSolver(device)).map(({ die }) => ({ device, die }));
  });
});

test("a die with no faults costs nothing, and one that nothing covers has no solution", () => {
  const answers = [dieOf(), dieOf([0, 0, 3])].map((die) => glpsol(lpProblemOf(deviceOf(ROWS), die).text));
  expect(answers).toEqual([0, null]);
});

test("users' names stay in short comments", () => {
  const name = `é\nEnd\r\n*\\ ${"x".repeat(400)}`;
  const { text } = lpProblemOf(deviceOf(ROWS), { ...dieOf([0, 1, 1]), name });
  expect(text.split("\n").filter((line) => !/^[ -~]{0,100}$/.test(line))).toEqual([]);
  expect(glpsol(text)).toBe(1);
});

test("a dead row of a 16 Gbit die has a row for each column select line", () => {
  const device = deviceOf(readFileSync("examples/16-gbit.rml", "utf8"));
  const { text } = lpProblemOf(device, dieOf([3, 40_001, WHOLE], [31, 65_535, 8191]));
  expect([text.match(/^ cover/gm).length, glpsol(text)]).toEqual([1025, 3]);
});

test("refuses a constraint with too many pairs, by name", () => {
  const device = deviceOf(`${ROWS} Constraint Apart { source: Rows; target: Rows; expression: "RS_y != RT_y + 1"; };`);
  expect(() => lpProblemOf(device, dieOf([0, WHOLE, 1]))).toThrow(/more than 20,000,000 .* constraint Apart/);
});
