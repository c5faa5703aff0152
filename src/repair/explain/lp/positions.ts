import type { Axis, Device, Placement, Position } from "../../../model/device.ts";
import { holds } from "../../../model/evaluate.ts";
import { type Condition, conjunctsOf, leavesOf } from "../../../model/expression.ts";
import { areasOf, footprintOf } from "../../../model/footprint.ts";
import type { ProblemSize } from "./size.ts";

/** Addresses along an axis are tried so many at a time, and remembered. */
const PAGE = 256;

const reads = (condition: Condition, axis: Axis): boolean =>
  leavesOf(condition).some((leaf) => leaf.kind === "position" && leaf.axis === axis);

/**
 * Gives what lists every position that a placement allows over a cell, by trying its expression. The parts of the
 * expression that read one axis alone are tried along that axis, as a column select line has 131,072 positions over a cell.
 */
export function positionFinder(
  device: Device,
  placement: Placement,
  size: ProblemSize,
): (cell: Position) => Position[] {
  const { memories } = device;
  const { memory, condition, name } = placement;
  const cause = `placement ${name}`;
  const footprint = footprintOf(device, placement);
  const { mask } = footprint;
  const [lastX, lastY] = [memories[memory].width - footprint.width, memories[memory].height - footprint.height];
  const allHold = (conditions: Condition[], at: Position): boolean =>
    conditions.every((each) => holds(each, { memories, positionOf: () => at }));
  const conjuncts = conjunctsOf(condition);
  const mixed = conjuncts.filter((each) => reads(each, "x") && reads(each, "y"));

  function along(axis: Axis, last: number): (from: number, to: number) => number[] {
    const own = conjuncts.filter((each) => !reads(each, axis === "x" ? "y" : "x"));
    const pages = new Map<number, number[]>();
    const pageAt = (first: number): number[] => {
      const length = Math.min(PAGE, last + 1 - first);
      size.add("trials", length, cause);
      const page = Array.from({ length }, (_, at) => first + at).filter((address) =>
        allHold(own, axis === "x" ? { memory, x: address, y: 0 } : { memory, x: 0, y: address }),
      );
      pages.set(first, page);
      return page;
    };
    return (from, to) => {
      const found: number[] = [];
      for (let first = Math.max(0, from - (from % PAGE)); first <= Math.min(to, last); first += PAGE) {
        for (const address of pages.get(first) ?? pageAt(first)) {
          if (address >= from && address <= to) found.push(address);
        }
      }
      return found;
    };
  }
  const [across, down] = [along("x", lastX), along("y", lastY)];

  return ({ x, y }) => {
    if (mask) {
      const at = { memory, x: x & ~mask.x, y: y & ~mask.y };
      size.add("trials", 1, cause);
      return at.x <= lastX && at.y <= lastY && allHold(conjuncts, at) ? [at] : [];
    }
    const found: Position[] = [];
    for (const { row, col, width, height } of areasOf(footprint)) {
      const [cols, rows] = [across(x - col - width + 1, x - col), down(y - row - height + 1, y - row)];
      size.add("trials", Math.max(cols.length * rows.length, cols.length, rows.length), cause);
      for (const top of rows) {
        for (const left of cols) {
          const at = { memory, x: left, y: top };
          if (allHold(mixed, at)) found.push(at);
        }
      }
    }
    return found;
  };
}
