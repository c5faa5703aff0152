import { expect, test } from "vitest";
import { labelOf } from "../../faults/die.ts";
import { readFails } from "../../faults/read.ts";
import { readClaims } from "../audit/claims.ts";
import { createSolver } from "../create-solver.ts";
import { csvWriter, JSON_LINES, writeResults } from "../export/results.ts";
import { deviceOf } from "../testing/arrays.ts";
import { readEarlierResults } from "./earlier-results.ts";
import { holdOf } from "./hold.ts";
import { matchEarlier } from "./priors.ts";

const device = deviceOf(`
  Module Bank {
    Memory M { width: 8; height: 8; ecc_word: 8; };
    Redundancy Rows { width: 8; height: 1; count: 2; };
    Placement P { source: Rows; target: M; };
  };
  Instance B { module: Bank; count: 3; };`);
const row = (index, at) => ({ spare: "B[0].Rows", index, memory: "B[0].M", row: at, col: 0 });
const HEADER = "die,status,spare,index,memory,row,col";
const match = (lot, ...texts) =>
  matchEarlier(device, lot, readEarlierResults(texts.map((text, at) => ({ name: `f${at}`, text }))));

const log = (...lines) => readFails(device, `lot,wafer,die,memory,row,col\n${lines.join("\n")}\n`);
const sorted = log(
  ...["01,007,B[0].M,1", "02,007,B[0].M,2", '02,"=a;b",B[0].M,3'].flatMap((at) => [`L,${at},0`, `L,${at},1`]),
  ...[4, 5].flatMap((at) => [`L,02,'q,B[0].M,${at},0`, `L,02,'q,B[0].M,${at},1`]),
  "L,02,'q,B[0].M,6,0",
).map((die) => ({ ...labelOf(die), ...createSolver(device)(die.fails) }));
const csv = writeResults(csvWriter(device, undefined, ["lot", "wafer"], true), sorted);
const [header, ...lines] = csv.trimEnd().split("\n");

test.each([
  ["JSON lines", writeResults(JSON_LINES, sorted)],
  ["CSV", csv],
  ["CSV from Windows", `\uFEFFsep=;\r\n${csv.replaceAll(",", ";").replaceAll("\n", "\r\n")};;;\r\n`],
  ["sorted and joined CSV", [header, ...lines.slice(4), header, ...lines.slice(0, 4).reverse()].join("\n")],
])("finds dies in %s, although a smaller lot names them otherwise", (_, text) => {
  const { priors, absent } = match(log("L,2,007,B[0].M,0,0", 'L,2,"=a;b",B[0].M,0,0', "L,2,'q,B[0].M,0,0"), text);
  expect(priors.map((prior) => prior.map(({ row }) => row).sort())).toEqual([[2], [3], [4, 5]]);
  expect(absent).toBe(1);
});

test("files add up, in either spelling, and a die need be in only one", () => {
  const first = `${HEADER}\na,repaired,B_0_Rows,0,B_0_M,1,0\nb,good,,,,,\nc,good,,,,,\nd,good,,,,,`;
  const second = `${HEADER}\na,repaired,B[0].Rows,1,B[0].M,2,0\nc,good,,,,,\nd,unrepairable,,,,,`;
  expect(match([{ name: "a" }, { name: "b" }], first, second)).toEqual({
    priors: [[row(0, 1), row(1, 2)], []],
    absent: 1,
  });
});

test("a die without a name is found by its position", () => {
  const text = [1, 2].map((x) => JSON.stringify({ die: `d${x}`, x, y: -1, status: "repaired", repairs: [row(0, x)] }));
  expect(match([{ name: "X2Y-1", x: 2, y: -1 }], text.join("\n")).priors).toEqual([[row(0, 2)]]);
});

test.each([
  [`${HEADER}\nb,good,,,,,`, 'Die "a" is not in the earlier results'],
  [`${HEADER}\na,unsolved,,,,,`, 'f0:2: Die "a" was unsolved'],
  [`${HEADER}\na,repaired,B[0].Rows,2,B[0].M,1,0`, 'die "a" do not fit the model. B[0].Rows has no copy 2.'],
  [`${HEADER},wafer\nW1-a,good,,,,,,1\nW2-a,good,,,,,,2`, 'could be "W1-a" (wafer 1) at f0:2 or "W2-a"'],
  [`${HEADER}\na,repaired,B[0].Rows,0,B[0].M,1`, "f0:2: The header has 7 fields, but this line has 6."],
  [`${HEADER}\na,repaired,,0,B[0].M,1,0`, "f0:2: The repair has no spare."],
  [`${HEADER}\na,repaired,B[0].Rows,0,B[0].M,1.000,0`, '"row" must be a whole number, not "1.000"'],
  [`${HEADER},partner\na,repaired,,,B[0].M,1,0,B[1].M`, "swaps"],
  ["die,status,spare\na,good,", "f0:1: The table has no column index, memory, row or col."],
  ["die,row,col\na,1,1", "f0:1: This is neither JSON nor a header"],
  ['{"die":"a","status":"repaired"}', '"repairs" is missing'],
  ["\n", "f0: It holds no results."],
])("refuses %j", (text, cause) => {
  expect(() => match([{ name: "a" }], text)).toThrow(cause);
});

test("all the dies that were lost are named", () => {
  const text = `${HEADER}\na,unsolved,,,,,\nb,good,,,,,\nc,unrepairable,,,,,`;
  expect(() =>
    match(
      [..."abc"].map((name) => ({ name })),
      text,
    ),
  ).toThrow(/the 2 dies that were lost .*: "a" and "c"/);
});

test("verify reads a table as it does the same results in JSON", () => {
  const claimsIn = (text) =>
    readClaims(device, text)
      .claims.map(({ line, ...claim }) => claim)
      .sort((a, b) => a.die.localeCompare(b.die));
  const wanted = claimsIn(writeResults(JSON_LINES, sorted));
  expect(wanted.some(({ ecc }) => ecc.length > 0)).toBe(true);
  expect(claimsIn(csv)).toEqual(wanted);
  expect(claimsIn(`\uFEFFsep=;\r\n${csv.replaceAll(",", ";").replaceAll("true", "TRUE")}`)).toEqual(wanted);
});

test("one earlier die does not serve two", () => {
  const lot = ["1", "2"].map((wafer) => ({ name: `W${wafer}-a`, wafer }));
  expect(() => match(lot, `${HEADER}\na,good,,,,,`)).toThrow('could be die "W1-a" (wafer 1) or die "W2-a"');
});

test("a held group means each of its spares", () => {
  const hold = (...names) =>
    holdOf(
      device,
      names.map((name) => [name, 1]),
    );
  expect(hold("B[*].Rows")).toEqual({ "B[0].Rows": 1, "B[1].Rows": 1, "B[2].Rows": 1 });
  expect(hold("B[1..2].Rows", "B_0_Rows")).toEqual(hold("B[*].Rows"));
  expect(() => hold("Rows")).toThrow("Did you mean 'B[*].Rows'?");
  expect(() => hold("B[*].Rows", "B[1].Rows")).toThrow("B[1].Rows is held back twice");
});
