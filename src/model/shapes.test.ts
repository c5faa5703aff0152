import { expect, test } from "vitest";
import { areaCount, areasOf, cellsOf, holdsCell } from "./footprint.ts";
import { maskShape, masksOf } from "./shapes.ts";

const range = (length) => Array.from({ length }, (_, at) => at);
const names = (shapes) => [...shapes].map(({ name }) => name);

test.each([
  [16, 16, 1, 5],
  [16, 16, 2, 17],
  [16, 16, Number.POSITIVE_INFINITY, 70],
  [64, 16, 2, 25],
  [64, 16, Number.POSITIVE_INFINITY, 210],
])("16 cells in %i by %i, in at most %d areas, have %i masks", (width, height, areas, count) => {
  expect(names(masksOf(16, areas, { width, height }))).toHaveLength(count);
});

test("the masks are those that a search of all masks finds, in memories of any size", () => {
  for (const [width, height] of [
    [1, 1],
    [5, 23],
    [16, 11],
    [37, 2],
  ]) {
    const all = range(height).flatMap((y) => range(width).map((x) => maskShape(x, y)));
    for (const cells of [1, 2, 8, 32]) {
      for (const areas of [1, 2, 3, 4, 64]) {
        const expected = all.filter((shape) => cellsOf(shape) === cells && areasOf(shape).length <= areas);
        expect(names(masksOf(cells, areas, { width, height })).sort()).toEqual(names(expected).sort());
      }
    }
  }
});

test("a mask's areas hold each of its cells once", () => {
  for (const shape of range(14).flatMap((y) => range(22).map((x) => maskShape(x, y)))) {
    const held = range(shape.height).flatMap((y) =>
      range(shape.width).flatMap((x) => (holdsCell(shape, x, y) ? `${y} ${x}` : [])),
    );
    const drawn = areasOf(shape).flatMap(({ row, col, width, height }) =>
      range(height).flatMap((y) => range(width).map((x) => `${row + y} ${col + x}`)),
    );
    expect(drawn.sort()).toEqual(held.sort());
    expect(areaCount(shape)).toBe(areasOf(shape).length);
  }
});
