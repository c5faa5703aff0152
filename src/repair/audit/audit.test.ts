import { expect, test } from "vitest";
import { BANKS, deviceOf } from "../../language/testing/models.ts";
import { createSolver } from "../create-solver.ts";
import { failsOf, smallDevice } from "../testing/devices.ts";
import { leastCost, randomDevice, randomDies } from "../testing/index.ts";
import { constraintsHold } from "../testing/oracle.ts";
import { audit } from "./audit.ts";
import { readClaims } from "./claims.ts";

const device = smallDevice();
const row = (at: number, index = 0) => ({ spare: "Rows", index, memory: "M", row: at, col: 0 });
const lines = (...results: object[]) => results.map((result) => JSON.stringify(result)).join("\n");

test.each([
  ["sound", [[0, 1, 1]], { status: "repaired", repairs: [row(1)] }, ""],
  [
    "sound",
    [
      [0, 1, 1],
      [0, 5, 1],
    ],
    { status: "unsolved", repairs: [row(1)] },
    "",
  ],
  ["illegal", [[0, 1, 1]], { status: "good" }, "M row 1 col 1 is not repaired. It can be repaired at cost 3."],
  [
    "illegal",
    [
      [0, 1, 1],
      [0, 5, 1],
    ],
    { status: "repaired", repairs: [row(1), row(5, 1)] },
    "break constraint C (RS_y[2] == RT_y[2]). No legal",
  ],
  ["missed", [[0, 1, 2]], { status: "unrepairable" }, "It is called unrepairable. It can be repaired at cost 1."],
  ["missed", [], { status: "unsolved" }, "It needs no repair."],
  ["costly", [[0, 1, 2]], { status: "repaired", repairs: [row(1)] }, "It costs 3. It can be repaired at cost 1."],
  ["miscounted", [[0, 1, 1]], { status: "repaired", cost: 1, repairs: [row(1)] }, "given as 1, but the repairs cost 3"],
])("%s: %j", (verdict, cells, result, reason) => {
  const report = audit(
    device,
    [{ name: "d", fails: failsOf(...cells) }],
    lines({ die: "d", ...result }),
    createSolver(device),
  );
  expect(report.verdicts[verdict]).toBe(1);
  expect(report.findings.flatMap(({ reasons }) => reasons).join(" ")).toContain(reason);
});

test("a die that the exact search cannot settle is not counted as lost", () => {
  const givesUp = () => ({ status: "unsolved", optimal: false, cost: null, repairs: [] }) as const;
  const report = audit(
    device,
    [{ name: "d", fails: failsOf([0, 1, 1]) }],
    lines({ die: "d", status: "unsolved" }),
    givesUp,
  );
  expect(report).toMatchObject({ verdicts: { undecided: 1 }, yield: { lost: 0 } });
});

test("the yield that a routine loses by ignoring constraints agrees with brute force", () => {
  let total = 0;
  for (let seed = 0; seed < 60; seed++) {
    const real = randomDevice(seed);
    const dies = randomDies(real, seed, 6);
    const careless = createSolver({ ...real, constraints: [] });
    const results = dies.map(({ name, fails }) => ({ die: name, ...careless(fails) }));
    const indexOf = (blocks, name) => blocks.findIndex((block) => block.name === name);
    const isLegal = ({ repairs }) =>
      constraintsHold(real, [
        ...real.spares.flatMap(({ placed }, spare) => (placed ? [{ spare, index: 0, ...placed }] : [])),
        ...repairs.map((r) => ({
          spare: indexOf(real.spares, r.spare),
          index: r.index,
          memory: indexOf(real.memories, r.memory),
          x: r.col,
          y: r.row,
        })),
      ]);
    const lost = dies.filter(({ fails }, at) => !isLegal(results[at]) && leastCost(real, fails) !== null).length;
    expect(audit(real, dies, lines(...results), createSolver(real)).yield.lost, `seed ${seed}`).toBe(lost);
    total += lost;
  }
  expect(total).toBeGreaterThan(0);
});

test.each([
  ["d1,repaired", "This is not JSON."],
  ["[]", "A result must be an object, not a list."],
  ['{"status":"good"}', '"die" is missing.'],
  ['{"die":"d","status":"ok"}', 'not "ok".'],
  ['{"die":"d","status":"good","cost":"0"}', '"cost" must be a number'],
  ['{"die":"d","status":"repaired","repairs":[null]}', "Repair 1 must be an object, not null."],
  [
    lines({ die: "d", status: "repaired", repairs: [row(1), row(1.5)] }),
    '"row" of repair 2 must be a whole number, not 1.5.',
  ],
])("%s is named by its line, and the next is still read", (bad, message) => {
  const { claims, errors } = readClaims(device, `\r\n${bad}\r\n{"die":7,"status":"good"}\r\n`);
  expect(errors).toEqual([{ line: 2, message: expect.stringContaining(message) }]);
  expect(claims).toMatchObject([{ line: 3, die: "7" }]);
});

test("accents and capitals may be written either way", () => {
  const results = lines({ die: "Größe".normalize("NFD"), status: " GOOD" });
  const report = audit(device, [{ name: "Größe", fails: failsOf() }], results, createSolver(device));
  expect(report).toMatchObject({ errors: [], verdicts: { sound: 1 } });
});

test("blocks may go by their flat names", () => {
  const repairs = [{ ...row(0), spare: "B_1_Cols", memory: "B_1_M" }];
  const { claims } = readClaims(deviceOf(BANKS), lines({ die: "d", status: "repaired", repairs }));
  expect(claims[0].repairs).toMatchObject([{ spare: "B[1].Cols", memory: "B[1].M" }]);
});

test.each([
  [JSON.stringify([{ die: "d" }], null, 2), "JSON list"],
  [JSON.stringify({ die: "d" }, null, 2), "several lines"],
  ["die,status\nd,good", "The table has no column"],
  ["die,row,col\nd,1,1\nd,2,2", "nor a header of results"],
  ["\x1f\x8b\n\x08", "compressed"],
])("results in another format get one error that names it: %j", (text, format) => {
  expect(readClaims(device, text).errors).toEqual([{ line: 1, message: expect.stringContaining(format) }]);
});
