import { createGenerator, type DieFails, loadOf } from "../faults/models/generator.ts";
import type { Device } from "../model/device.ts";
import { algorithmNamed, createBareSolver } from "../repair/create-solver.ts";
import type { Result } from "../repair/result.ts";
import { type Watched, watchingSteps } from "../repair/step-watch.ts";
import type { HazardSolving, Meter, Outcome, StudyDie, Trial } from "./measures/measure.ts";
import { HAZARD_SOLVING, MEASURES } from "./measures/measures.ts";
import type { Point } from "./point.ts";
import { pointsOf, refusalAt } from "./points.ts";
import { entriesIn, trimmerFor } from "./real-lot.ts";
import { secondInsertionAt, throughBoth } from "./second-insertion.ts";
import { referenceOf, type Study } from "./study.ts";
import { type Discord, isSaved, KEPT_DIES, type Tallies, type Tally } from "./tallies.ts";
import type { Variants } from "./variants.ts";

/**
 * Tallies the dies numbered from `first` up to, but not including, `end`. An empty slice gives zeros.
 * A study of a lot is handed just those dies, as `real`.
 */
export type Runner = (first: number, end: number, real?: readonly DieFails[]) => Tallies;

/**
 * Dies go through in batches: the clock is too slow and too coarse to read for each one. A result may list every cell
 * of its die, so large dies go alone.
 */
const BATCH = { dies: 32, fails: 100_000 };

type Solve = (die: StudyDie) => Outcome;

/** The solver of the study's algorithm of this index. */
type SolverOn = (device: Device, algorithm: number) => Solve;

/** A point, ready to run. */
interface Station {
  /** The die of this number, as it is at this point. */
  dieAt(die: number, real: DieFails): StudyDie;
  solvers: (Solve | undefined)[];
  meters: [name: string, meter: Meter<unknown>][];
}

/** Prepares a study's generators and solvers once, for any number of slices. */
export function createRunner(device: Device, study: Study, variants?: Variants): Runner {
  const points = pointsOf(device, study, variants);
  const solverOn = solversOf(points, study);
  const stations = points.map((point) => stationOf(point, device, study, solverOn));
  const exact = study.algorithms.map(({ name }) => Boolean(algorithmNamed(name).exact));
  const load = study.lot ? 0 : Math.max(...points.map((point) => loadOf(point.device, point.faults)));
  const laterLoad = Math.max(
    ...points.map(({ device, secondFaults }) => (secondFaults ? loadOf(device, secondFaults) : 0)),
  );
  const widest = Math.max(...points.map(cellsPerEntry));
  const reference = referenceOf(study);

  function runBatch(tallies: Tallies, first: number, size: number, real: readonly DieFails[]): void {
    let atFirstPoint: (Result[] | undefined)[] | undefined;
    for (const [point, { dieAt, solvers, meters }] of stations.entries()) {
      const dies: StudyDie[] = [];
      for (let die = 0; die < size; die++) dies.push(dieAt(first + die, real[die]));
      const results = solvers.map((solve, at) => {
        const start = performance.now();
        const batch = solve && dies.map(solve);
        if (batch) tallies.milliseconds[point][at] += performance.now() - start;
        return batch;
      });
      atFirstPoint ??= results;
      for (const [at, batch] of results.entries()) {
        const tally = tallies.counts[point][at];
        if (!batch || !tally) continue;
        count(tally, first, batch, results[reference]);
        compare(tally.versusReference, batch, results[reference]);
        compare(tally.versusFirstPoint, batch, atFirstPoint[at]);
        let die = 0;
        const trial: Trial = { isExact: exact[at], solveOn: (other) => solverOn(other, at)(dies[die]) };
        for (const [name, meter] of meters) {
          const counts = tally.measures[name];
          for (die = 0; die < size; die++) meter.add(counts, batch[die], dies[die], trial);
        }
      }
    }
  }

  return (first, end, real = []) => {
    if (study.lot && real.length !== end - first)
      throw new RangeError(`This study needs the dies of ${study.lot.name}.`);
    const tallies: Tallies = {
      dies: end - first,
      counts: stations.map(({ solvers, meters }) => solvers.map((solver) => (solver ? emptyTally(meters) : null))),
      milliseconds: stations.map(({ solvers }) => solvers.map(() => 0)),
    };
    for (let die = first; die < end; ) {
      const from = die;
      for (let fails = 0; die < Math.min(end, from + BATCH.dies) && fails < BATCH.fails; die++) {
        fails += widest * (laterLoad + (study.lot ? entriesIn(real[die - first]) : load));
      }
      runBatch(tallies, from, die - from, real.slice(from - first, die - first));
    }
    return tallies;
  };
}

/** The most cells that a result may list for one entry of a fail map, which may be a whole line. */
function cellsPerEntry({ device, hasWeakCells }: Point): number {
  const leaving = device.memories.filter(({ ecc }) => ecc || hasWeakCells);
  return leaving.reduce((most, { width, height }) => Math.max(most, width, height), 1);
}

function hazardAt(points: readonly Point[]): HazardSolving | undefined {
  return HAZARD_SOLVING.find(({ hazard }) => points.some(({ faults }) => faults.values[hazard.name]));
}

/** Each solver is made when it is first wanted, and shared by the points that have its device. */
function solversOf(points: readonly Point[], { algorithms, secondInsertion }: Study): SolverOn {
  const solverOf = hazardAt(points)?.createSolver ?? createBareSolver;
  const made = new Map<Device, Solve[]>();
  return (device, at) => {
    const solvers = made.get(device) ?? [];
    if (solvers[at]) return solvers[at];
    const { name, ...rest } = algorithms[at];
    const solve = watchingSteps((onOutOfSteps) => solverOf(device, { algorithm: name, ...rest, onOutOfSteps }));
    const once: Solve = (die) => solve(die.fails, die);
    solvers[at] = secondInsertion ? throughBoth(device, once) : once;
    made.set(device, solvers);
    return solvers[at];
  };
}

function stationOf(point: Point, modelled: Device, study: Study, solverOn: SolverOn): Station {
  const { device } = point;
  const solvers = study.algorithms.map((entrant, at) => (refusalAt(point, entrant) ? undefined : solverOn(device, at)));
  const meters = MEASURES.flatMap(({ name, at }): Station["meters"] => {
    const meter = at?.(point, study);
    return meter ? [[name, meter]] : [];
  });
  const [atSort, later] = [sortDiesAt(point, modelled, study), secondInsertionAt(point, study.seed)];
  return { dieAt: later ? (die, real) => ({ ...atSort(die, real), ...later(die) }) : atSort, solvers, meters };
}

function sortDiesAt(point: Point, modelled: Device, study: Study): Station["dieAt"] {
  const { device, faults } = point;
  if (study.lot) {
    const trim = trimmerFor(modelled, device);
    return (_, real) => trim(real);
  }
  const solving = hazardAt([point]);
  const drawLost = solving?.createDraw(device, Number(faults.values[solving.hazard.name]), study.seed);
  const draw = createGenerator(device, faults, study.seed);
  return drawLost ? (die) => ({ ...draw(die), lost: drawLost(die) }) : draw;
}

function emptyTally(meters: Station["meters"]): Tally {
  return {
    good: 0,
    repaired: 0,
    unrepairable: 0,
    unsolved: 0,
    outOfSteps: 0,
    versusReference: [0, 0],
    versusFirstPoint: [0, 0],
    failing: [],
    missed: [],
    measures: Object.fromEntries(meters.map(([name, { size }]) => [name, new Array(size).fill(0)])),
  };
}

function count(tally: Tally, first: number, batch: readonly Watched[], reference?: readonly Result[]): void {
  for (let at = 0; at < batch.length; at++) {
    tally[batch[at].status]++;
    if (isSaved(batch[at])) continue;
    if (batch[at].outOfSteps) tally.outOfSteps = (tally.outOfSteps ?? 0) + 1;
    if (tally.failing.length < KEPT_DIES) tally.failing.push(first + at);
    if (tally.missed.length < KEPT_DIES && reference && isSaved(reference[at])) tally.missed.push(first + at);
  }
}

function compare(discord: Discord, batch: readonly Result[], other?: readonly Result[]): void {
  if (!other || other === batch) return;
  for (let at = 0; at < batch.length; at++) {
    const saved = isSaved(batch[at]);
    if (saved !== isSaved(other[at])) discord[saved ? 0 : 1]++;
  }
}
