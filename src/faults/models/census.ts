import type { Size } from "../../model/device.ts";
import { groupBy } from "../../model/group-by.ts";
import { WHOLE } from "../die.ts";
import type { DefectKind } from "./mix.ts";

export type Cell = readonly [row: number, col: number];

/** The defects that a memory's failures appear to come from. */
export interface Census {
  defects: (DefectKind | "cell")[];
  /** Failed rows and failed columns. */
  lines: [rows: number, columns: number];
  /** Failing cells on those lines, on no such line, and in clusters. */
  lineCells: number;
  looseCells: number;
  clusterCells: number;
}

/** Fewer failing cells than this never make a line. */
const LEAST_LINE = 4;
const AXES = [0, 1] as const;
const LINE_KINDS = ["row", "column"] as const;

export function censusOf({ width, height }: Size, failures: readonly Cell[]): Census {
  const lengths = [width, height];
  const distinct = [...new Map(failures.map((cell) => [cell.join(), cell])).values()];
  const cells = distinct.filter((cell) => !cell.includes(WHOLE));
  // For each axis, the failing cells on each failed line.
  const lines = AXES.map((axis) => {
    const dense = linesWith(cells, axis, Math.max(LEAST_LINE, lengths[axis] / 4));
    for (const cell of distinct) if (cell[1 - axis] === WHOLE) dense.set(cell[axis], lengths[axis]);
    return dense;
  });
  const isLoose = ([row, col]: Cell): boolean => !lines[0].has(row) && !lines[1].has(col);

  // A line that fails only in part shows as more cells in line than chance would put there.
  const patches = patchesOf(cells.filter(isLoose));
  for (const axis of AXES) {
    const thin = patches.filter((patch) => patch.every((cell) => cell[axis] === patch[0][axis])).flat();
    const least = LEAST_LINE + Math.floor((6 * thin.length) / lengths[1 - axis]);
    for (const [line, count] of linesWith(thin, axis, least)) lines[axis].set(line, count);
  }
  const loose = patches.map((patch) => patch.filter(isLoose)).filter((patch) => patch.length > 0);

  return {
    defects: [
      ...AXES.flatMap((axis) => lineDefects(lines[axis], LINE_KINDS[axis])),
      ...loose.map(({ length }) => (length === 1 ? "cell" : length === 2 ? "pair" : "cluster")),
    ],
    lines: [lines[0].size, lines[1].size],
    lineCells: [...lines[0].values(), ...lines[1].values()].reduce((sum, count) => sum + count, 0),
    looseCells: loose.flat().length,
    clusterCells: loose.filter(({ length }) => length > 2).flat().length,
  };
}

function linesWith(cells: readonly Cell[], axis: number, least: number): Map<number, number> {
  const counts = [...groupBy(cells, (cell) => cell[axis])].map(([line, { length }]) => [line, length] as const);
  return new Map(counts.filter(([, count]) => count >= least));
}

function lineDefects(lines: ReadonlyMap<number, number>, kind: "row" | "column"): DefectKind[] {
  const sorted = [...lines.keys()].sort((a, b) => a - b);
  const defects: DefectKind[] = [];
  for (let at = 0; at < sorted.length; at++) {
    const isDouble = sorted[at + 1] === sorted[at] + 1;
    defects.push(isDouble ? `double-${kind}` : kind);
    if (isDouble) at++;
  }
  return defects;
}

/** Cells that touch, at a side or a corner. */
function patchesOf(cells: readonly Cell[]): Cell[][] {
  const left = new Set(cells.map((cell) => cell.join()));
  return cells.flatMap((start) => {
    if (!left.delete(start.join())) return [];
    const patch = [start];
    for (const [row, col] of patch) {
      for (let y = row - 1; y <= row + 1; y++) {
        for (let x = col - 1; x <= col + 1; x++) if (left.delete(`${y},${x}`)) patch.push([y, x]);
      }
    }
    return [patch];
  });
}
