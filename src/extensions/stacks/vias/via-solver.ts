import type { Circumstances, FailMap } from "../../../faults/die.ts";
import { type Device, stacksDown } from "../../../model/device.ts";
import { createBareSolver, refusalOf, type SolverOptions } from "../../../repair/create-solver.ts";
import { withoutRepair } from "../../../repair/result.ts";
import type { Analysis, Solver } from "../../../repair/solver.ts";
import type { HazardSolving } from "../../../yield/measures/measure.ts";
import { divideSpares } from "../model/divide-spares.ts";
import { createViaDraw, type LostVias, layerOf, sparesOnVias, VIA } from "./via-faults.ts";

export const viaSolving: HazardSolving = {
  hazard: VIA,
  createDraw: createViaDraw,
  createSolver: createViaSolver,
};

/** Without `lost`, every via works. */
export type ViaSolver = (fails: FailMap, die?: Circumstances & { lost?: LostVias }) => Analysis;

/** Repairs stacks in which a copy that has lost its via serves only its own layer. */
export function createViaSolver(device: Device, options: SolverOptions & { algorithm: string }): ViaSolver {
  const whenSound = createBareSolver(device, options);
  let whenCut: ReturnType<typeof cutSolver> | undefined;
  return (fails, die) => {
    if (!die?.lost?.some((copies) => copies.includes(true))) return whenSound(fails, die);
    whenCut ??= cutSolver(device, options);
    return whenCut(fails, die.lost, die);
  };
}

/**
 * Each spare on vias gets a double of the same name that stays at home. Of each copy and its double, one is then
 * marked as failing. So one device serves for any lost vias, and its repairs read as repairs of the stack itself.
 */
function cutSolver(
  device: Device,
  options: SolverOptions & { algorithm: string },
): (fails: FailMap, lost: LostVias, die: Circumstances) => Analysis {
  const { memories, spares } = device;
  const onVias = sparesOnVias(device);
  const whole = spares.map(({ count }, spare) => ({ spare, first: 0, count, suffix: "" }));
  const doubles = onVias.map((spare) => ({
    ...whole[spare],
    serves: (memory: number): boolean => layerOf(memories[memory]) === layerOf(spares[spare]),
  }));
  const doubled = divideSpares(device, [...whole, ...doubles]);
  const solve: Solver = refusalOf(options.algorithm, doubled)
    ? () => withoutRepair("unsolved")
    : createBareSolver(doubled, options);
  const doubleOf = new Map(onVias.map((spare, at) => [memories.length + spare, memories.length + spares.length + at]));

  return (fails, lost, die) => {
    const marked = Array.from(fails);
    for (const map of [fails, die.weak ?? []]) {
      for (let at = 0; at < map.length; at += 3) {
        const double = doubleOf.get(map[at]);
        if (double !== undefined) marked.push(double, map[at + 1], map[at + 2]);
      }
    }
    for (const [at, [block, double]] of [...doubleOf].entries()) {
      const spare = spares[onVias[at]];
      const [down, across] = stacksDown(spare) ? [spare.height, 0] : [0, spare.width];
      for (const [copy, isLost] of lost[at].entries()) marked.push(isLost ? block : double, copy * down, copy * across);
    }
    return solve(Int32Array.from(marked), die);
  };
}
