import { Budget } from "../budget.ts";
import type { Partition } from "../device-tables/partitions.ts";
import type { Plan } from "../device-tables/plan.ts";
import { PlainWorkspace } from "../plain/plain-workspace.ts";
import { Pooling } from "../pooled/pooling.ts";
import { Sectioning } from "../pooled/sections.ts";
import type { Result } from "../result.ts";
import type { SolveOptions, Solver } from "../solver.ts";
import { type Capacity, CEILINGS, demandOf } from "../workspace/capacity.ts";
import type { FixedCopies } from "../workspace/fixed-copies.ts";
import { growingSolver } from "../workspace/growing-solver.ts";
import { FEASIBLE, OPTIMAL, type Outcome, UNDECIDED, UNKNOWN } from "../workspace/outcome.ts";
import { Workspace } from "../workspace/workspace.ts";
import { Leftovers } from "./leftovers.ts";
import { FEWEST_LEFT, FEWEST_SPARES, type Policy, SPARES_ONLY } from "./roles.ts";
import { Score } from "./score.ts";
import { Sharing } from "./sharing.ts";
import { Subproblem } from "./subproblem.ts";

/** docs/exact.md describes the method. The generated C follows this folder file for file. */
export function exactSolver(plan: Plan, { maxSteps, onOutOfSteps, options }: SolveOptions = {}): Solver {
  const budget = new Budget(maxSteps, onOutOfSteps);
  const { plain } = plan;
  if (plain) return growingSolver(plan, (capacity, fixed) => new PlainWorkspace(plan, plain, capacity, budget, fixed));
  const policy =
    options?.ecc === "spares-only" ? SPARES_ONLY : options?.ecc === "fewest-spares" ? FEWEST_SPARES : FEWEST_LEFT;
  return growingSolver(plan, (capacity, fixed) => new ExactWorkspace(plan, capacity, budget, fixed, policy));
}

class ExactWorkspace extends Workspace {
  private readonly subproblem: Subproblem;
  private readonly sharing: Sharing;
  private readonly leftovers: Leftovers;
  private readonly pooling?: Pooling;
  private readonly sectioning?: Sectioning;
  private readonly policy: Policy;
  private readonly fittedTableauCells: number;
  /** The die's repair so far, and what no repair of those partitions beats. */
  private readonly score = new Score();
  private readonly bound = new Score();
  /** The same for one partition. */
  private readonly ownScore = new Score();
  private readonly ownBound = new Score();

  constructor(plan: Plan, capacity: Capacity, budget: Budget, fixed: FixedCopies, policy: Policy) {
    super(plan, capacity, budget, fixed);
    this.policy = policy;
    this.fittedTableauCells = demandOf(plan).fittedTableauCells;
    this.subproblem = new Subproblem(plan, capacity, this.sorted, budget);
    const { sorted, subproblem, picks, allocation } = this;
    this.sharing = new Sharing({ plan, sorted, subproblem, picks, allocation }, capacity);
    this.pooling = plan.pooled && new Pooling(plan, plan.pooled, sorted, picks, capacity.dieFaults);
    if (plan.pooled?.sections) this.sectioning = new Sectioning(plan, plan.pooled, sorted, budget, capacity.dieFaults);
    this.leftovers = new Leftovers(plan, capacity, sorted, allocation);
  }

  protected override beginDie(): void {
    const storesFew = this.sorted.mustCoverAll && (!this.plan.hasEcc || this.policy === SPARES_ONLY);
    this.subproblem.search.simplex.tableau.mostCells = storesFew ? this.fittedTableauCells : CEILINGS.tableauCells;
    this.leftovers.clear();
    this.score.set(0, 0, 0);
    this.bound.set(0, 0, 0);
  }

  protected override finishDie(result: Result): void {
    const { bound, leftovers, score } = this;
    if (leftovers.ecc.length > 0) result.ecc = leftovers.ecc;
    if (leftovers.weak.length > 0) result.weak = leftovers.weak;
    if (result.optimal) return;
    const measure = bound.ecc < score.ecc ? "ecc" : bound.weak < score.weak ? "weak" : "cost";
    result.bound = bound[measure];
    result.boundOn = measure;
  }

  protected solvePartition(partition: Partition): Outcome {
    const { allocation, leftovers, ownBound, ownScore, sorted } = this;
    const policy = partition.hasEcc ? this.policy : SPARES_ONLY;
    const [repairs, ecc, weak, cost] = [
      allocation.repairs.length,
      leftovers.ecc.length,
      leftovers.weak.length,
      allocation.cost,
    ];
    const outcome = this.repair(partition, policy);
    if (outcome > FEASIBLE) return outcome;
    if (policy !== SPARES_ONLY || sorted.hasWeak) {
      for (const memory of partition.memories) if (sorted.faultCount[memory] > 0) leftovers.add(memory, repairs);
    }
    ownScore.set(
      policy === FEWEST_LEFT ? leftovers.ecc.length - ecc : 0,
      leftovers.weak.length - weak,
      allocation.cost - cost,
    );
    const isBest = outcome === OPTIMAL || !ownBound.beats(ownScore);
    this.score.add(ownScore);
    this.bound.add(isBest ? ownScore : ownBound);
    return isBest ? OPTIMAL : FEASIBLE;
  }

  private repair(partition: Partition, policy: Policy): Outcome {
    if (policy !== FEWEST_LEFT) return this.attempt(partition, policy);
    // No repair leaves fewer faults to ECC than one by spares alone.
    const bySpares = this.attempt(partition, SPARES_ONLY);
    if (bySpares <= FEASIBLE) return bySpares;
    const outcome = this.attempt(partition, FEWEST_LEFT);
    if (outcome !== UNKNOWN) return outcome;
    // Whether there is any repair is a far smaller question.
    const { ecc, weak, cost } = this.ownBound;
    const anyRepair = this.attempt(partition, FEWEST_SPARES);
    this.ownBound.set(ecc, weak, cost);
    return Math.max(anyRepair, FEASIBLE);
  }

  /** OPTIMAL leaves the repair in the picks. */
  private repairByLines(partition: Partition): Outcome {
    const arrays = this.plan.pooled?.of.get(partition);
    if (!arrays) return UNDECIDED;
    const { groups } = arrays[0];
    return (groups ? this.sectioning?.solve(arrays[0], groups, this.picks) : this.pooling?.solve(arrays)) ?? UNDECIDED;
  }

  /** Adds a repair to the allocation if it finds one, and sets the partition's bound. */
  private attempt(partition: Partition, policy: Policy): Outcome {
    const { ownBound, picks, sharing, subproblem } = this;
    ownBound.set(0, 0, 0);
    const pooled = policy === SPARES_ONLY && !this.sorted.hasWeak ? this.repairByLines(partition) : UNDECIDED;
    if (pooled === OPTIMAL) this.allocation.add(picks, 0, picks.count);
    if (pooled !== UNDECIDED) return pooled;
    const byBanks = partition.banks.length > 0 ? sharing.solve(partition, policy, ownBound) : UNDECIDED;
    if (byBanks !== UNDECIDED) return byBanks;
    const outcome = subproblem.solve(partition.memories, policy);
    ownBound.raiseTo(subproblem.bound);
    picks.count = 0;
    if (outcome <= FEASIBLE) subproblem.keep(picks);
    this.allocation.add(picks, 0, picks.count);
    return outcome;
  }
}
