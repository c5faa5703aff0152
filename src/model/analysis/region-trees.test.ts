import { expect, test } from "vitest";
import { deviceOf } from "../../language/testing/models.ts";
import { regionOf } from "../structure.ts";
import { structureOf } from "./structure.ts";

const bank = (expression, size = "width: 1; height: 1;") => `Memory M { width: 8192; height: 65536; };
  Redundancy S { ${size} }; Placement P { source: S; target: M; expression: "${expression}"; };`;

function sparesAt(structure, memory, row, col) {
  return structure.regions[memory].spares[regionOf(structure, memory, row, col)];
}

test("like banks share a tree, which looks only at the bits that matter", () => {
  const structure = structureOf(
    deviceOf(`Module Bank { ${bank("y[15:14] == 2")} }; Instance B { module: Bank; count: 8; };`),
  );
  expect(structure.forks.map(({ axis, bit }) => `${axis}${bit}`)).toEqual(["y14", "y15"]);
  expect([0x7fff, 0x8000, 0xbfff, 0xc000].map((row) => sparesAt(structure, 3, row, 9))).toEqual([[], [3], [3], []]);
});

test("a diagonal, which is no short list of rectangles, is looked up", () => {
  const structure = structureOf(deviceOf(bank("x < y")));
  expect([4999, 5000, 5001].map((row) => sparesAt(structure, 0, row, 5000))).toEqual([[], [], [0]]);
});

test("a memory whose tree would be too large is one region with all its spares", () => {
  const structure = structureOf(deviceOf(bank("(x + 3 * y) % 1021")));
  expect(structure).toMatchObject({ regions: [{ spares: [[0]] }], forks: [] });
  expect(sparesAt(structure, 0, 1, 1)).toEqual([0]);
});
