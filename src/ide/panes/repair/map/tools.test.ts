import { expect, test, vi } from "vitest";
import { WHOLE } from "../../../../faults/die.ts";
import { check } from "../../../../language/check/check.ts";
import { planOf } from "./plan.ts";
import { placeTool } from "./tools.ts";

const bench = vi.hoisted(() => ({ die: {} }));
vi.mock("../../../lots/store.ts", () => ({ editDie: (edit) => Object.assign(bench, { die: edit({}) }) }));

const { device } = check(`
  Memory M { width: 4096; height: 4096; };
  Redundancy Rows { width: 4096; height: 1; count: 4; };
  Placement P { source: Rows; target: M; };`);
const rowAt = (row, index) => ({ spare: "Rows", index, memory: "M", row, col: 0 });

/** The rows that are repaired after a click, with cells of `side` pixels. */
function click(side, fails, placed, x, y) {
  const view = {
    camera: { row: 0, col: 0, cell: { width: side, height: side } },
    viewport: { width: 600, height: 600 },
  };
  const tool = placeTool(device, planOf(device), { fails: Int32Array.from(fails.flat()) }, placed.map(rowAt), () => ({
    spare: "Rows",
  }));
  tool.press({ x, y }, view).end("click");
  return bench.die.byHand.map(({ row }) => row);
}

const [NEAR, NEXT] = [
  [0, 1003, 2005],
  [0, 1021, 2005],
];

test("from far off, a spare lands on the nearest failure under the pointer", () => {
  expect(click(0.1, [NEXT, NEAR], [], 201, 99)).toEqual([1003]);
  expect(click(0.1, [NEAR, NEXT], [], 201, 103)).toEqual([1021]);
  expect(click(0.1, [[0, 1003, WHOLE]], [], 30, 102)).toEqual([1003]);
  expect(click(0.125, [NEAR], [], 201, 300.01)).toEqual([2400]);
});

test("a failure beside a placed copy gets its own, and a covered one lifts the copy", () => {
  expect(click(0.1, [NEAR, NEXT], [1003], 201, 102)).toEqual([1003, 1021]);
  expect(click(0.1, [NEAR], [1003], 201, 101)).toEqual([]);
});

test("close up, a click means the cell beside a failure", () => {
  expect(click(16, [[0, 3, 3]], [], 56, 65)).toEqual([4]);
});

test("a joined shape is placed with any part over the cell, and lifted by any part", () => {
  const wrapped = check(`
    Memory M { width: 8; height: 32; };
    Redundancy S { width: 1; height: 16; shapes: 1x8 + 1x8@(0, 24); };
    Placement P { source: S; target: M; expression: "x % 2 == 0"; };
    Redundancy T { width: 8; height: 1; shapes: 4x1 + 4x1@(0, 4); };
    Placement Q { source: T; target: M; expression: "y % 8 == 1"; };`).device;
  const view = { camera: { row: 0, col: 0, cell: { width: 16, height: 16 } }, viewport: { width: 600, height: 600 } };
  const clickAt = (spare, row, col, placed = []) => {
    const { name } = wrapped.spares[spare];
    const tool = placeTool(wrapped, planOf(wrapped), { fails: Int32Array.of() }, placed, () => ({
      spare: name,
      shape: wrapped.placements[spare].shape.name,
    }));
    tool.press({ x: 16 * col + 8, y: 16 * row + 8 }, view).end("click");
    return bench.die.byHand;
  };
  expect(clickAt(1, 13, 0)).toMatchObject([{ row: 9, col: 0 }]);
  const placed = clickAt(0, 30, 2);
  expect(placed).toMatchObject([{ row: 0, col: 2, shape: "1x8 + 1x8@(0, 24)" }]);
  expect(clickAt(0, 3, 2, placed)).toEqual([]);
  expect(clickAt(0, 16, 2, placed)).toHaveLength(1);
});
