import { expect, test } from "vitest";
import { check } from "../../language/check/check.ts";
import { lotWithShapesOrEcc } from "../../repair/testing/shapes-and-ecc.ts";
import { holds } from "../evaluate.ts";
import { footprintOf, holdsCell } from "../footprint.ts";
import { PositionAnalysis } from "../position-analysis.ts";
import { analyse } from "./analyse.ts";

const range = (length) => Array.from({ length }, (_, at) => at);
const cellsIn = ({ width, height }) => range(height).flatMap((y) => range(width).map((x) => ({ x, y })));

function seatsOf(device, placement) {
  const { memories } = device;
  const [{ memory, condition }, footprint] = [placement, footprintOf(device, placement)];
  const { width, height, mask = { x: 0, y: 0 } } = footprint;
  return cellsIn(memories[memory])
    .filter(({ x, y }) => x + width <= memories[memory].width && y + height <= memories[memory].height)
    .filter(({ x, y }) => !(x & mask.x) && !(y & mask.y))
    .map((at) => ({ memory, ...at, footprint }))
    .filter((seat) => holds(condition, { memories, positionOf: () => seat }));
}

test("positions and coverage agree with brute force", () => {
  for (const seed of range(150)) {
    const { device } = lotWithShapesOrEcc(seed, 0);
    const [found, positions] = [analyse(device).spares, new PositionAnalysis(device)];
    for (const edge of device.placements) expect(positions.hasPosition(edge)).toBe(seatsOf(device, edge).length > 0);
    for (const [spare, { placed }] of device.spares.entries()) {
      if (placed) continue;
      const seats = device.placements.filter((edge) => edge.spare === spare).flatMap((edge) => seatsOf(device, edge));
      const cells = device.memories.flatMap((size, memory) =>
        cellsIn(size).filter(({ x, y }) =>
          seats.some((at) => at.memory === memory && holdsCell(at.footprint, x - at.x, y - at.y)),
        ),
      );
      const distinct = new Set(seats.map((seat) => JSON.stringify(seat)));
      expect(found[spare], `seed ${seed}`).toMatchObject({ positions: distinct.size, cells: cells.length });
    }
  }
});

test("spares are equal by their shapes, and fuses select the shape", () => {
  const { device } = check(`Memory M { width: 16; height: 16; };
    Redundancy A { width: 16; height: 1; count: 2; shapes: (16x1, 1x16); };
    Redundancy B { width: 4; height: 4; shapes: (1x16, 16x1); };
    Redundancy C { width: 16; height: 1; shapes: masks(2); };
    Redundancy D { width: 16; height: 1; };
    ${[..."ABCD"].map((name) => `Placement P${name} { source: ${name}; target: M; };`).join("")}`);
  const { equal, spares, fuses } = analyse(device);
  expect(equal).toEqual([["A", "B"], ["C"], ["D"]]);
  expect(spares.map(({ positions }) => positions)).toEqual([32, 32, 272, 16]);
  expect(spares.map(({ takes }) => takes?.length)).toEqual([2, 2, 17, undefined]);
  expect(fuses).toMatchObject({ address: 3 * (1 + 8) + (5 + 8) + 4, enable: 5 });
});
