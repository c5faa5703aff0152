import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { WHOLE } from "../../../faults/die.ts";
import { check } from "../../../language/check/check.ts";
import { createSolver } from "../../../repair/create-solver.ts";
import { REAL_EXAMPLES } from "./examples.ts";

const LOST = "unrepairable";

/** Gives a die's proved least cost, or else its status. A fail is `[memory, row, col]`. */
function costIn(name, parameters = {}) {
  const { device } = check(readFileSync(`examples/${name}.rml`, "utf8"), undefined, { parameters });
  const solve = createSolver(device);
  const numberOf = (memory) => device.memories.findIndex((each) => each.name === memory);
  return (...fails) => {
    const result = solve(Int32Array.from(fails.flatMap(([memory, row, col]) => [numberOf(memory), row, col])));
    return result.status === "repaired" && result.optimal ? result.cost : result.status;
  };
}

const several = (count, fail) => Array.from({ length: count }, (_, at) => fail(at));
const deadRows = (memory, count) => several(count, (at) => [memory, 10 * at, WHOLE]);
const deadCols = (memory, count) => several(count, (at) => [memory, WHOLE, 16 * at]);

test.each(REAL_EXAMPLES)("$title is short, credited and in the manual", ({ files: [{ name, text }] }) => {
  expect(text.trimEnd().split("\n").length).toBeLessThan(45);
  expect(text).toMatch(/bit order is illustrative.*\n *Fuses /);
  expect(text).toMatch(/Sources?: .*Assumed: /s);
  expect(readFileSync("docs/gallery.md", "utf8")).toContain(`(../examples/${name})`);
  const bibliography = readFileSync("docs/bibliography.md", "utf8");
  for (const patent of text.match(/US [\d,/]+\d/g) ?? []) expect(bibliography).toContain(`| ${patent} `);
});

test("post-package repair has one row for each bank group, and no column", () => {
  const cost = costIn("ddr4-post-package");
  const row = (group, bank) => [`Groups[${group}].Banks[${bank}].Array`, 7, WHOLE];
  expect(cost(row(0, 3), row(1, 0), row(2, 2), row(3, 1))).toBe(4);
  expect(cost(row(0, 3), row(0, 0))).toBe(LOST);
  expect(cost(...deadCols("Groups[0].Banks[0].Array", 1))).toBe(LOST);
});

describe("segmented columns", () => {
  const inBlock = (block, col = 3) => ["Bank", 2048 * block + 5, col];

  test("one segment serves any two neighbouring blocks, and the first with the last", () => {
    const cost = costIn("segmented-columns");
    expect(several(8, (at) => cost(inBlock(at), inBlock((at + 1) % 8)))).toEqual(several(8, () => 1));
    expect(cost(inBlock(0), inBlock(6))).toBe(2);
  });

  test("a block has four segments, however many lie unused elsewhere, and then takes rows", () => {
    const cost = costIn("segmented-columns");
    const scattered = (count) => several(count, (at) => ["Bank", at, 8 * at]);
    expect([cost(...scattered(4)), cost(...scattered(5))]).toEqual([4, 4 + 2]);
  });

  test("a dead column takes a whole spare line, and dead rows may all be in one block", () => {
    const cost = costIn("segmented-columns");
    expect(cost(...deadCols("Bank", 4), ...deadRows("Bank", 16))).toBe(4 * 4 + 16 * 2);
    expect([cost(...deadCols("Bank", 5)), cost(...deadRows("Bank", 17))]).toEqual([LOST, LOST]);
  });
});

test("the fuse sets run out while there are still spare rows", () => {
  const full = several(4, (bank) => deadRows(`Banks[${bank}].Array`, 4)).flat();
  const withFifth = (rows) => [...full, ...deadRows("Banks[4].Array", rows), ...deadCols("Banks[4].Array", 2)];
  const cost = costIn("shared-fuse-sets");
  expect([cost(...withFifth(2)), cost(...withFifth(3))]).toEqual([28, LOST]);
  expect(costIn("shared-fuse-sets", { fuse_sets: 9 })(...withFifth(3))).toBe(30);
});

test("the edge mats' spare rows go in pairs, to one address", () => {
  const cost = costIn("open-bitline");
  const [top, bottom] = ["Top[0].Mat", "Bottom[0].Mat"];
  expect(cost(...deadRows("Inner", 6), ...deadCols("Inner", 4), ...deadCols(top, 1))).toBe(4 + 2 * 2 + 4 + 1);
  expect(cost(...deadRows(top, 2), ...deadRows(bottom, 2))).toBe(4);
  expect(cost(...deadRows(top, 2), [bottom, 99, WHOLE])).toBe(LOST);
  expect(cost(...deadRows("Inner", 6), ...deadRows(top, 1))).toBe(LOST);
});

test("spare rows are lent to the next sub-array only, and columns to none", () => {
  const cost = costIn("lent-to-a-neighbour");
  const rows = (section, count) => deadRows(`S[${section}].Array`, count);
  expect([cost(...rows(3, 4)), cost(...rows(3, 5)), cost(...rows(0, 3))]).toEqual([4, LOST, LOST]);
  // A lender may borrow in its turn, as far back as the first.
  expect(cost(...rows(1, 2), ...rows(2, 4))).toBe(6);
  expect(cost(...rows(0, 1), ...rows(1, 2), ...rows(2, 4))).toBe(LOST);
  expect([cost(...deadCols("S[3].Array", 2)), cost(...deadCols("S[3].Array", 3))]).toEqual([2, LOST]);
});

test("a shift steps over all the columns of one IO", () => {
  const cost = costIn("io-shift-sram");
  const cols = (...list) => list.map((col) => ["Macro", WHOLE, col]);
  expect([cost(...cols(8, 15)), cost(...cols(7, 8)), cost(...cols(7, 8, 16))]).toEqual([1, 2, LOST]);
  expect(costIn("io-shift-sram", { mux: 16 })(...cols(7, 8, 16), ...deadRows("Macro", 2))).toBe(4);
});

test("once dead lines have taken the spares, the ECC keeps lone bits up to its cap", () => {
  const cost = costIn("ddr5-on-die-ecc");
  const bank = "Banks[31].Array";
  const lines = [...deadRows(bank, 8), ...deadCols(bank, 2)];
  const lone = (count) => several(count, (at) => [bank, 1000 + 2 * at, 500 + 8 * at]);
  expect([cost(...lines, ...lone(16)), cost(...lines, ...lone(17))]).toEqual([8 * 2 + 2 * 4, LOST]);
  expect(cost(...lines, [bank, 1000, 136], [bank, 1000, 271])).toBe(LOST);
});
