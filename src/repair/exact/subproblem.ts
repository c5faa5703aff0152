import type { Budget } from "../budget.ts";
import type { Plan } from "../device-tables/plan.ts";
import { type Capacity, CEILINGS } from "../workspace/capacity.ts";
import { ANY_INDEX, Indexing } from "../workspace/indexing.ts";
import { Options } from "../workspace/options.ts";
import { FEASIBLE, INFEASIBLE, OPTIMAL, type Outcome, UNKNOWN } from "../workspace/outcome.ts";
import type { Picks } from "../workspace/picks.ts";
import { Referee } from "../workspace/referee.ts";
import { Sites } from "../workspace/sites.ts";
import type { SortedFails } from "../workspace/sorted-fails.ts";
import { Conflicts } from "./conflicts.ts";
import { Fallback } from "./fallback.ts";
import { type Formulated, Formulation } from "./formulation.ts";
import { Program } from "./program.ts";
import { Rivalry } from "./rivalry.ts";
import { FEWEST_SPARES, type Policy, SPARES_ONLY } from "./roles.ts";
import { roughBound } from "./rough-bound.ts";
import { Score } from "./score.ts";
import { Search } from "./search.ts";
import { Shortcut } from "./shortcut.ts";
import { Trail } from "./trail.ts";

/** Repairs some memories as if they had all their stocks to themselves. */
export class Subproblem {
  readonly program: Program;
  readonly options: Options;
  readonly formulation: Formulation;
  readonly search: Search;
  /** After `solve`: no repair beats this. */
  readonly bound = new Score();

  private readonly plan: Plan;
  private readonly sorted: SortedFails;
  private readonly sites: Sites;
  private readonly conflicts: Conflicts;
  private readonly shortcut: Shortcut;
  private tookShortcut = false;
  private readonly fallback: Fallback;

  constructor(plan: Plan, capacity: Capacity, sorted: SortedFails, budget: Budget) {
    const sites = new Sites(plan, sorted, capacity);
    const options = new Options(plan, capacity);
    const referee = new Referee(plan, options, sorted.fixed);
    const program = new Program(capacity);
    const formulation = new Formulation({ plan, sorted, sites, options, referee, program }, capacity);
    const conflicts = new Conflicts({ plan, options, formulation, referee, budget }, capacity);
    const indexing = new Indexing(plan, capacity, sorted, options, referee);
    const trail = new Trail(program, capacity);
    const rivalry = new Rivalry({ plan, program, formulation, options, conflicts, trail }, capacity);
    this.plan = plan;
    this.sorted = sorted;
    this.sites = sites;
    this.options = options;
    this.program = program;
    this.formulation = formulation;
    this.conflicts = conflicts;
    this.shortcut = new Shortcut(program, options, formulation.counters, capacity, plan.pools.length);
    this.search = new Search(
      { program, options, families: formulation.families, rivalry, trail, indexing, budget },
      capacity,
    );
    const [{ leaving }, { search }] = [formulation, this];
    this.fallback = new Fallback({ program, options, referee, indexing, leaving, search }, capacity, plan.pools.length);
  }

  solve(memories: readonly number[], policy: Policy): Outcome {
    this.bound.set(0, 0, 0);
    const formulated = this.formulate(memories, policy, false);
    if (formulated !== "too large") return formulated === "ready" ? this.solveProgram() : INFEASIBLE;
    // Fewer positions may well hold a repair, though they prove nothing.
    const outcome = this.formulate(memories, policy, true) === "ready" ? this.solveProgram() : UNKNOWN;
    this.bound.set(0, 0, 0);
    return outcome <= FEASIBLE ? FEASIBLE : UNKNOWN;
  }

  /** After a change to the program's bounds. */
  solveAgain(): Outcome {
    const { search } = this;
    search.run();
    if (search.found) return search.complete ? OPTIMAL : FEASIBLE;
    return search.complete ? INFEASIBLE : UNKNOWN;
  }

  /** After `solve`: a repair that draws less on a quota without `per` costs at least this much more for each copy. */
  extraPerCopy(quota: number): number {
    if (!this.tookShortcut) return 0;
    const { best, bestCount } = this.search;
    return this.shortcut.extraPerCopy(best, bestCount, this.formulation.counters.soleOf(quota), this.plan.pools);
  }

  /** Adds the best solution's copies to the picks. */
  keep(picks: Picks): void {
    const { best, bestIndex, bestCount } = this.search;
    for (let i = 0; i < bestCount; i++) {
      if (best[i] < this.formulation.leaving.first) picks.add(this.options, best[i], bestIndex[i]);
    }
  }

  /** Of the best solution. */
  scoreInto(score: Score): void {
    const { best, bestCount } = this.search;
    let price = 0;
    for (let i = 0; i < bestCount; i++) price += this.program.cost[best[i]];
    this.splitPrice(price, score);
  }

  private splitPrice(price: number, into: Score): void {
    const { prices, unavoidable } = this.formulation.leaving;
    prices.split(price * this.program.unit, into);
    into.add(unavoidable);
  }

  private formulate(memories: readonly number[], policy: Policy, onGrid: boolean): Formulated {
    const { sites } = this;
    sites.withEcc = policy !== SPARES_ONLY;
    sites.skipsLone = policy === FEWEST_SPARES;
    sites.onGrid = onGrid;
    sites.clear(memories);
    for (const memory of memories) if (!sites.addMemory(memory)) return sites.isOverfull ? "infeasible" : "too large";
    return this.formulation.build(memories, policy);
  }

  private solveProgram(): Outcome {
    const { program, search } = this;
    const outcome = this.searchProgram();
    if (outcome === OPTIMAL) this.scoreInto(this.bound);
    if (outcome === OPTIMAL || outcome === INFEASIBLE) return outcome;
    const least = Math.max(0, search.floor, roughBound(program, search.certificate, this.formulation.leaving.first));
    this.splitPrice(Math.ceil(Math.min(least, program.totalCost())), this.bound);
    this.fallback.run();
    return search.found ? FEASIBLE : UNKNOWN;
  }

  private searchProgram(): Outcome {
    const { options, program, search } = this;
    search.reset();
    this.tookShortcut = false;
    if (options.constrainedCount > CEILINGS.constrainedOptions) return UNKNOWN;
    this.conflicts.reset();
    if (this.formulation.leaving.first < program.optionCount || options.constrainedCount > 0) return this.solveAgain();
    search.bestCount = this.shortcut.find(search.best, this.sorted.healthy);
    for (let i = 0; i < search.bestCount; i++) search.bestIndex[i] = ANY_INDEX;
    this.tookShortcut = search.found;
    return search.found ? OPTIMAL : this.solveAgain();
  }
}
