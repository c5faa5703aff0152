import { expect, test } from "vitest";
import { prepareExact } from "../exact/prepare.ts";
import { deviceOf } from "../testing/arrays.ts";
import { cellsUnder, leastCost, legalPositions } from "../testing/oracle.ts";
import { Random } from "../testing/random.ts";
import { randomDevice } from "../testing/random-device.ts";
import { verify } from "../verify.ts";
import { planOf } from "./plan-of.ts";

/** Row pairs, single rows and columns in sections, so that there are gauges, on grains of several sizes. */
function grainedDevice(seed) {
  const [across, down] = [1 + (seed % 3), 1 + (seed % 2)];
  return deviceOf(`
    Memory M { width: ${6 * across}; height: ${8 * down}; }
    Redundancy Pairs { width: ${6 * across}; height: ${2 * down}; cost: 3; }
    Redundancy Rows { width: ${6 * across}; height: ${down}; cost: 2; }
    Redundancy Cols { width: ${across}; height: ${4 * down}; count: ${seed % 5 < 2 ? 1 : 2}; }
    Placement PPairs { source: Pairs; target: M; expression: "y % ${seed % 7 < 3 ? down : 2 * down} == 0"; }
    Placement PRows { source: Rows; target: M; expression: "y % ${down} == 0"; }
    Placement PCols { source: Cols; target: M; expression: "x % ${across} == 0 & y % ${4 * down} == 0"; }`);
}

/** Most cells under each copy, wherever it may sit, and perhaps a few others; in any order. */
function crowdedDie(device, random) {
  const cells = device.spares.flatMap(({ count, placed }, spare) => {
    const positions = placed ? [placed] : legalPositions(device, spare);
    const copies = Array.from({ length: positions.length && count }, () => ({ spare, ...random.pick(positions) }));
    return copies.flatMap((copy) => cellsUnder(device, copy).map(({ x, y }) => [copy.memory, y, x]));
  });
  const { width, height } = device.memories[0];
  for (let more = random.pick([0, 0, 1, 12]); more > 0; more--)
    cells.push([0, random.below(height), random.below(width)]);
  return Int32Array.from(random.shuffled(cells).flat());
}

test.for([
  ["grains and gauges", grainedDevice, 42],
  ["random devices", randomDevice, 120],
])("crowded dies get the answers of brute force on %s", ([, deviceFor, count]) => {
  const seen = { repaired: 0, unrepairable: 0, pastTheBound: 0 };
  for (let seed = 0; seed < count; seed++) {
    const [device, random] = [deviceFor(seed), new Random(seed)];
    const solve = prepareExact(device);
    for (let die = 0; die < 4; die++) {
      const fails = crowdedDie(device, random);
      const result = solve(fails);
      expect(result.cost, `seed ${seed}, die ${die}`).toBe(leastCost(device, fails));
      expect(verify(device, fails, result)).toEqual([]);
      seen[result.status]++;
      if (fails.length / 3 > planOf(device).stored.most) seen.pastTheBound++;
    }
  }
  for (const each of [seen.repaired, seen.unrepairable, seen.pastTheBound]) expect(each).toBeGreaterThan(20);
});
