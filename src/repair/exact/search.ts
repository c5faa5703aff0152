import type { Budget } from "../budget.ts";
import { type Capacity, CEILINGS } from "../workspace/capacity.ts";
import type { Indexing } from "../workspace/indexing.ts";
import type { Options } from "../workspace/options.ts";
import type { Certificate } from "./certificate.ts";
import type { Families } from "./families.ts";
import type { Program } from "./program.ts";
import type { Rivalry } from "./rivalry.ts";
import { Simplex, TOLERANCE } from "./simplex.ts";
import type { Trail } from "./trail.ts";

const NONE = -1;

export interface SearchParts {
  program: Program;
  options: Options;
  families: Families;
  rivalry: Rivalry;
  trail: Trail;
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
  /** As proved before the first split: no solution costs less. */
  floor = 0;

  private readonly parts: SearchParts;
  readonly simplex: Simplex;
  private readonly chosen: Int32Array;
  /** Only solutions of this cost or less are still of interest. */
  private costLimit = 0;

  constructor(parts: SearchParts, capacity: Capacity) {
    this.parts = parts;
    this.simplex = new Simplex(parts.program, capacity, parts.budget);
    this.best = new Int32Array(capacity.options);
    this.bestIndex = new Int32Array(capacity.options);
    this.chosen = new Int32Array(capacity.options);
  }

  get found(): boolean {
    return this.bestCount !== NONE;
  }

  get certificate(): Certificate {
    return this.simplex.certificate;
  }

  /** Call it for each new program. */
  reset(): void {
    this.bestCount = NONE;
    this.floor = 0;
    this.costLimit = Number.POSITIVE_INFINITY;
    this.simplex.forget();
  }

  /** Searches within the program's present bounds, and leaves them as they were. */
  run(): void {
    this.bestCount = NONE;
    this.complete = true;
    this.costLimit = Number.POSITIVE_INFINITY;
    this.explore(0);
    this.parts.trail.undo(0);
  }

  /** Each split explores one side by recursion, and goes on here with the other. The caller restores the bounds. */
  private explore(depth: number): void {
    const { budget, families, program, rivalry, trail } = this.parts;
    for (let isRoot = depth === 0; ; isRoot = false) {
      budget.steps++;
      const relaxed = depth < CEILINGS.searchDepth ? this.simplex.solve(this.costLimit) : "gave up";
      if (relaxed === "gave up") this.complete = false;
      if (isRoot && relaxed !== "beaten") this.floor = this.simplex.proveBound();
      if (relaxed !== "solved") return;
      this.fixByCost();

      const mark = trail.length;
      const clashing = rivalry.clashingOption(this.simplex.value);
      if (clashing !== NONE) {
        if (rivalry.dropRivals(clashing)) this.explore(depth + 1);
        trail.undo(mark);
        if (rivalry.dropAllies(clashing)) continue;
        return;
      }
      let variable = this.fractionalStock();
      if (variable === NONE) variable = this.fractionalOption();
      if (variable === NONE && !program.admits(this.simplex.value)) {
        // Rounding errors have built up.
        this.simplex.forget();
        continue;
      }
      if (variable === NONE) {
        let count = this.listChosen();
        if (this.offer(this.chosen, count, budget)) {
          if (this.simplex.proveBound() > this.costLimit) return;
        } else {
          count = this.shrinkToClash(count);
          if (budget.spent) this.complete = false;
          if (count > 0 && families.cut(this.chosen, count)) {
            this.simplex.admitRow();
            continue;
          }
        }
        variable = this.openOption(count);
        if (variable === NONE) return;
      }
      const threshold = Math.ceil(this.simplex.value[variable] - TOLERANCE);
      trail.raise(variable, threshold);
      this.explore(depth + 1);
      trail.undo(mark);
      trail.cap(variable, threshold - 1);
    }
  }

  /** Fixes the options whose other value would lift the bound past the limit. */
  private fixByCost(): void {
    if (!this.found) return;
    const { program, trail } = this.parts;
    const { lower, upper, optionCount } = program;
    const { remainingCost } = this.simplex.certificate;
    const slack = this.costLimit - this.simplex.bound + TOLERANCE;
    for (let option = 0; option < optionCount; option++) {
      if (lower[option] === upper[option]) continue;
      const value = this.simplex.value[option];
      if (remainingCost[option] > slack && value < TOLERANCE) trail.cap(option, 0);
      else if (-remainingCost[option] > slack && value > 1 - TOLERANCE) trail.raise(option, 1);
    }
  }

  /** Cost depends only on how many copies each pool gives, so settling those counts first moves the bound most. */
  private fractionalStock(): number {
    const { program } = this.parts;
    let best = NONE;
    for (let i = 0, most = 0; i < program.stockCount; i++) {
      const row = program.needCount + i;
      const fraction = fractionOf(this.simplex.value[program.optionCount + row]);
      const score = fraction * program.cost[program.entries[program.firstEntry[row]]];
      if (fraction <= TOLERANCE || score <= most || this.hasEqual(row)) continue;
      most = score;
      best = program.optionCount + row;
    }
    return best;
  }

  /** Whether another stock has copies of the same cost. A split on the count would only move the fraction there. */
  private hasEqual(row: number): boolean {
    const { cost, entries, firstEntry, needCount, stockCount } = this.parts.program;
    const own = entries[firstEntry[row]];
    for (let other = needCount; other < needCount + stockCount; other++) {
      const option = entries[firstEntry[other]];
      if (option !== own && cost[option] === cost[own]) return true;
    }
    return false;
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

  private listChosen(): number {
    let count = 0;
    for (let option = 0; option < this.parts.program.optionCount; option++) {
      if (this.simplex.value[option] >= 0.5) this.chosen[count++] = option;
    }
    return count;
  }

  /** Keeps the chosen options if they are legal and the best so far. False where they would be best but are illegal. */
  offer(chosen: Int32Array, count: number, budget: Budget): boolean {
    const { indexing, program } = this.parts;
    let cost = 0;
    for (let i = 0; i < count; i++) cost += program.cost[chosen[i]];
    if (cost > this.costLimit) return true;
    if (!indexing.accepts(chosen, count, budget)) return false;
    for (let i = 0; i < count; i++) {
      this.best[i] = chosen[i];
      this.bestIndex[i] = indexing.index[chosen[i]];
    }
    this.bestCount = count;
    this.costLimit = cost - 1;
    return true;
  }

  /** Drops the chosen options that have no part in breaking the rules, and returns how many are left. */
  private shrinkToClash(chosenCount: number): number {
    const { chosen } = this;
    const { budget, indexing, options } = this.parts;
    let count = chosenCount;
    for (let i = count - 1; i >= 0; i--) {
      const option = chosen[i];
      chosen[i] = chosen[--count];
      if (options.rank[option] >= 0 && indexing.accepts(chosen, count, budget)) chosen[count++] = option;
    }
    return count;
  }

  /**
   * One of the chosen options that may still be left out. Where there is none, every other solution here adds to them,
   * which makes it no cheaper and no more legal.
   */
  private openOption(count: number): number {
    for (let i = 0; i < count; i++) if (this.parts.program.lower[this.chosen[i]] === 0) return this.chosen[i];
    return NONE;
  }
}

/** The distance to the nearest whole number. */
function fractionOf(value: number): number {
  return Math.abs(value - Math.floor(value + 0.5));
}
