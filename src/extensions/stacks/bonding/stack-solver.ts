import type { FailMap } from "../../../faults/die.ts";
import type { Device } from "../../../model/device.ts";
import { createBareSolver } from "../../../repair/create-solver.ts";
import type { Repair, Result } from "../../../repair/result.ts";
import { verify } from "../../../repair/verify.ts";
import { layerParts, type StackOptions } from "../model/sharing.ts";
import { failStacker, stackDevice } from "../model/stack-model.ts";

/** A lot has so many possible stacks that each gets far fewer steps than a die does. Any repair will do. */
const STACK_STEPS = 50_000;

export interface StackSolver {
  solve(dies: readonly FailMap[]): Result;
  /** For dies that are known to be repairable: it tries harder, and throws if the verifier refuses the repair. */
  repair(dies: readonly FailMap[]): Result;
}

export function stackSolver(die: Device, options: StackOptions, maxSteps = STACK_STEPS): StackSolver {
  const [device, stacked] = [stackDevice(die, options), failStacker(die, options)];
  const solve = createBareSolver(device, { maxSteps });
  return {
    solve: (dies) => solve(stacked(dies)),
    repair(dies) {
      const fails = stacked(dies);
      let result = solve(fails);
      if (result.status === "unsolved") result = repairedApart(die, options, dies) ?? createBareSolver(device)(fails);
      const [problem] = verify(device, fails, result);
      if (problem) throw new Error(`The repair of a stack is wrong. ${problem}`);
      return result;
    },
  };
}

/** Each die by its own spares, where they all can be. That is far easier to find than a repair of the whole. */
function repairedApart(die: Device, options: StackOptions, dies: readonly FailMap[]): Result | undefined {
  const solve = createBareSolver(die);
  const results = dies.map((fails) => solve(fails));
  if (results.some(({ cost }) => cost === null)) return undefined;
  const parts = layerParts(die, options);
  const inLayer = (layer: number, repair: Repair): Repair[] =>
    parts
      .filter(({ spare }) => die.spares[spare].name === repair.spare)
      .filter(({ first, count }) => repair.index >= first && repair.index < first + count)
      .map(({ first, suffix }) => ({
        ...repair,
        spare: `L[${layer}].${repair.spare}${suffix}`,
        index: repair.index - first,
        memory: `L[${layer}].${repair.memory}`,
      }));
  const repairs = results.flatMap((result, layer) => result.repairs.flatMap((repair) => inLayer(layer, repair)));
  const ecc = results.flatMap(({ ecc = [] }, layer) =>
    ecc.map((cell) => ({ ...cell, memory: `L[${layer}].${cell.memory}` })),
  );
  const cost = results.reduce((sum, result) => sum + (result.cost ?? 0), 0);
  return { status: "repaired", optimal: false, cost, repairs, ...(ecc.length > 0 && { ecc }) };
}
