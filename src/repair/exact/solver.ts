import type { FailMap } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import type { SolveOptions, Solver } from "../algorithm.ts";
import { Budget } from "../budget.ts";
import type { Partition } from "../plan/partitions.ts";
import { type Plan, planOf } from "../plan/plan.ts";
import type { Result } from "../result.ts";
import { Allocation } from "./allocation.ts";
import { type Capacity, capacityFor, demandOf } from "./capacity.ts";
import { Picks } from "./picks.ts";
import { Sharing, TOO_MANY_WAYS } from "./sharing.ts";
import { SortedFails } from "./sorted-fails.ts";
import { FEASIBLE, INFEASIBLE, OPTIMAL, type Outcome, Subproblem, UNKNOWN } from "./subproblem.ts";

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

/** The solver's parts and their arrays, kept from die to die. */
class Workspace {
  readonly faults: number;
  private readonly plan: Plan;
  private readonly budget: Budget;
  private readonly sorted: SortedFails;
  private readonly subproblem: Subproblem;
  private readonly picks: Picks;
  private readonly allocation: Allocation;
  private readonly sharing: Sharing;

  constructor(plan: Plan, capacity: Capacity, budget: Budget) {
    this.faults = capacity.faults;
    this.plan = plan;
    this.budget = budget;
    this.sorted = new SortedFails(plan, capacity.faults);
    this.subproblem = new Subproblem(plan, capacity, this.sorted, budget);
    this.picks = new Picks(capacity);
    this.allocation = new Allocation(plan, this.sorted);
    const { sorted, subproblem, picks, allocation } = this;
    this.sharing = new Sharing({ plan, sorted, subproblem, picks, allocation }, capacity);
  }

  solve(fails: FailMap): Result {
    const { allocation, sorted } = this;
    sorted.read(fails);
    if (sorted.memoryFaults === 0) return { status: "good", optimal: true, cost: 0, repairs: [] };
    this.budget.steps = 0;
    allocation.clear();
    let outcome = OPTIMAL;
    for (const partition of this.plan.partitions) {
      outcome = Math.max(outcome, this.solvePartition(partition));
      if (outcome === INFEASIBLE) return { status: "unrepairable", optimal: false, cost: null, repairs: [] };
    }
    if (outcome === UNKNOWN) return { status: "unsolved", optimal: false, cost: null, repairs: [] };
    return { status: "repaired", optimal: outcome === OPTIMAL, cost: allocation.cost, repairs: allocation.repairs };
  }

  private solvePartition(partition: Partition): Outcome {
    const { picks, subproblem } = this;
    if (!this.sorted.anyFaultIn(partition.memories)) return OPTIMAL;
    const shared = partition.banks.length > 0 ? this.sharing.solve(partition) : TOO_MANY_WAYS;
    if (shared !== TOO_MANY_WAYS) return shared;
    const outcome = subproblem.solve(partition.memories);
    picks.count = 0;
    if (outcome <= FEASIBLE) subproblem.keep(picks);
    this.allocation.add(picks, 0, picks.count);
    return outcome;
  }
}
