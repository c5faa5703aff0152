import { describe, expect, it } from "vitest";
import { cellsOf, plainArray } from "../testing/arrays.ts";
import { failsOf } from "../testing/devices.ts";
import { leastCost, randomDevice, randomDies } from "../testing/index.ts";
import { consumptionOf } from "./consumption.ts";
import { consumptionDot, treeDot } from "./dot.ts";
import { MOST_STEPS_KEPT, recordTrace } from "./record-trace.ts";
import { pathTo, repairsAt } from "./trace-data.ts";
import { layOutTree, statesAt } from "./tree.ts";

const sentencesOf = ({ steps }) => steps.map(({ sentence }) => sentence);
const sitesOf = (repairs) => repairs.map(({ memory, row, col }) => `${memory} ${row} ${col}`).sort();

describe("a trace", () => {
  it("is one tree that leads to the cheapest repair, on random devices", () => {
    let inParts = 0;
    for (let seed = 1; seed <= 80; seed++) {
      const device = randomDevice(seed);
      for (const { fails } of randomDies(device, seed, 4)) {
        const trace = recordTrace(device, fails);
        const { records, steps, result } = trace;
        expect(new Set(layOutTree(trace).map(({ depth, lane }) => `${depth} ${lane}`)).size).toBe(records.length);
        expect(consumptionOf(trace).nodes.flatMap(({ left }) => left.filter((count) => count < 0))).toEqual([]);
        if (result.status !== "repaired" || trace.omitted > 0) continue;
        const { record } = steps.at(-1);
        expect(records[record].cost, `device ${seed}`).toBe(leastCost(device, fails));
        expect(sitesOf(pathTo(trace, record).flatMap((at) => records[at].repair ?? []))).toEqual(
          sitesOf(result.repairs),
        );
        if (steps.filter(({ kind }) => kind === "began").length > 1) inParts++;
      }
    }
    expect(inParts).toBeGreaterThan(0);
  });

  it("tells why must-repair is forced, and where it sticks", () => {
    const fails = cellsOf([0, 0], [0, 1], [1, 2], [1, 3]);
    expect(sentencesOf(recordTrace(plainArray(8, 1, 1), fails, { algorithm: "must-repair" }))).toEqual([
      "Must-repair starts on M.",
      "Must-repair places Rows at row 0: the other spares could cover at most 1 of the 2 failures counted there.",
      "Must-repair needs a spare over M row 1, column 2, and none that may sit there is left.",
      "No repair exists.",
    ]);
  });

  it("leaves faulty copies out of the stock", () => {
    const trace = recordTrace(plainArray(8, 2, 1), failsOf([0, 3, 0], [0, 3, 1], [1, 0, 4]));
    expect(repairsAt(trace, 1)).toEqual([{ spare: "Rows", index: 1, memory: "M", row: 3, col: 0 }]);
    expect(consumptionOf(trace).nodes.map(({ left }) => left.join())).toEqual(["1,1", "0,1"]);
    expect([0, 1].map((step) => statesAt(trace, step)[1])).toEqual(["unborn", "forced"]);
    expect(treeDot(trace)).toContain('1 [label="#1, cost 1\\nRows at row 3"');
    expect(consumptionDot(trace)).toContain('0 -> 1 [label=" 1"]');
  });

  it("is cut short, and still ends with the result", () => {
    const fails = cellsOf(...Array.from({ length: 12 }, (_, at) => [at, at]));
    const trace = recordTrace(plainArray(16, 6, 6), fails, { options: { estimate: false } });
    expect(trace.steps).toHaveLength(MOST_STEPS_KEPT);
    expect(sentencesOf(trace).at(-1)).toMatch(/^The trace leaves out [\d,]+ further steps\. .* at cost 12/);
    expect(repairsAt(trace, MOST_STEPS_KEPT - 1)).toHaveLength(12);
  });
});
