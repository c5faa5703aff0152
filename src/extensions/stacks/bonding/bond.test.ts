import { expect, test } from "vitest";
import { withLaterFeature } from "../../../faults/testing/later-features.ts";
import { cellsOf, plainArray } from "../../../repair/testing/arrays.ts";
import { bondLot, MAX_DIES } from "./bond.ts";
import { chooseGroups } from "./choose.ts";
import { NO_MARGINS } from "./margins.ts";
import { bondingCsv } from "./report.ts";
import { stackSolver } from "./stack-solver.ts";
import { surveyLot } from "./survey.ts";
import { dieWith } from "./testing/lots.ts";
import { viaCurve } from "./via-curve.ts";

const PAIRS = { layers: 2, scope: "all" } as const;
const goodBy = ({ others }) => Object.fromEntries(others.map(({ method, good }) => [method, good]));

/** Made to fit the yields in figure 2 of Jiang, Ye and Xu 2010. */
const EIGHT = [
  ...[dieWith("A1", 0, 0), dieWith("A2", 0, 0), dieWith("C1", 4, 2), dieWith("C2", 4, 2)],
  ...[dieWith("B1", 3, 0), dieWith("D1", 5, 0), dieWith("B2", 0, 3), dieWith("D2", 5, 0)],
];

test("eight dies give one stack by self-repair, and three by matching", () => {
  const bonding = bondLot(plainArray(64, 2, 2), EIGHT, PAIRS);
  expect(bonding.stacks.map(({ dies }) => dies.map(([letter]) => letter).join("")).sort()).toEqual(["AC", "AC", "BB"]);
  expect(bonding).toMatchObject({ unused: ["D1", "D2"], bound: 3, vias: 4, warnings: [] });
  expect(goodBy(bonding)).toMatchObject({ "self-repairable": 1, unselected: 1, reparability: 3, iterative: 3 });
  expect(bonding.dies.map((die) => die.class).slice(1, 6)).toEqual([
    "fault-free",
    ...Array(3).fill("inter-repairable"),
    "irreparable",
  ]);
});

test("Lee's selection bonds B with C, and A with D", () => {
  const lot = [dieWith("A", 0, 2, 1), dieWith("B", 2, 1, 1), dieWith("C", 0, 1), dieWith("D", 2, 0)];
  const { attempts } = chooseGroups(surveyLot(plainArray(64, 1, 2), lot, PAIRS), {
    ...PAIRS,
    local: 0,
    margins: NO_MARGINS,
  });
  const { good } = attempts.find(({ method }) => method === "selection");
  expect(good.map((dies) => dies.map(({ name }) => name).join(""))).toEqual(["BC", "AD"]);
});

test("the sufficient condition misses a pair, and the necessary one bonds a bad pair", () => {
  const inOneRow = { name: "a", fails: cellsOf([1, 1], [1, 2]) };
  expect(goodBy(bondLot(plainArray(64, 1, 1), [inOneRow, dieWith("b", 2, 0)], PAIRS))).toMatchObject({
    reparability: 0,
    irreparability: 1,
  });
  const { others } = bondLot(plainArray(64, 1, 1), [dieWith("a", 1, 0), dieWith("b", 2, 0)], PAIRS);
  expect(others).toContainEqual({ method: "irreparability", bonded: 1, good: 0 });
});

test("six single cells pass Lee's conditions and leave no spare row, so they are not bonded", () => {
  const lot = [dieWith("a", 0, 0, 3), dieWith("b", 0, 0, 3)];
  const bonding = bondLot(plainArray(64, 1, 2), lot, { ...PAIRS, margins: { rows: 1, columns: 0, total: 0 } });
  expect(bonding.others).toContainEqual({ method: "selection", bonded: 1, good: 0 });
  expect(bonding).toMatchObject({ stacks: [], warnings: [expect.stringContaining("do not guarantee")] });
});

test.each([
  [{ rows: 2, columns: 0, total: 2 }, 0],
  [{ rows: 0, columns: 2, total: 2 }, 2],
])("a repair leaves the margins %o unused", (margins, rows) => {
  const lot = [dieWith("a", 0, 0, 3), dieWith("b", 0, 0, 1)];
  const { stacks, warnings } = bondLot(plainArray(64, 1, 2), lot, { ...PAIRS, margins });
  expect(stacks[0].repairs.filter(({ spare }) => spare.endsWith("Rows"))).toHaveLength(rows);
  expect(warnings).toEqual([]);
  expect(bondLot(plainArray(64, 1, 2), lot, { ...PAIRS, margins: { ...margins, total: 3 } }).stacks).toEqual([]);
});

test("local search makes a stack that the greedy selection cannot", () => {
  const lot = [5, 4, 4, 3, 2, 2, 2, 2].map((cells, at) => dieWith(`d${at}`, 0, 0, cells));
  const bonding = bondLot(plainArray(64, 1, 2), lot, { layers: 4, scope: "all" });
  expect([goodBy(bonding).selection, bonding.stacks.length, bonding.bound]).toEqual([1, 2, 2]);
});

test("a pair that the solver gives up on is undecided, and counts towards the bound", () => {
  // Only the rows for the long ring and the columns for the short one will do, which takes a search.
  const ringOf = (first, length) =>
    Array.from({ length }, (_, at) => [at, (at + 1) % length].map((next) => [first + at, first + next])).flat();
  const ring = [...ringOf(0, 3), ...ringOf(10, 5)];
  const device = plainArray(64, 5, 3);
  const condition = { kind: "comparison", operator: "!=", left: rowOf("source"), right: rowOf("target") } as const;
  const constraints = [{ name: "C", source: 0, target: 0, pairs: "all", condition, text: "RS_y != RT_y", named: [] }];
  const lot = ["a", "b"].map((name) => ({ name, fails: cellsOf(...ring) }));
  const bonding = bondLot({ ...device, constraints }, lot, { ...PAIRS, maxSteps: 1 });
  expect(bonding).toMatchObject({ stacks: [], bound: 1, warnings: [expect.stringContaining("gave up")] });
  expect(bonding.dies[0].class).toBe("undecided");
  expect(bondLot({ ...device, constraints }, lot, PAIRS).stacks).toHaveLength(1);
});

function rowOf(of: string) {
  return { kind: "position", of, axis: "y" };
}

test("self-repairable dies are bonded even where the repair of their stack is too hard to find", () => {
  // A square of faults takes a search, where some row is out of the spares' reach.
  const square = [20, 21].flatMap((row) => [0, row, 20, 0, row, 21]);
  const fails = ["a", "b", "c", "d"].map((name) => Int32Array.of(...dieWith(name, 0, 2).fails, ...square));
  const options = { layers: 4, scope: "all", local: 1 } as const;
  const plain = plainArray(64, 2, 2);
  const condition = { kind: "comparison", operator: "!=", left: rowOf("source"), right: { kind: "number", value: 50 } };
  const device = {
    ...plain,
    placements: plain.placements.with(0, { ...plain.placements[0], condition, text: "y != 50" }),
  };
  const solver = stackSolver(device, options, 1);
  expect(solver.solve(fails).status).toBe("unsolved");
  const { repairs } = solver.repair(fails);
  expect(repairs.map(({ spare }) => spare.slice(0, 4))).toEqual(repairs.map(({ memory }) => memory.slice(0, 4)));
  expect(repairs).toHaveLength(16);
});

test("neighbours share within their pair only", () => {
  const lot = [dieWith("a", 5, 0), dieWith("b", 0, 0), dieWith("c", 0, 0), dieWith("d", 3, 0), dieWith("e", 1, 0)];
  const bond = (scope) => bondLot(plainArray(64, 2, 2), lot, { layers: 4, scope });
  expect(bond("neighbours").unused).toEqual(["a"]);
  expect(bond("none").stacks).toEqual([]);
  expect([bond("neighbours").dies[0].class, bond("all").dies[0].class]).toEqual(["irreparable", "inter-repairable"]);
});

test("yield rises with the vias", () => {
  const points = viaCurve(plainArray(64, 2, 2), EIGHT, PAIRS);
  expect(points.map(({ vias, stacks }) => `${vias} vias: ${stacks}`)).toEqual(["0 vias: 1", "2 vias: 2", "4 vias: 3"]);
});

test("the bonding list keeps names as text", () => {
  const device = plainArray(64, 1, 1);
  const lot = [dieWith("=1+1", 0, 0), dieWith("a,b", 2, 0), dieWith("c", 3, 0)];
  expect(bondingCsv(device, bondLot(device, lot, PAIRS)).split("\n")).toEqual([
    "stack,layer,die,class,spare,index,memory,row,col",
    "0,0,'=1+1,fault-free,,,,,",
    expect.stringMatching(/^0,1,"a,b",inter-repairable,L\[[01]\]\.Rows,0,L\[1\]\.M,[01],0$/),
    expect.stringMatching(/^0,1,"a,b",inter-repairable,L\[[01]\]\.Rows,0,L\[1\]\.M,[01],0$/),
    ",,c,irreparable,,,,,",
    "",
  ]);
});

test("refuses what it cannot do", () => {
  const [device, margins] = [plainArray(64, 1, 1), { rows: 1, columns: 0, total: 1 }];
  expect(() => bondLot(device, [], { layers: 3, scope: "neighbours" })).toThrow("whole groups of 2");
  expect(() => bondLot(device, [], { ...PAIRS, local: 1, margins })).toThrow("shared by all layers");
  expect(() => bondLot(device, Array(MAX_DIES + 1).fill(EIGHT[0]), PAIRS)).toThrow("at most 10,000 dies");
});

test.each(["device", "die"])("matching refuses a feature that a %s gains later", (of) => {
  const refusal = withLaterFeature(of);
  expect(() => bondLot(plainArray(64, 2, 2), EIGHT, PAIRS)).toThrow(refusal);
  expect(() => viaCurve(plainArray(64, 2, 2), EIGHT, PAIRS)).toThrow(refusal);
});
