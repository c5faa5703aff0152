import type { Die } from "../../../faults/die.ts";
import { admit, FIRST_FEATURES } from "../../../faults/features.ts";
import type { Device } from "../../../model/device.ts";
import { createBareSolver } from "../../../repair/create-solver.ts";
import { faultyCopies } from "../../../repair/faulty-copies.ts";
import type { Status } from "../../../repair/result.ts";
import { total } from "./frontiers.ts";
import { type Needs, needsFinders } from "./needs.ts";
import { type Part, partsOf, splitterFor } from "./parts.ts";

/** Hears how far a stage of the work has come. */
export type OnProgress = (stage: string, done: number, of: number) => void;

export interface SurveyedDie extends Die {
  /** Its place in the lot. */
  at: number;
  /** What its own spares make of it. */
  alone: Status;
  /** For each part. */
  needs: Needs[];
  /** For each spare. */
  faulty: Set<number>[];
  /** A rough measure of how hard it is to place in a stack. */
  load: number;
}

/** What is worked out once for each die, whatever is shared. */
export interface Survey {
  device: Device;
  parts: Part[];
  dies: SurveyedDie[];
  /** A die without faults. No partner is better. */
  perfect: SurveyedDie;
  maxSteps?: number;
}

export function surveyLot(
  device: Device,
  lot: readonly Die[],
  { layers, maxSteps }: { layers: number; maxSteps?: number },
  onProgress?: OnProgress,
): Survey {
  const checkDie = admit("Die matching", [...FIRST_FEATURES, "fuses"], device);
  for (const die of lot) checkDie(die.fails, die);
  const parts = partsOf(device, layers);
  const [split, finders, solve] = [
    splitterFor(parts),
    needsFinders(parts, layers),
    createBareSolver(device, { maxSteps }),
  ];
  const survey = ({ name, fails }: Die, at: number): SurveyedDie => {
    const partFails = split(fails);
    const needs = partFails.map((own, part) => finders[part](own));
    const loads = needs.map((choices, part) =>
      choices ? Math.min(...choices.map(total)) : partFails[part].length / 3,
    );
    const load = total(loads.map((each) => each ** 2));
    return { name, fails, at, alone: solve(fails).status, needs, faulty: faultyCopies(device, fails), load };
  };
  const dies = lot.map((die, done) => {
    onProgress?.("Analysing dies", done, lot.length);
    return survey(die, done);
  });
  return { device, parts, dies, perfect: survey({ name: "", fails: new Int32Array() }, lot.length), maxSteps };
}

export function isSelfRepairable({ alone }: SurveyedDie): boolean {
  return alone === "good" || alone === "repaired";
}

export function inLotOrder(a: SurveyedDie, b: SurveyedDie): number {
  return a.at - b.at;
}

/** Dies that no partner can save have an infinite load, which cannot be subtracted. */
export function heaviestFirst(dies: readonly SurveyedDie[]): SurveyedDie[] {
  return dies.toSorted((a, b) => Number(a.load < b.load) - Number(a.load > b.load));
}

/** Full groups only. */
export function inGroupsOf<T>(size: number, items: readonly T[]): T[][] {
  return Array.from({ length: Math.floor(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}
