import type { FailMap } from "../faults/die.ts";
import type { Device } from "../model/device.ts";
import type { Result } from "./result.ts";

export interface SolveOptions {
  /** The search gives up after this many steps on one die. */
  maxSteps?: number;
}

/** Repairs one die after another on the device that it was prepared for. */
export type Solver = (fails: FailMap) => Result;

export interface Algorithm {
  name: string;
  /** Whether it proves least cost, and proves that an unrepairable die is so. */
  exact: boolean;
  /** The languages that it can be generated in. */
  targets: readonly string[];
  summary: string;
  prepare(device: Device, options?: SolveOptions): Solver;
}
