import type { Budget } from "../budget.ts";
import { type Capacity, CEILINGS } from "./capacity.ts";
import type { Conflicts } from "./conflicts.ts";
import type { Formulation } from "./formulation.ts";
import type { Indexing } from "./indexing.ts";
import type { Options } from "./options.ts";
import type { Program } from "./program.ts";
import { Simplex, TOLERANCE } from "./simplex.ts";
import { Trail } from "./trail.ts";

const NONE = -1;

export interface SearchParts {
  program: Program;
  formulation: Formulation;
  options: Options;
  conflicts: Conflicts;
  indexing: Indexing;
  budget: Budget;
}

/** Branch and bound over the program, with the rules enforced by branching. */
export class Search {
  /** The best solution: its options and their copy indices. The count is NONE while there is none. */
  readonly best: Int32Array;
  readonly bestIndex: Int32Array;
  bestCount = NONE;
  /** Every branch was followed to its end, so the best solution is the least, or there is none. */
  complete = true;

  private readonly parts: SearchParts;
  private readonly simplex: Simplex;
  private readonly trail: Trail;
  private readonly scratch: Int32Array;
  /** Only solutions of this cost or less are still of interest. */
  private costLimit = 0;

  constructor(parts: SearchParts, capacity: Capacity) {
    this.parts = parts;
    this.simplex = new Simplex(parts.program, capacity, parts.budget);
    this.trail = new Trail(parts.program, capacity);
    this.best = new Int32Array(capacity.options);
    this.bestIndex = new Int32Array(capacity.options);
    this.scratch = new Int32Array(capacity.options);
  }

  get found(): boolean {
    return this.bestCount !== NONE;
  }

  run(): void {
    this.bestCount = NONE;
    this.complete = true;
    this.costLimit = Number.POSITIVE_INFINITY;
    this.trail.length = 0;
    this.simplex.reset();
    this.parts.conflicts.reset();
    this.explore(0);
  }

  /** Each split explores one side by recursion, and goes on here with the other. The caller restores the bounds. */
  private explore(depth: number): void {
    const { budget, program } = this.parts;
    for (;;) {
      budget.steps++;
      const relaxed = depth < CEILINGS.searchDepth ? this.simplex.solve(this.costLimit) : "gave up";
      if (relaxed === "gave up") this.complete = false;
      if (relaxed !== "solved") return;
      this.fixByCost();

      const clashing = this.clashingOption();
      if (clashing !== NONE) {
        if (this.splitOnRules(clashing, depth)) continue;
        return;
      }
      let variable = this.fractionalStock();
      if (variable === NONE) variable = this.fractionalOption();
      if (variable === NONE && !program.admits(this.simplex.value)) {
        // Rounding errors have built up.
        this.simplex.reset();
        continue;
      }
      if (variable === NONE) {
        const accepted = this.offerSolution();
        if (this.simplex.bound > this.costLimit) return;
        if (!accepted && budget.spent) this.complete = false;
        variable = this.openChosenOption(accepted);
        if (variable === NONE) return;
      }
      const threshold = Math.ceil(this.simplex.value[variable] - TOLERANCE);
      const mark = this.trail.length;
      this.trail.raise(variable, threshold);
      this.explore(depth + 1);
      this.trail.undo(mark);
      this.trail.cap(variable, threshold - 1);
    }
  }

  /** Fixes the options whose other value would lift the bound past the limit. */
  private fixByCost(): void {
    const { lower, upper, optionCount } = this.parts.program;
    const { remainingCost } = this.simplex.certificate;
    const slack = this.costLimit - this.simplex.bound + TOLERANCE;
    for (let option = 0; option < optionCount; option++) {
      if (lower[option] === upper[option]) continue;
      const value = this.simplex.value[option];
      if (remainingCost[option] > slack && value < TOLERANCE) this.trail.cap(option, 0);
      else if (-remainingCost[option] > slack && value > 1 - TOLERANCE) this.trail.raise(option, 1);
    }
  }

  /** The rank of the weightiest option in use that conflicts with another in use. */
  private clashingOption(): number {
    const { conflicts, options, program } = this.parts;
    const { scratch } = this;
    const { value } = this.simplex;
    let count = 0;
    for (let rank = 0; rank < options.constrainedCount; rank++) {
      if (value[options.constrained[rank]] > TOLERANCE) scratch[count++] = rank;
    }
    let best = NONE;
    for (let i = 0, most = 0; i < count; i++) {
      const option = options.constrained[scratch[i]];
      const score = value[option] * program.weight[option];
      for (let j = 0; j < count && score > most; j++) {
        if (!conflicts.between(scratch[i], scratch[j])) continue;
        most = score;
        best = scratch[i];
      }
    }
    return best;
  }

  /**
   * Either none of an option's rivals is used, or one is, and then no option that conflicts with them all can be.
   * Where spares share fuse bits, this is a choice of those bits, whichever way the rule was written.
   * Returns whether the second side is still open.
   */
  private splitOnRules(rank: number, depth: number): boolean {
    const { conflicts, options, program } = this.parts;
    const { constrained, constrainedCount } = options;
    const mark = this.trail.length;
    let count = this.listRivals(rank);
    let possible = true;
    for (let i = 0; i < count; i++) possible &&= this.trail.drop(constrained[this.scratch[i]]);
    if (possible) this.explore(depth + 1);
    this.trail.undo(mark);

    count = this.listRivals(rank);
    for (let other = 0; other < constrainedCount; other++) {
      if (program.upper[constrained[other]] === 0) continue;
      let i = 0;
      while (i < count && conflicts.between(this.scratch[i], other)) i++;
      if (i === count && !this.trail.drop(constrained[other])) return false;
    }
    return true;
  }

  private listRivals(rank: number): number {
    const { conflicts, options, program } = this.parts;
    let count = 0;
    for (let other = 0; other < options.constrainedCount; other++) {
      if (program.upper[options.constrained[other]] > 0 && conflicts.between(rank, other))
        this.scratch[count++] = other;
    }
    return count;
  }

  /** Cost depends only on how many copies each pool gives, so settling those counts first moves the bound most. */
  private fractionalStock(): number {
    const { formulation, program } = this.parts;
    let best = NONE;
    for (let i = 0, most = 0; i < formulation.poolCount; i++) {
      const row = formulation.needCount + i;
      const fraction = fractionOf(this.simplex.value[program.optionCount + row]);
      const score = fraction * program.cost[program.entries[program.firstEntry[row]]];
      if (fraction <= TOLERANCE || score <= most) continue;
      most = score;
      best = program.optionCount + row;
    }
    return best;
  }

  private fractionalOption(): number {
    const { optionCount, weight } = this.parts.program;
    let best = NONE;
    for (let option = 0, most = 0; option < optionCount; option++) {
      const fraction = fractionOf(this.simplex.value[option]);
      if (fraction <= TOLERANCE || fraction * weight[option] <= most) continue;
      most = fraction * weight[option];
      best = option;
    }
    return best;
  }

  /** Keeps the whole-numbered solution if it is legal and the best so far. Returns whether it is legal. */
  private offerSolution(): boolean {
    const { indexing, program } = this.parts;
    const { scratch } = this;
    let count = 0;
    let cost = 0;
    for (let option = 0; option < program.optionCount; option++) {
      if (this.simplex.value[option] < 0.5) continue;
      scratch[count++] = option;
      cost += program.cost[option];
    }
    if (cost > this.costLimit) return true;
    if (!indexing.accepts(scratch, count)) return false;
    for (let i = 0; i < count; i++) {
      this.best[i] = scratch[i];
      this.bestIndex[i] = indexing.index[scratch[i]];
    }
    this.bestCount = count;
    this.costLimit = cost - 1;
    return true;
  }

  /**
   * An option of the solution that may still be left out; for an illegal solution, a constrained one.
   * Where there is none, every other solution here adds to this one, which makes it no cheaper and no more legal.
   */
  private openChosenOption(legal: boolean): number {
    const { options, program } = this.parts;
    for (let option = 0; option < program.optionCount; option++) {
      const open = this.simplex.value[option] >= 0.5 && program.lower[option] === 0;
      if (open && (legal || options.rank[option] >= 0)) return option;
    }
    return NONE;
  }
}

/** The distance to the nearest whole number. */
function fractionOf(value: number): number {
  return Math.abs(value - Math.floor(value + 0.5));
}
