import { type Feature, FIRST_FEATURES } from "../../faults/features.ts";
import type { Algorithm } from "../algorithm.ts";
import { Budget } from "../budget.ts";
import type { Partition } from "../device-tables/partitions.ts";
import type { Plan } from "../device-tables/plan.ts";
import { planOf } from "../device-tables/plan-of.ts";
import { NEVER } from "../device-tables/shapes.ts";
import type { OptionSpec, OptionValues } from "../settings.ts";
import type { TraceListener } from "../trace.ts";
import type { Capacity } from "../workspace/capacity.ts";
import type { FixedCopies } from "../workspace/fixed-copies.ts";
import { growingSolver } from "../workspace/growing-solver.ts";
import { FEASIBLE, INFEASIBLE, OPTIMAL, type Outcome, UNKNOWN } from "../workspace/outcome.ts";
import { Workspace } from "../workspace/workspace.ts";
import { isHopeless } from "./filters.ts";
import { PartialRepair } from "./partial-repair.ts";

/**
 * Works on one failing partition, and offers the repairs that it finds. It returns true only with proof that the best
 * of them is the cheapest or, if it offered none, that there is none.
 */
export type Method = (repair: PartialRepair, partition: Partition) => boolean;

export type MethodMaker = (setting: { plan: Plan; options: OptionValues; trace?: TraceListener }) => Method;

/** A method sees just sites and legal candidates, so these are all dealt with below it. */
export const STEPWISE_FEATURES: readonly Feature[] = [...FIRST_FEATURES, "limits", "fuses", "joined-shapes"];

export const EARLY_ABORT: OptionSpec = {
  name: "early_abort",
  kind: "flag",
  default: false,
  summary: "Runs the early-abort filters first.",
};

/** These methods rank lines by their faults, so a whole line has to look full. */
const LINE_CELLS_KEPT = 1024;

/** Makes a method into a solver of whole dies. */
export function solverFor(makeMethod: MethodMaker): Algorithm["prepare"] {
  return (device, { maxSteps, onOutOfSteps, options = {}, trace } = {}) => {
    const plan = planOf(device);
    const budget = new Budget(maxSteps, onOutOfSteps);
    const own = makeMethod({ plan, options, trace });
    const method: Method = (repair, partition) => {
      trace?.({ kind: "began", memories: partition.memories.map((memory) => device.memories[memory].name) });
      return (options.early_abort === true && isHopeless(repair)) || own(repair, partition);
    };
    return growingSolver(
      plan,
      (capacity, fixed) => new MethodWorkspace(plan, capacity, budget, fixed, method),
      LINE_CELLS_KEPT,
    );
  };
}

class MethodWorkspace extends Workspace {
  private readonly repair: PartialRepair;
  private readonly method: Method;

  constructor(plan: Plan, capacity: Capacity, budget: Budget, fixed: FixedCopies, method: Method) {
    super(plan, capacity, budget, fixed);
    this.repair = new PartialRepair(plan, capacity, this.sorted, budget);
    this.method = method;
  }

  protected solvePartition(partition: Partition): Outcome {
    const { picks, repair } = this;
    if (!repair.begin(partition.memories)) return UNKNOWN;
    // Once the budget is spent, legal candidates may have been turned down.
    const proved = this.method(repair, partition) && !this.budget.spent;
    // These methods use spares alone, so with ECC their failure proves nothing.
    if (repair.bestCost === NEVER) return proved && !partition.hasEcc ? INFEASIBLE : UNKNOWN;
    picks.count = 0;
    for (let at = 0; at < repair.bestCount; at++)
      picks.add(repair.candidates.options, repair.best[at], repair.bestIndex[at]);
    this.allocation.add(picks, 0, picks.count);
    return proved || repair.bestCost === 0 ? OPTIMAL : FEASIBLE;
  }
}
