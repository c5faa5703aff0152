import type { Constraint, Device, Spare } from "../../model/device.ts";
import { ALWAYS } from "../../model/expression.ts";
import { bits, compare, divisible, position } from "./expressions.ts";

const origin = { originRow: 0, originCol: 0 };

/**
 * An 8 by 8 memory `M` (block 0) with two `Rows` at cost 3 (block 1), two `Cols` at cost 1 for even columns only
 * (block 2), and `Fixed`, a row that already sits at row 7 (block 3). The rows share their top address bit.
 */
export function smallDevice(constraints: Partial<Constraint>[] = [{}]): Device {
  const spares: Spare[] = [
    { name: "Rows", ...origin, width: 8, height: 1, count: 2, cost: 3 },
    { name: "Cols", ...origin, width: 1, height: 8, count: 2, cost: 1 },
    { name: "Fixed", ...origin, width: 8, height: 1, count: 1, cost: 1, placed: { memory: 0, x: 0, y: 7 } },
  ];
  const sameHalf = compare(bits(position("source", "y"), 2), "==", bits(position("target", "y"), 2));
  return {
    memories: [{ name: "M", ...origin, width: 8, height: 8 }],
    spares,
    placements: spares.map(({ name }, spare) => ({
      name: `P${name}`,
      spare,
      memory: 0,
      condition: name === "Cols" ? divisible(position("source", "x"), 2) : ALWAYS,
      text: name === "Cols" ? "x % 2" : "",
    })),
    constraints: constraints.map((changes) => ({
      name: "C",
      source: 0,
      target: 0,
      pairs: "all",
      condition: sameHalf,
      text: "RS_y[2] == RT_y[2]",
      named: [],
      ...changes,
    })),
  };
}

/** A fail map from `block, row, col` triples. */
export function failsOf(...cells: number[][]): Int32Array {
  return Int32Array.from(cells.flat());
}
