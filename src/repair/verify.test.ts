import { expect, test } from "vitest";
import { failsOf, smallDevice } from "./testing/devices.ts";
import { compare, position } from "./testing/expressions.ts";
import { verify } from "./verify.ts";

const row = (index, at) => ({ spare: "Rows", index, memory: "M", row: at, col: 0 });
const col = (index, at) => ({ spare: "Cols", index, memory: "M", row: 0, col: at });
const repaired = (cost, ...repairs) => ({ status: "repaired", optimal: true, cost, repairs });
const good = { ...repaired(0), status: "good" };
const unrepairable = { status: "unrepairable", optimal: false, cost: null, repairs: [] };
const cell = [0, 1, 2];

test.each([
  ["a repair", [cell], repaired(4, row(1, 3), col(0, 2))],
  ["a good die with a faulty spare", [[1, 0, 0]], good],
  ["a cell under a placed spare that is faulty itself", [0, 7, 1, 3, 0, 0], repaired(0)],
  ["a die without a repair", [cell], unrepairable],
])("accepts %s", (_, cells, result) => {
  expect(verify(smallDevice(), failsOf(...cells), result)).toEqual([]);
});

test.each([
  ["Rows[0] is used twice.", [cell], repaired(6, row(0, 1), row(0, 2))],
  ["Rows[1] holds a failing cell itself.", [cell, [1, 1, 5]], repaired(3, row(1, 1))],
  ["Cols[1] holds a failing cell itself.", [cell, [2, 0, 1]], repaired(1, col(1, 2))],
  ["Cols[0] may not sit at M row 0 col 3: that breaks placement PCols (x % 2).", [[0, 1, 3]], repaired(1, col(0, 3))],
  [
    "Rows[0] may not sit at M row 1 col 1: it would not lie wholly inside the memory.",
    [cell],
    repaired(3, { ...row(0, 1), col: 1 }),
  ],
  [
    "Rows[0] may not sit at M row 0.5 col 0: it would not lie wholly inside the memory.",
    [cell],
    repaired(3, row(0, 0.5)),
  ],
  ["Rows[0] and Rows[1] break constraint C (RS_y[2] == RT_y[2]).", [cell], repaired(6, row(0, 1), row(1, 4))],
  ["M row 1 col 2 is not repaired.", [cell, cell], repaired(3, row(0, 2))],
  ["M row 1 col 2 and 1 more are not repaired.", [cell, [0, 0, 0]], repaired(0)],
  ["The cost is given as 2, but the repairs cost 3.", [cell], repaired(2, row(0, 1))],
  ["Fixed[0] is already placed.", [cell], repaired(1, { ...row(0, 1), spare: "Fixed" })],
  ["Rows has no copy 2.", [cell], repaired(3, row(2, 1))],
  ["There is no spare named X.", [cell], repaired(3, { ...row(0, 1), spare: "X" })],
  ["There is no memory named Rows.", [cell], repaired(3, { ...row(0, 1), memory: "Rows" })],
  ["The die is called good, but it has failing cells.", [[0, 7, 0]], good],
  ["The die is called unrepairable, but no cell of a memory fails.", [], unrepairable],
  ["A good die needs no repairs.", [], { ...repaired(3, row(0, 1)), status: "good" }],
  ["An unrepairable die has no repairs and no cost, and is not optimal.", [cell], { ...unrepairable, cost: 0 }],
])("says: %s", (problem, cells, result) => {
  expect(verify(smallDevice(), failsOf(...cells), result)).toContain(problem);
});

test("says that a spare has no placement in a memory", () => {
  const device = { ...smallDevice(), placements: [] };
  expect(verify(device, failsOf(cell), repaired(3, row(0, 1)))).toEqual([
    "Rows[0] may not sit at M row 1 col 0: it has no placement in that memory.",
  ]);
});

test("binds only the pairs that a constraint is about", () => {
  const never = { kind: "constant", value: false };
  const problems = (constraint, result) => verify(smallDevice([constraint]), failsOf(cell), result).length;
  const tied = { target: 1, pairs: "same_index", condition: never };
  expect(problems(tied, repaired(4, row(0, 1), col(1, 0)))).toBe(0);
  expect(problems(tied, repaired(4, row(1, 1), col(1, 0)))).toBe(1);
  expect(problems({ pairs: "same_index", condition: never }, repaired(6, row(0, 1), row(1, 2)))).toBe(0);

  const below = { target: 1, named: [2], condition: compare(position("source", "y"), ">", position(2, "y")) };
  const both = repaired(4, row(0, 1), col(1, 0));
  expect(problems(below, both)).toBe(1);
  const unplaced = smallDevice([below]);
  delete unplaced.spares[2].placed;
  expect(verify(unplaced, failsOf(cell), both)).toEqual([]);
});
