import type { Device } from "../../model/device.ts";
import type { SolveOptions, Solver } from "../algorithm.ts";
import { Budget } from "../budget.ts";
import type { Capacity } from "../common/capacity.ts";
import { FEASIBLE, type Outcome } from "../common/outcome.ts";
import { growingSolver, Workspace } from "../common/workspace.ts";
import type { Partition } from "../plan/partitions.ts";
import { type Plan, planOf } from "../plan/plan.ts";
import { Sharing, TOO_MANY_WAYS } from "./sharing.ts";
import { Subproblem } from "./subproblem.ts";

/** docs/exact.md describes the method. The generated C follows this folder file for file. */
export function prepareExact(device: Device, { maxSteps }: SolveOptions = {}): Solver {
  const plan = planOf(device);
  const budget = new Budget(maxSteps);
  return growingSolver(plan, (capacity) => new ExactWorkspace(plan, capacity, budget));
}

class ExactWorkspace extends Workspace {
  private readonly subproblem: Subproblem;
  private readonly sharing: Sharing;

  constructor(plan: Plan, capacity: Capacity, budget: Budget) {
    super(plan, capacity, budget);
    this.subproblem = new Subproblem(plan, capacity, this.sorted, budget);
    const { sorted, subproblem, picks, allocation } = this;
    this.sharing = new Sharing({ plan, sorted, subproblem, picks, allocation }, capacity);
  }

  protected solvePartition(partition: Partition): Outcome {
    const { picks, subproblem } = this;
    const shared = partition.banks.length > 0 ? this.sharing.solve(partition) : TOO_MANY_WAYS;
    if (shared !== TOO_MANY_WAYS) return shared;
    const outcome = subproblem.solve(partition.memories);
    picks.count = 0;
    if (outcome <= FEASIBLE) subproblem.keep(picks);
    this.allocation.add(picks, 0, picks.count);
    return outcome;
  }
}
