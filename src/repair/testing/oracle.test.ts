import { expect, test } from "vitest";
import { check } from "../../language/check/check.ts";
import { toFlat } from "../../language/export/flat.ts";
import { failsOf, smallDevice } from "./devices.ts";
import { leastCost, randomDevice, randomDies } from "./index.ts";

test.each([
  ["no faults", [], 0],
  ["a cell under the placed row", [0, 7, 3], 0],
  ["an even column", [0, 1, 2], 1],
  ["an odd column", [0, 1, 3], 3],
  ["two rows in one half", [0, 1, 3, 0, 2, 3], 6],
  ["two rows in different halves", [0, 1, 3, 0, 4, 3], null],
  ["both columns faulty", [0, 1, 2, 2, 0, 0, 2, 5, 1], 3],
])("the least cost with %s", (_, cells, cost) => {
  expect(leastCost(smallDevice(), failsOf(...cells))).toBe(cost);
});

test("a random device is legal, and means the same when read from its text", () => {
  for (let seed = 0; seed < 300; seed++) {
    const device = randomDevice(seed);
    const text = toFlat(device, new Map());
    const checked = check(text);
    expect(
      checked.diagnostics.filter(({ severity }) => severity === "error"),
      text,
    ).toEqual([]);
    for (const { fails } of randomDies(device, seed, 3)) {
      expect(leastCost(checked.device, fails), text).toBe(leastCost(device, fails));
    }
  }
});

test("random dies are a fair mix, and every feature of the language decides some of them", () => {
  const without = {
    constraints: (device) => ({ ...device, constraints: [] }),
    sameIndex: (device) => ({ ...device, constraints: device.constraints.map((c) => ({ ...c, pairs: "all" })) }),
    named: (device) => ({ ...device, constraints: device.constraints.filter((c) => c.named.length === 0) }),
    placed: (device) => ({ ...device, spares: device.spares.map((spare) => ({ ...spare, placed: undefined })) }),
  };
  const tally = { dies: 0, unrepairable: 0, constraints: 0, sameIndex: 0, named: 0, placed: 0 };
  for (let seed = 0; seed < 240; seed++) {
    const device = randomDevice(seed);
    for (const { fails } of randomDies(device, seed, 8)) {
      const cost = leastCost(device, fails);
      tally.dies++;
      if (cost === null) tally.unrepairable++;
      for (const [feature, strip] of Object.entries(without)) {
        if (tally[feature] < 10 && leastCost(strip(device), fails) !== cost) tally[feature]++;
      }
    }
  }
  expect(tally).toMatchObject({ constraints: 10, sameIndex: 10, named: 10, placed: 10 });
  expect(tally.unrepairable / tally.dies).toBeGreaterThan(0.2);
  expect(tally.unrepairable / tally.dies).toBeLessThan(0.6);
});
