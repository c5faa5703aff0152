import { DisjointSets } from "../../../base/disjoint-sets.ts";
import { blocksOf } from "../../../faults/blocks.ts";
import { type FailMap, WHOLE } from "../../../faults/die.ts";
import { FIRST_DIE_FEATURES } from "../../../faults/features.ts";
import type { Device } from "../../../model/device.ts";
import type { Algorithm } from "../../../repair/algorithm.ts";
import { withoutRepair } from "../../../repair/result.ts";
import type { Solver } from "../../../repair/solver.ts";
import { checkCell } from "../../../repair/workspace/check-cell.ts";
import { assign } from "./assign.ts";
import { type FailingNode, type Mesh, recogniseMesh } from "./mesh.ts";
import { uncoveredRows } from "./uncovered.ts";

/** Both are after Shrivastava and Melhem. docs/processor-arrays.md says where the second departs from them. */
export const meshLinear = meshAlgorithm(
  "mesh-linear",
  "Assigns the spare nodes of an augmented mesh in linear time.",
  () => [],
);

export const meshFewestUncovered = meshAlgorithm(
  "mesh-fewest-uncovered",
  "Repairs an augmented mesh so that the fewest good nodes are left with neither of their spares.",
  linesToKeep,
);

/**
 * The lines whose spares to leave unused, so that the fewest nodes are uncovered.
 *
 * Faults join lines into regions. A region with a line more than it has faults and dead spares keeps any one line; the
 * others keep none. The uncovered nodes are the spent rows times the spent columns, less the faults where they cross.
 * So a region keeps its row or its column of fewest faults, and only the number that keep a row is left to try.
 */
function linesToKeep(faults: readonly FailingNode[], dead: readonly boolean[], height: number): number[] {
  const regions = new DisjointSets(dead.length);
  const load = new Int32Array(dead.length);
  for (const [row, column] of faults) {
    regions.join(row, column);
    load[row]++;
    load[column]++;
  }
  const lightest = (lines: number[]): number => lines.reduce((best, line) => (load[line] < load[best] ? line : best));
  const choices = regions.sets().flatMap((lines) => {
    const ends = lines.reduce((sum, line) => sum + load[line], 0);
    if (ends === 0 || ends / 2 >= lines.length || lines.some((line) => dead[line])) return [];
    const row = lightest(lines.filter((line) => line < height));
    const column = lightest(lines.filter((line) => line >= height));
    return { row, column, extra: load[row] - load[column] };
  });
  choices.sort((a, b) => a.extra - b.extra);

  const touched = dead.flatMap((isDead, line) => (isDead || load[line] > 0 ? line : []));
  const rows = touched.filter((line) => line < height).length;
  const columns = touched.length - rows - choices.length;
  let [best, least, extra] = [0, rows * columns, 0];
  for (let kept = 1; kept <= choices.length; kept++) {
    extra += choices[kept - 1].extra;
    const score = (rows - kept) * (columns + kept) + extra;
    if (score < least) [best, least] = [kept, score];
  }
  return choices.map(({ row, column }, at) => (at < best ? row : column));
}

function meshAlgorithm(name: string, summary: string, keep: typeof linesToKeep): Algorithm {
  return {
    name,
    exact: true,
    targets: [],
    accepts: ["expressions", "fuses", ...FIRST_DIE_FEATURES],
    summary,
    options: [],
    misfit(device) {
      const mesh = recogniseMesh(device);
      if (typeof mesh !== "string") return undefined;
      return `${name} needs one memory with a single-cell spare for each row and each column, but ${mesh}. Use exact.`;
    },
    rowsOf: uncoveredRows,
    prepare: (device) => meshSolver(device, recogniseMesh(device) as Mesh, keep),
  };
}

function meshSolver(device: Device, mesh: Mesh, keep: typeof linesToKeep): Solver {
  const { name: memory, height } = mesh.memory;
  const blocks = blocksOf(device);
  return (fails) => {
    const hit = new Set<number>();
    for (let at = 0; at < fails.length; at += 3) {
      checkCell(blocks[fails[at]], fails[at], ...withinLine(fails[at + 1], fails[at + 2]));
      hit.add(fails[at]);
    }
    if (!hit.has(0)) return withoutRepair("good");
    const faults = faultsOf(mesh, fails);
    const dead = mesh.spares.map((spare) => hit.has(1 + spare));
    const barred = [...dead];
    for (const line of keep(faults, dead, height)) barred[line] = true;
    const lines = assign(faults, barred);
    if (!lines) return withoutRepair("unrepairable");

    const spent = [...dead];
    const repairs = faults.map(([row, column], at) => {
      spent[lines[at]] = true;
      return { spare: device.spares[mesh.spares[lines[at]]].name, index: 0, memory, row, col: column - height };
    });
    const [rows, cols] = [spent.slice(0, height), spent.slice(height)].map((side) =>
      [...side.keys()].filter((address) => side[address]),
    );
    const count = rows.length * cols.length - faults.filter(([row, column]) => spent[row] && spent[column]).length;
    const cost = faults.length * device.spares[0].cost;
    return { status: "repaired", optimal: true, cost, repairs, uncovered: { memory, count, rows, cols } };
  };
}

function withinLine(row: number, col: number): [number, number] {
  return [row === WHOLE ? 0 : row, col === WHOLE ? 0 : col];
}

/** The memory's failing nodes, each once. It stops when they outnumber the spares. */
function faultsOf({ memory: { width, height }, spares }: Mesh, fails: FailMap): FailingNode[] {
  const nodes = new Set<number>();
  for (let at = 0; at < fails.length && nodes.size <= spares.length; at += 3) {
    if (fails[at] > 0) continue;
    const [row, col] = [fails[at + 1], fails[at + 2]];
    if (col === WHOLE) for (let x = 0; x < width; x++) nodes.add(row * width + x);
    else if (row === WHOLE) for (let y = 0; y < height; y++) nodes.add(y * width + col);
    else nodes.add(row * width + col);
  }
  return [...nodes].map((node) => [Math.floor(node / width), height + (node % width)]);
}
