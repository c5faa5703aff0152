import { figure, percent } from "../base/figures.ts";
import { cleanYield } from "../faults/models/calibrate.ts";
import { fitFaults } from "../faults/models/fit.ts";
import { createGenerator, type DieFails } from "../faults/models/generator.ts";
import type { FaultSpec } from "../faults/models/model.ts";
import type { Device } from "../model/device.ts";
import { createBareSolver } from "../repair/create-solver.ts";
import { planOf } from "../repair/device-tables/plan-of.ts";
import type { Status } from "../repair/result.ts";
import { expandLines } from "../repair/workspace/whole-lines.ts";
import { entriesIn, NO_GOOD_DIE } from "./real-lot.ts";
import { type Span, spanOf } from "./spans.ts";
import { STUDY_DEFAULTS } from "./study.ts";

/** A fitted spec, with the yields that it gives beside those of the lot itself. */
export interface CheckedFit {
  faults: FaultSpec;
  dies: number;
  yields: { stage: "before repair" | "after repair"; lot: Span; fit: Span }[];
}

/** The fit's dies stop at the first of these bounds, so that the check stays short beside the study that follows. */
const SAMPLE = { dies: 4000, cells: 2_000_000, maxSteps: 100_000 };
/** A large lot can prove a difference that is too small to matter. */
const TOLERANCE = 0.01;

type Counts = Record<Status, number>;

/** Only whether a die has a repair matters here, and this policy settles that soonest. */
const OPTIONS = { ecc: "fewest-spares" };

/** `done` counts the lot's dies, and is then the share of the check that is over. */
export type OnFitProgress = (stage: "fitting" | "checking", done: number) => void;

/** Goes through the lot once, and holds one die at a time. */
export function checkedFit(device: Device, lot: Iterable<DieFails>, model?: string, tell?: OnFitProgress): CheckedFit {
  const own = noDies();
  function* repairedInPassing(): Generator<DieFails> {
    const solve = createBareSolver(device, { options: OPTIONS });
    for (const die of lot) {
      tell?.("fitting", diesIn(own));
      own[solve(die.fails, die).status]++;
      yield die;
    }
  }
  const faults = fitFaults(device, repairedInPassing(), model);
  const [dies, clean] = [diesIn(own), cleanYield(device, faults)];
  const byFormula = { value: clean, least: clean, most: clean, low: clean, high: clean };
  const yields: CheckedFit["yields"] = [
    { stage: "before repair", lot: spanOf(own.good, 0, dies), fit: byFormula },
    { stage: "after repair", lot: afterRepair(own), fit: afterRepair(sampleOf(device, faults, tell)) },
  ];
  return { faults, dies, yields };
}

function sampleOf(device: Device, faults: FaultSpec, tell?: OnFitProgress): Counts {
  const generate = createGenerator(device, faults, STUDY_DEFAULTS.seed);
  const solve = createBareSolver(device, { maxSteps: SAMPLE.maxSteps, options: OPTIONS });
  const plan = planOf(device);
  const counts = noDies();
  for (let die = 0, cells = 0; die < SAMPLE.dies && cells < SAMPLE.cells; die++) {
    tell?.("checking", Math.max(die / SAMPLE.dies, cells / SAMPLE.cells));
    const { fails, weak } = generate(die);
    const { status, optimal } = solve(fails, { weak });
    counts[status]++;
    // A whole line may cost the solver as much as all its cells.
    cells += entriesIn({ fails: expandLines(plan, fails, 0) ?? fails, weak });
    // A step of a search that ran to its limit weighs as a cell does.
    if (!optimal && status !== "unrepairable") cells += SAMPLE.maxSteps;
  }
  return counts;
}

function noDies(): Counts {
  return { good: 0, repaired: 0, unrepairable: 0, unsolved: 0 };
}

function diesIn({ good, repaired, unrepairable, unsolved }: Counts): number {
  return good + repaired + unrepairable + unsolved;
}

function afterRepair(counts: Counts): Span {
  return spanOf(counts.good + counts.repaired, counts.unsolved, diesIn(counts));
}

/** How far a fit to a lot of so many dies has come. */
export function fitProgress(dies: number, ...[stage, done]: Parameters<OnFitProgress>): string {
  return stage === "fitting"
    ? `Fitting die ${figure(done + 1)} of ${figure(dies)}`
    : `Checking the fit: ${Math.floor(100 * done)}%`;
}

export function shareOf({ least, most }: Span): string {
  const [from, to] = [least, most].map((share) => percent(share < 0.0005 ? 0 : share));
  return from === to ? from : `${from} to ${to}`;
}

/** `remedy` says how to study the lot itself. Two yields disagree where their intervals do not meet. */
export function fitWarnings({ yields }: CheckedFit, remedy: string): string[] {
  const apart = yields
    .filter(({ lot, fit }) => Math.max(lot.low - fit.high, fit.low - lot.high) > 0)
    .filter(({ lot, fit }) => Math.abs(lot.value - fit.value) > TOLERANCE)
    .map(({ stage, lot, fit }) => `${shareOf(fit)} ${stage} where the lot yields ${shareOf(lot)}`);
  return [
    ...(apart.length > 0 ? [`The fit does not describe this lot: it gives ${apart.join(", and ")}. ${remedy}`] : []),
    ...(yields[0].lot.value === 0 ? [NO_GOOD_DIE] : []),
  ];
}
