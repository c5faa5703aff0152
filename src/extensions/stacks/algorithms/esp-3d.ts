import { WHOLE } from "../../../faults/die.ts";
import { FIRST_DIE_FEATURES } from "../../../faults/features.ts";
import type { Device } from "../../../model/device.ts";
import type { Algorithm } from "../../../repair/algorithm.ts";
import { Budget } from "../../../repair/budget.ts";
import { planOf } from "../../../repair/device-tables/plan-of.ts";
import { faultyCopies } from "../../../repair/faulty-copies.ts";
import { withoutRepair } from "../../../repair/result.ts";
import type { SolveOptions, Solver } from "../../../repair/solver.ts";
import { expandLines } from "../../../repair/workspace/whole-lines.ts";
import { type Register, spareMatcher } from "./registers.ts";
import { ACROSS, AXES, faultsOf, type LayerFault, lineKey, lineRefusal } from "./spare-lines.ts";

/** After Algorithm 2 of Ni et al. 2019. docs/block-swapping.md says where it departs from that listing. */
export const esp3d: Algorithm = {
  name: "3d-esp",
  exact: false,
  targets: [],
  accepts: ["shapes", "ecc", "fuses", ...FIRST_DIE_FEATURES],
  summary: "Pivoting over all layers of a stack in one pass, with a register for each spare row or column.",
  options: [],
  misfit: (device) => lineRefusal("3d-esp", device),
  prepare: prepareEsp3d,
};

function prepareEsp3d(device: Device, { maxSteps, onOutOfSteps }: SolveOptions = {}): Solver {
  const plan = planOf(device);
  const match = spareMatcher(device);
  const copies = device.spares.reduce((sum, { count }) => sum + count, 0);
  return (fails) => {
    // Each register can take one cell of a faulty line, and the two after those settle it.
    const cells = fails.includes(WHOLE) ? expandLines(plan, fails, copies + 2) : fails;
    const faults = cells && faultsOf(device, cells);
    if (faults?.length === 0) return withoutRepair("good");
    const registers = faults && fillRegisters(faults, copies);
    const found = registers && match(registers, faultyCopies(device, fails), new Budget(maxSteps, onOutOfSteps));
    if (!found) return withoutRepair("unsolved");
    return { status: "repaired", optimal: false, ...found };
  };
}

/** Nothing where it takes more than `most` registers. */
function fillRegisters(faults: readonly LayerFault[], most: number): Register[] | undefined {
  const registers: Register[] = [];
  // Every key holds the layer: a column that is replaced in one layer repairs nothing in another.
  const replaced = new Set<string>();
  const pivots = new Map<string, Register>();

  for (const fault of faults) {
    if (AXES.some((axis) => replaced.has(lineKey(fault, axis)))) continue;
    const axis = AXES.find((each) => pivots.has(lineKey(fault, each)));
    const pivot = axis && pivots.get(lineKey(fault, axis));
    if (pivot) {
      pivot.axis = axis;
      replaced.add(lineKey(pivot, axis));
      pivots.delete(lineKey(pivot, ACROSS[axis]));
      continue;
    }
    const opened = { ...fault };
    if (registers.push(opened) > most) return undefined;
    for (const each of AXES) pivots.set(lineKey(fault, each), opened);
  }
  return registers;
}
