import type { Device } from "../model/device.ts";
import type { SolveOptions, Solver } from "./algorithm.ts";
import { ALGORITHMS } from "./algorithms.ts";

export interface SolverOptions extends SolveOptions {
  /** An algorithm's name; `exact` by default. */
  algorithm?: string;
}

/** Prepares an algorithm for a device once, to repair any number of its dies. */
export function createSolver(device: Device, { algorithm = "exact", ...options }: SolverOptions = {}): Solver {
  const chosen = ALGORITHMS.find(({ name }) => name === algorithm);
  if (chosen) return chosen.prepare(device, options);
  throw new RangeError(`There is no algorithm "${algorithm}". Use ${ALGORITHMS.map(({ name }) => name).join(" or ")}.`);
}
