import type { Die } from "../../faults/die.ts";
import { check } from "../../language/check/check.ts";
import { type Device, stackSize } from "../../model/device.ts";
import { Random } from "./random.ts";

/** A device too large for brute force, with fail counts near the limit of what it can repair. */
export interface Workload {
  model: string;
  /** The failing cells of one die, as `[block, row, col]`. */
  fail(device: Device, random: Random): number[][];
}

const SIDE = 512;
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const memory = (name) => `Memory ${name} { width: ${SIDE}; height: ${SIDE}; };`;
const spare =
  (width, height) =>
  (name, count, cost, targets, where = "") =>
    [
      `Redundancy ${name} { width: ${width}; height: ${height}; count: ${count}; cost: ${cost}; };`,
      ...targets.map(
        (to, at) => `Placement ${name}_${at} { source: ${name}; target: ${to}; expression: "${where}"; };`,
      ),
    ].join("\n");
const [rows, cols] = [spare(SIDE, 1), spare(1, SIDE)];
const tie = (source, target, expression, pairs = "all") =>
  `Constraint ${source}_${target} { source: ${source}; target: ${target}; expression: "${expression}"; pairs: ${pairs}; };`;
const lines = (...parts) => parts.flat(2).join("\n");
const array = (rowCount, rowCost, colCount, colCost) =>
  lines(memory("M"), rows("Rows", rowCount, rowCost, ["M"]), cols("Cols", colCount, colCost, ["M"]));
const banks = (count, colCount) =>
  times(count, (b) => [memory(`M${b}`), rows(`Rows${b}`, 1, 2, [`M${b}`]), cols(`Cols${b}`, colCount, 3, [`M${b}`])]);
const everyBank = (count) => times(count, (b) => `M${b}`);

/** Cells, short lines and small blots, and now and then a fault in a spare. */
const defects = (least, most) => (device, random) =>
  times(random.between(least, most), () => {
    if (random.chance(0.03)) {
      const index = random.below(device.spares.length);
      const { width, height } = stackSize(device.spares[index]);
      return [[device.memories.length + index, random.below(height), random.below(width)]];
    }
    const block = random.below(device.memories.length);
    const { width, height } = device.memories[block];
    const [row, col] = [random.below(height - 2), random.below(width - 2)];
    const cell = random.pick([
      () => [block, row, col],
      () => [block, row, col],
      () => [block, row, random.below(width)],
      () => [block, random.below(height), col],
      () => [block, row + random.below(3), col + random.below(3)],
    ]);
    return times(random.between(2, 6), cell);
  }).flat();

/** Cells crowded into a corner, so that the choices interlock. */
const crowd = (side, least, most) => (device, random) =>
  device.memories.flatMap((_, block) =>
    times(random.between(least, most), () => [block, random.below(side), random.below(side)]),
  );

export function withDeadLines(side: number): Workload {
  return {
    model: array(18, 1, 18, 1).replaceAll(`${SIDE}`, `${side}`),
    fail: (device, random) => [
      ...defects(14, 24)(device, random),
      ...times(random.between(4, 12), () => {
        const [line, isRow] = [random.below(side), random.chance(0.5)];
        return times(side, (at) => (isRow ? [0, line, at] : [0, at, line])).filter(() => random.chance(0.9));
      }).flat(),
    ],
  };
}

export function pooled(count: number): Workload {
  return {
    model: lines(banks(count, 3), rows("Pool", count, 4, everyBank(count))),
    fail: defects(Math.round(2.5 * count), 4 * count),
  };
}

/** 32 banks under one limit, which binds on about half of the dies. */
function limited(rowCost: number, colCost: number, kinds: string[], max: number): Workload {
  const of = kinds.flatMap((kind) => times(32, (b) => `${kind}${b}`));
  return {
    model: lines(
      times(32, (b) => [
        memory(`M${b}`),
        rows(`Rows${b}`, 6, rowCost, [`M${b}`]),
        cols(`Cols${b}`, 6, colCost, [`M${b}`]),
      ]),
      `Limit FuseSets { of: (${of.join(", ")}); max: ${max}; };`,
    ),
    fail: defects(56, 72),
  };
}

export const LIMITED: Record<string, Workload> = {
  "a limit on all spares, of one cost": limited(1, 1, ["Rows", "Cols"], 75),
  "a limit on all spares, with dear rows": limited(3, 1, ["Rows", "Cols"], 80),
  "a limit on the cheap spares": limited(1, 2, ["Rows"], 52),
};

export const WORKLOADS: Record<string, Workload> = {
  "rows and columns": { model: array(8, 1, 8, 1), fail: defects(9, 16) },
  "dead lines": withDeadLines(SIDE),
  "tangled faults": { model: array(24, 5, 24, 9), fail: crowd(64, 95, 135) },
  "unequal counts and costs": { model: array(36, 1, 7, 11), fail: defects(22, 34) },
  "a pool for 12 banks": pooled(12),
  "two pools for 8 banks": {
    model: lines(banks(8, 2), rows("RowPool", 6, 1, everyBank(8)), cols("ColPool", 5, 7, everyBank(8))),
    fail: defects(18, 28),
  },
  "a ring of 10 banks": {
    model: lines(
      banks(10, 2),
      times(10, (b) => rows(`Between${b}`, 2, 3, [`M${b}`, `M${(b + 1) % 10}`])),
    ),
    fail: defects(20, 34),
  },
  "groups tied by top bits": {
    model: lines(
      memory("M"),
      times(3, (g) => [rows(`Rows${g}`, 3, 1, ["M"]), tie(`Rows${g}`, `Rows${g}`, "RS_y[8:7] == RT_y[8:7]")]),
      times(2, (g) => [cols(`Cols${g}`, 3, 2, ["M"]), tie(`Cols${g}`, `Cols${g}`, "RS_x[8:7] == RT_x[8:7]")]),
    ),
    fail: defects(7, 12),
  },
  "rows tied across memories": {
    model: lines(
      times(2, (b) => [memory(`M${b}`), rows(`Rows${b}`, 5, 1, [`M${b}`]), cols(`Cols${b}`, 3, 2, [`M${b}`])]),
      tie("Rows0", "Rows1", "RS_y == RT_y", "same_index"),
    ),
    fail: crowd(12, 7, 12),
  },
  "rows paired with columns by fuse bits": {
    model: lines(array(6, 1, 6, 2), tie("Rows", "Cols", "RS_y[1:0] == RT_x[1:0]", "same_index")),
    fail: defects(5, 9),
  },
  "segments and sliding patches": {
    model: lines(
      memory("M"),
      spare(64, 1)("Segments", 10, 1, ["M"], "x % 64"),
      spare(2, 128)("Stripes", 8, 2, ["M"], "(x % 2)(y % 128)"),
      spare(3, 3)("Patches", 4, 3, ["M"]),
    ),
    fail: defects(8, 13),
  },
};

/** The benchmark's. It has time for more than the tests do. */
export const TIMED: Record<string, Workload> = {
  ...WORKLOADS,
  "a ring of 8 banks that lend columns": {
    model: lines(
      times(8, (b) => [
        memory(`M${b}`),
        rows(`Rows${b}`, 3, 1, [`M${b}`]),
        cols(`Cols${b}`, 4, 1, [`M${b}`, `M${(b + 1) % 8}`]),
      ]),
    ),
    fail: defects(28, 44),
  },
  "very unequal counts and costs": { model: array(3, 13, 48, 2), fail: defects(26, 38) },
  "very unequal, with tangled faults": { model: array(10, 1, 44, 7), fail: crowd(80, 100, 140) },
};

export function lotOf({ model, fail }: Workload, count: number, seed: number): { device: Device; dies: Die[] } {
  const { device, diagnostics } = check(model);
  if (!device) throw new Error(diagnostics[0].message);
  const random = new Random(seed);
  return {
    device,
    dies: times(count, (at) => ({ name: `d${at}`, fails: Int32Array.from(fail(device, random).flat()) })),
  };
}
