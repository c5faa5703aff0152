import { expect, test } from "vitest";
import { createGenerator } from "../faults/models/generator.ts";
import { parseFaults } from "../faults/models/spec.ts";
import { cellsOf, deviceOf, plainArray } from "../repair/testing/arrays.ts";
import { checkedFit } from "./fit-check.ts";
import { report } from "./make-report.ts";
import { policyNotes } from "./policy-notes.ts";
import { lotField, packed } from "./real-lot.ts";
import { reportCsv } from "./report-csv.ts";
import { mergeTallies } from "./tallies.ts";
import { meanOverRepaired, reportOf, reportOn, runSlice, studyOf, TIED } from "./testing/studies.ts";

const MODEL = `
  Memory M { width: 64; height: 64; ecc_word: 8; }
  Redundancy Rows { width: 64; height: 1; count: 2; }
  Placement P { source: Rows; target: M; }`;
const DEVICE = deviceOf(MODEL);
const POLICIES = ["exact", { name: "exact", options: { ecc: "fewest-spares" } }];
const DRAWN = { faults: "fixed:count=1,lone=0.002,weak=0.4", dies: 40 };

test("two policies are compared by what each leaves, with a note on their aims", () => {
  // Three hard cells and a weak one, each in a row of its own.
  const lot = [{ fails: cellsOf([1, 1], [2, 1], [3, 1]), weak: cellsOf([4, 1]) }];
  const found = reportOn(MODEL, { algorithms: POLICIES }, lot);
  expect(found.results).toMatchObject([
    { eccCells: 1, weakCells: 1, meanCost: 2, notProvedBest: 0 },
    { eccCells: 3, weakCells: 0, meanCost: 1, notProvedBest: 0 },
  ]);
  const study = studyOf({ algorithms: POLICIES });
  expect(policyNotes(study, found)).toEqual([
    expect.stringContaining("fewest-spares) leaves cells to ECC to save"),
    expect.stringContaining("weak cells comes before cost"),
  ]);
  expect(policyNotes(study, reportOf(TIED, { algorithms: POLICIES, dies: 5 }))).toEqual([]);
  expect(reportCsv(study, found)).toMatch(/at_best_high,ecc_cells,weak_cells,not_proved_best\n/);
});

test("drawn weak cells reach the solver", () => {
  const [{ weakCells, eccCells }] = reportOf(DEVICE, DRAWN).results;
  expect(weakCells).toBeCloseTo(meanOverRepaired(DEVICE, DRAWN, "exact", ({ weak = [] }) => weak.length));
  expect(eccCells).toBeCloseTo(meanOverRepaired(DEVICE, DRAWN, "exact", ({ ecc = [] }) => ecc.length));
});

test("repairs that a small budget leaves unproved are counted, and a heuristic has no such count", () => {
  const fields = { faults: "fixed:count=36", dies: 200, algorithms: [{ name: "exact", maxSteps: 1 }, "most-repair"] };
  // So crowded that some dies need a search.
  const found = reportOf(plainArray(16, 8, 8), fields);
  const { repaired, notProvedBest } = found.results[0];
  expect(notProvedBest).toBeGreaterThan(0);
  expect(notProvedBest).toBeLessThanOrEqual(repaired);
  expect(found.results[1].notProvedBest).toBeNull();
  expect(policyNotes(studyOf(fields), found)).toEqual([expect.stringContaining("not proved best")]);
});

test("an algorithm that takes no weak cells is refused just where there are some", () => {
  const algorithms = ["exact", "most-repair"];
  const question = { kind: "fault-sweep", parameter: "weak", values: [0, 0.5] };
  const reason = expect.stringContaining('most-repair does not accept the feature "weak-cells"');
  const plain = MODEL.replace("ecc_word: 8;", "");
  expect(reportOn(plain, { ...DRAWN, algorithms, question }).refused).toMatchObject([{ point: 1, reason }]);
  const lot = [{ fails: cellsOf() }, { fails: cellsOf(), weak: cellsOf([4, 1]) }];
  expect(reportOn(plain, { algorithms }, lot)).toMatchObject({
    results: [{ good: 1, repaired: 1 }],
    refused: [{ reason }],
  });
  expect(() => reportOn(plain, { faults: "fixed:count=3,weak=0.5" })).toThrow("as in lone=1e-6");
});

test("a lot keeps its weak cells on the way to a worker, in its digest, and where a spare is taken away", () => {
  const die = { fails: cellsOf([1, 1]), weak: Int32Array.of(0, 2, 2, 1, 1, 0) };
  expect(packed([die, die])).toEqual([die, die]);
  expect(lotField("lot", [die]).digest).not.toBe(lotField("lot", [{ ...die, weak: cellsOf([2, 2]) }]).digest);
  const question = { kind: "spare-sweep", axes: [{ spare: "Rows", counts: [1, 2, 3] }] };
  expect(reportOn(MODEL, { question }, [die]).results.map(({ weakCells }) => weakCells)).toEqual([1, 1, 0]);
});

test("a weak cell in a spare rules its copy out when dies are binned", () => {
  const fails = cellsOf([1, 1], [1, 2], [2, 1], [2, 2]);
  const lot = [{ fails }, { fails, weak: Int32Array.of(1, 0, 0) }];
  expect(reportOn(MODEL, { salvage: true }, lot).results[0].salvage.usableCapacity).toBe(0.5);
});

test("a shard that does not count what is left merges, and then the report does not say", () => {
  const study = studyOf(DRAWN);
  const [old, recent] = [runSlice(DEVICE, study, 0, 20), runSlice(DEVICE, study, 20, 40)];
  delete old.counts[0][0].measures.leftovers;
  for (const sum of [mergeTallies(old, recent), mergeTallies(recent, old)]) {
    expect(report(DEVICE, study, sum).results[0]).not.toHaveProperty("eccCells");
  }
});

test("the check of a fit counts a die with only weak cells as repaired, and tells its progress", () => {
  const draw = createGenerator(DEVICE, parseFaults("fixed:count=0,lone=0.0002,weak=1"), 1);
  const lot = Array.from({ length: 400 }, (_, die) => draw(die));
  const stages = new Set();
  const [before] = checkedFit(DEVICE, lot, "poisson", (stage) => stages.add(stage)).yields;
  expect(before.lot.value).toBeCloseTo(0.44, 1);
  expect(before.fit.value).toBeCloseTo(0.44, 1);
  expect([...stages]).toEqual(["fitting", "checking"]);
});
