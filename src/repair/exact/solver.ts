import type { FailMap } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import type { SolveOptions, Solver } from "../algorithm.ts";
import { Budget } from "../budget.ts";
import { type Plan, planOf } from "../plan/plan.ts";
import type { Result } from "../result.ts";
import { Allocation } from "./allocation.ts";
import { type Capacity, capacityFor, demandOf } from "./capacity.ts";
import { Conflicts } from "./conflicts.ts";
import { Formulation } from "./formulation.ts";
import { Indexing } from "./indexing.ts";
import { Options } from "./options.ts";
import { Program } from "./program.ts";
import { Referee } from "./referee.ts";
import { Search } from "./search.ts";
import { Sites } from "./sites.ts";
import { SortedFails } from "./sorted-fails.ts";

/** docs/exact.md describes the method. The generated C follows this folder file for file. */
export function prepareExact(device: Device, { maxSteps }: SolveOptions = {}): Solver {
  const plan = planOf(device);
  const demand = demandOf(plan);
  const budget = new Budget(maxSteps);
  let workspace = new Workspace(plan, capacityFor(demand, 256), budget);
  return (fails) => {
    const faults = fails.length / 3;
    if (faults > workspace.faults)
      workspace = new Workspace(plan, capacityFor(demand, Math.ceil(1.5 * faults)), budget);
    return workspace.solve(fails);
  };
}

/** Ordered from the best to the worst: a die ends as the worst of its partitions does. */
const OPTIMAL = 0;
const FEASIBLE = 1;
const UNKNOWN = 2;
const INFEASIBLE = 3;

/** The solver's parts and their arrays, kept from die to die. */
class Workspace {
  readonly faults: number;
  private readonly plan: Plan;
  private readonly budget: Budget;
  private readonly sorted: SortedFails;
  private readonly sites: Sites;
  private readonly options: Options;
  private readonly formulation: Formulation;
  private readonly search: Search;
  private readonly allocation: Allocation;

  constructor(plan: Plan, capacity: Capacity, budget: Budget) {
    const sorted = new SortedFails(plan, capacity.faults);
    const sites = new Sites(plan, sorted, capacity);
    const options = new Options(plan, capacity);
    const referee = new Referee(plan, options);
    const program = new Program(capacity);
    const formulation = new Formulation(plan, capacity, sites, options, referee, program);
    const conflicts = new Conflicts(options, referee, budget, capacity, plan.rules.length > 0);
    const indexing = new Indexing(plan, capacity, sorted, options, referee, budget);
    this.faults = capacity.faults;
    this.plan = plan;
    this.budget = budget;
    this.sorted = sorted;
    this.sites = sites;
    this.options = options;
    this.formulation = formulation;
    this.search = new Search({ program, formulation, options, conflicts, indexing, budget }, capacity);
    this.allocation = new Allocation(plan, sorted);
  }

  solve(fails: FailMap): Result {
    const { allocation, sorted } = this;
    sorted.read(fails);
    if (sorted.memoryFaults === 0) return { status: "good", optimal: true, cost: 0, repairs: [] };
    this.budget.steps = 0;
    allocation.clear();
    let outcome = OPTIMAL;
    for (const memories of this.plan.partitions) {
      outcome = Math.max(outcome, this.solvePartition(memories));
      if (outcome === INFEASIBLE) return { status: "unrepairable", optimal: false, cost: null, repairs: [] };
    }
    if (outcome === UNKNOWN) return { status: "unsolved", optimal: false, cost: null, repairs: [] };
    return { status: "repaired", optimal: outcome === OPTIMAL, cost: allocation.cost, repairs: allocation.repairs };
  }

  private solvePartition(memories: readonly number[]): number {
    const { options, search, sites, sorted } = this;
    if (memories.every((memory) => sorted.faultCount[memory] === 0)) return OPTIMAL;
    sites.clear();
    for (const memory of memories) if (!sites.addMemory(memory)) return UNKNOWN;
    const formulated = this.formulation.build(sorted.healthy);
    if (formulated !== "ready") return formulated === "infeasible" ? INFEASIBLE : UNKNOWN;
    search.run();
    if (!search.found) return search.complete ? INFEASIBLE : UNKNOWN;
    for (let i = 0; i < search.bestCount; i++) {
      const option = search.best[i];
      const { pool, memory, x, y } = options;
      this.allocation.add(pool[option], search.bestIndex[i], memory[option], x[option], y[option]);
    }
    return search.complete ? OPTIMAL : FEASIBLE;
  }
}
