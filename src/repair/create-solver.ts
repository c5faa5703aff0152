import { admit } from "../faults/features.ts";
import type { Device } from "../model/device.ts";
import { featureRefusal } from "../model/features.ts";
import type { Algorithm } from "./algorithm.ts";
import { ALGORITHMS } from "./algorithms.ts";
import { withImages } from "./fuse-image/with-images.ts";
import { resolveOptions } from "./settings.ts";
import type { SolveOptions, Solver } from "./solver.ts";

export interface SolverOptions extends SolveOptions {
  /** An algorithm's name; `exact` by default. */
  algorithm?: string;
}

export function algorithmNamed(name: string): Algorithm {
  const algorithm = ALGORITHMS.find((each) => each.name === name);
  if (algorithm) return algorithm;
  throw new RangeError(
    `There is no algorithm "${name}". Use one of: ${ALGORITHMS.map((each) => each.name).join(", ")}.`,
  );
}

/** Why an algorithm cannot take a device, as a sentence; nothing where it can. */
export function refusalOf(algorithm: string, device: Device): string | undefined {
  const { accepts, misfit } = algorithmNamed(algorithm);
  const refusal = featureRefusal(algorithm, accepts, device);
  if (!refusal) return misfit?.(device);
  return algorithm === "exact" || refusalOf("exact", device) ? refusal : `${refusal} Use exact.`;
}

/** Prepares an algorithm for a device once, to repair any number of its dies. */
export function createSolver(device: Device, options?: SolverOptions): Solver {
  const solve = createBareSolver(device, options);
  return device.fuses ? withImages(device, solve) : solve;
}

/** Its results have no fuse image, for which a study has no use. */
export function createBareSolver(device: Device, { algorithm = "exact", ...rest }: SolverOptions = {}): Solver {
  const chosen = algorithmNamed(algorithm);
  const options = resolveOptions(chosen.options, rest.options);
  const refusal = refusalOf(algorithm, device);
  if (refusal) throw new RangeError(refusal);
  const checkDie = admit(algorithm, chosen.accepts, device);
  const solve = chosen.prepare(device, { ...rest, options });
  return (fails, die) => {
    checkDie(fails, die);
    return solve(fails, die);
  };
}
