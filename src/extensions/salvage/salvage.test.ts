import { expect, test } from "vitest";
import { createGenerator } from "../../faults/models/generator.ts";
import { HAZARDS } from "../../faults/models/models.ts";
import { parseFaults } from "../../faults/models/spec.ts";
import { withLaterFeature } from "../../faults/testing/later-features.ts";
import { triplesOf } from "../../repair/explain/conflict.ts";
import { deviceOf } from "../../repair/testing/arrays.ts";
import { leastCost, randomDevice, randomDies } from "../../repair/testing/index.ts";
import { lotWithLimits } from "../../repair/testing/limits.ts";
import { Random } from "../../repair/testing/random.ts";
import { inspectRepairs } from "../../repair/verify.ts";
import { reportCsv } from "../../yield/report-csv.ts";
import { reportOf, studyOf } from "../../yield/testing/studies.ts";
import { largestSet } from "./largest-set.ts";
import { createSalvager } from "./salvage.ts";

const banks = (count, shared, where = "") =>
  deviceOf(`
    Module Bank {
      Memory M { width: 4; height: 4; } Redundancy Col { width: 1; height: 4; } Placement P { source: Col; target: M; }
    }
    Instance B { module: Bank; count: ${count}; }
    Redundancy Rows { width: 4; height: 1; count: ${shared}; } Placement S { source: Rows; target: B[*].M; expression: "${where}"; }`);

const without = (fails, isLost) => Int32Array.from(triplesOf(fails).flatMap((fail) => (isLost(fail[0]) ? [] : fail)));
const subsets = (size) =>
  Array.from({ length: 2 ** size }, (_, mask) => [...Array(size).keys()].filter((at) => (mask >> at) & 1));
const diesOf = (device, spec, count) => {
  const generate = createGenerator(device, parseFaults(spec), 1);
  return Array.from({ length: count }, (_, die) => generate(die).fails);
};

function fewestLost(device, fails) {
  const bySize = subsets(device.memories.length).sort((a, b) => a.length - b.length);
  return bySize.find(
    (lost) =>
      leastCost(
        device,
        without(fails, (block) => lost.includes(block)),
      ) !== null,
  ).length;
}

function expectLegal(device, fails, { lost, repairs, ecc }) {
  const rest = without(fails, (block) => lost.includes(device.memories[block]?.name));
  expect(inspectRepairs(device, rest, repairs, ecc).breaches).toEqual([]);
}

test("saves as many banks as brute force, by a legal repair", () => {
  const cases = Array.from({ length: 120 }, (_, seed) => {
    const device = randomDevice(seed);
    return [device, randomDies(device, seed, 5).map(({ fails }) => fails)];
  });
  cases.push([banks(5, 3), diesOf(banks(5, 3), "poisson:mean=14,spares=true", 12)]);
  for (let seed = 0; seed < 60; seed++) {
    const { device, dies } = lotWithLimits(seed, 4);
    cases.push([device, dies.map(({ fails }) => fails)]);
  }
  let partlyGood = 0;
  for (const [device, dies] of cases) {
    const salvage = createSalvager(device);
    for (const fails of dies) {
      const found = salvage(fails);
      expect([found.lost.length, found.largest]).toEqual([fewestLost(device, fails), true]);
      expectLegal(device, fails, found);
      if (found.capacity > 0 && found.capacity < 1) partlyGood++;
    }
  }
  expect(partlyGood).toBeGreaterThan(50);
});

test("the search finds a largest set where the greedy one is smaller", () => {
  let beaten = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const clashes = Array.from({ length: 7 }, () => [random.between(0, 3), random.between(4, 7), random.between(0, 7)]);
    const fits = (set) => !clashes.some((clash) => clash.every((item) => set.includes(item)));
    const all = subsets(8);
    const [found, greedy] = [1000, 0].map((trials) => largestSet(all.at(-1), fits, trials));
    const most = Math.max(...all.filter(fits).map(({ length }) => length));
    expect([found.items.length, found.proved, fits(found.items)]).toEqual([most, true, true]);
    expect(greedy.proved).toBe(false);
    if (greedy.items.length < most) beaten++;
  }
  expect(beaten).toBeGreaterThan(20);
});

test("twelve rivals are settled, and a search that is cut short says so", () => {
  const fails = Int32Array.from([...Array(12).keys()].flatMap((bank) => [bank, 0, 0, bank, 1, 1]));
  expect(createSalvager(banks(12, 6))(fails)).toMatchObject({ status: "unrepairable", capacity: 0.5, largest: true });
  expect(createSalvager(banks(12, 6), { maxTrials: 20 })(fails)).toMatchObject({ capacity: 0.5, largest: false });
});

test("a repair that gives up is never taken for a proof", () => {
  // With a row that no spare may take, dies need a search.
  const device = banks(4, 3, "y != 1");
  const [hasty, patient] = [createSalvager(device, { maxSteps: 1 }), createSalvager(device)];
  let unproved = 0;
  for (const fails of diesOf(device, "poisson:mean=20,pair=0.4", 200)) {
    const found = hasty(fails);
    expectLegal(device, fails, found);
    if (found.largest) expect(found.capacity).toBe(patient(fails).capacity);
    else unproved++;
  }
  expect(unproved).toBeGreaterThan(0);
});

test("a study that asks for it bins its dies by capacity", () => {
  const [device, fields] = [banks(4, 2), { faults: "poisson:mean=10", dies: 60 }];
  const shares = diesOf(device, fields.faults, 60).map((fails) => 1 - fewestLost(device, fails) / 4);
  const report = reportOf(device, { ...fields, salvage: true });
  const [{ salvage, yield: whole }] = report.results;
  const bins = [1, 0.75, 0.5, 0.25, 0].map((capacity) => ({
    capacity,
    dies: shares.filter((share) => share === capacity).length,
  }));
  expect(salvage.bins).toEqual(bins.filter(({ dies }) => dies > 0));
  expect(salvage.bins.length).toBeGreaterThan(2);
  expect(salvage.usableCapacity).toBeCloseTo(shares.reduce((a, b) => a + b) / 60);
  expect(salvage.wholeOrHalf).toBeCloseTo(whole + (bins[1].dies + bins[2].dies) / 120);
  expect(reportCsv(studyOf(fields), report)).toContain("dies_at_capacity_0.75");

  expect(reportOf(device, fields).results[0].salvage).toBeNull();
  expect(studyOf({ salvage: false })).toEqual(studyOf({}));
  expect(() => studyOf({ salvage: "yes" })).toThrow(/^salvage: .*true or false/);
  for (const { name, parts } of HAZARDS) {
    const question = { kind: "fault-sweep", parameter: name, values: [0, 0.1] };
    expect(() => studyOf({ salvage: true, faults: `poisson:mean=1,${name}=0.1` })).toThrow(`while ${parts} fail`);
    expect(() => studyOf({ salvage: true, question })).toThrow(`while ${parts} fail`);
  }
});

test.each(["device", "die"])("salvage refuses a feature that a %s gains later", (of) => {
  const refusal = withLaterFeature(of);
  expect(() => createSalvager(banks(2, 1))(Int32Array.of(0, 0, 0))).toThrow(refusal);
});
