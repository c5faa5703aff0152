import type { Bank, Partition } from "../device-tables/partitions.ts";
import type { Plan } from "../device-tables/plan.ts";
import { NEVER } from "../device-tables/shapes.ts";
import type { Allocation } from "../workspace/allocation.ts";
import { type Capacity, CEILINGS } from "../workspace/capacity.ts";
import { FEASIBLE, INFEASIBLE, OPTIMAL, type Outcome, UNDECIDED, UNKNOWN } from "../workspace/outcome.ts";
import type { Picks } from "../workspace/picks.ts";
import type { SortedFails } from "../workspace/sorted-fails.ts";
import type { Policy } from "./roles.ts";
import { LARGEST_PRICE, Prices, Score } from "./score.ts";
import type { Subproblem } from "./subproblem.ts";

export interface SharingParts {
  plan: Plan;
  sorted: SortedFails;
  subproblem: Subproblem;
  picks: Picks;
  allocation: Allocation;
}

/**
 * Repairs banks that share pools or quotas. Each is solved alone, and mostly the shared copies go round. Where they do not,
 * each bank lists its ways to do with fewer, and one small program chooses a way for each. Searching all banks at once
 * would multiply their choices; this adds them.
 */
export class Sharing {
  private readonly parts: SharingParts;
  /** The failing banks, each with its best repair: its first way, and the way of the same number. */
  private readonly failing: Bank[] = [];
  /** By failing bank: the least that each copy less from the shared stocks costs it; NEVER where it can spare none. */
  private readonly extra: Int32Array;
  /** By way: its picks run from `firstPick[way]` up to `firstPick[way + 1]`. */
  private readonly firstPick: Int32Array;
  /** By way: the cells that it leaves, as they are scored. */
  private readonly eccLeft: Int32Array;
  private readonly weakLeft: Int32Array;
  private wayCount = 0;
  /** By failing bank: its listed ways run from `firstWay[bank]` up to `firstWay[bank + 1]`, if it might draw less. */
  private readonly firstWay: Int32Array;
  private readonly drawn: Int32Array;
  private readonly score = new Score();
  private readonly prices = new Prices();
  private pickLimit = 0;
  private wayLimit = 0;

  constructor(parts: SharingParts, capacity: Capacity) {
    this.parts = parts;
    const { ways } = capacity;
    this.firstPick = new Int32Array(ways + 1);
    this.eccLeft = new Int32Array(ways);
    this.weakLeft = new Int32Array(ways);
    this.extra = new Int32Array(capacity.faults);
    this.firstWay = new Int32Array(capacity.faults + 1);
    this.drawn = new Int32Array(parts.sorted.healthy.length);
  }

  /** Adds to `bound` what no repair of the partition beats. */
  solve(partition: Partition, policy: Policy, bound: Score): Outcome {
    const { allocation, picks, plan, sorted, subproblem } = this.parts;
    let worst = OPTIMAL;
    let unclaimed = 0;
    for (const stock of partition.shared) if (stock < plan.pools.length) unclaimed += sorted.healthy[stock];
    this.failing.length = this.wayCount = picks.count = 0;
    this.pickLimit = CEILINGS.picksPerFault * sorted.faultsIn(partition.memories);
    for (const bank of partition.banks) {
      if (!sorted.anyFaultIn(bank.memories)) continue;
      const own = subproblem.solve(bank.memories, policy);
      worst = Math.max(worst, own);
      if (worst === INFEASIBLE) return INFEASIBLE;
      bound.add(subproblem.bound);
      if (worst === UNKNOWN) continue;
      const shortfall = own === OPTIMAL ? this.shortfallOf(bank) : 0;
      unclaimed -= shortfall;
      if (unclaimed < 0) return INFEASIBLE;
      if (!this.keepWay()) return UNDECIDED;
      const soleQuota = partition.shared.length === 1 ? partition.shared[0] - plan.pools.length : -1;
      const hasSlack = this.mightDrawLess(bank, shortfall);
      this.extra[this.failing.length] = !hasSlack ? NEVER : soleQuota < 0 ? 0 : subproblem.extraPerCopy(soleQuota);
      this.failing.push(bank);
    }
    if (worst === UNKNOWN) return UNKNOWN;
    if (this.goesRound(partition)) {
      allocation.add(picks, 0, picks.count);
      return worst;
    }
    return worst === OPTIMAL && this.listAllWays(partition.shared[0], policy) ? this.chooseWays(partition) : UNDECIDED;
  }

  private keepWay(): boolean {
    const { picks, subproblem } = this.parts;
    if (picks.count + subproblem.search.bestCount > this.pickLimit) return false;
    subproblem.keep(picks);
    subproblem.scoreInto(this.score);
    this.eccLeft[this.wayCount] = this.score.ecc;
    this.weakLeft[this.wayCount] = this.score.weak;
    this.firstPick[++this.wayCount] = picks.count;
    return true;
  }

  private drawnBy(way: number, stock: number): number {
    const { picks, plan } = this.parts;
    const quota = stock - plan.pools.length;
    let drawn = 0;
    for (let pick = this.firstPick[way]; pick < this.firstPick[way + 1]; pick++) {
      if (quota < 0 ? picks.pool[pick] === stock : plan.pools[picks.pool[pick]].quotas.includes(quota)) drawn++;
    }
    return drawn;
  }

  private goesRound({ shared }: Partition): boolean {
    const { picks, plan, sorted } = this.parts;
    this.drawn.fill(0);
    for (let pick = 0; pick < picks.count; pick++) {
      this.drawn[picks.pool[pick]]++;
      for (const quota of plan.pools[picks.pool[pick]].quotas) this.drawn[plan.pools.length + quota]++;
    }
    return shared.every((stock) => this.drawn[stock] <= sorted.healthy[stock]);
  }

  /** The least that the bank last solved can draw from the shared pools together. */
  private shortfallOf({ shared }: Bank): number {
    const { plan, sorted, subproblem } = this.parts;
    let inPlay = 0;
    for (const stock of shared) {
      if (stock < plan.pools.length && subproblem.formulation.stockOf(stock) >= 0) inPlay += sorted.healthy[stock];
    }
    return Math.max(0, inPlay - subproblem.formulation.surplus);
  }

  /** Of the bank that was last solved. */
  private mightDrawLess({ shared }: Bank, shortfall: number): boolean {
    const { plan, subproblem } = this.parts;
    const { formulation } = subproblem;
    // The pools come first.
    const hasOnePool = shared.length === 1 || shared[1] >= plan.pools.length;
    return shared.some((stock) => {
      const drawn = this.drawnBy(this.wayCount - 1, stock);
      if (stock < plan.pools.length) return drawn > (hasOnePool ? shortfall : 0);
      return drawn > 0 && drawn > formulation.leastDrawOn(formulation.stockOf(stock));
    });
  }

  /**
   * False where the lists could not be completed. Of the banks whose extra cost is known, which share just one stock,
   * no more need be asked once they have offered all that is overdrawn at the lowest such cost.
   */
  private listAllWays(stock: number, policy: Policy): boolean {
    const { extra } = this;
    let wanted = this.drawn[stock] - this.parts.sorted.healthy[stock];
    let lowest = NEVER;
    for (let at = 0; at < this.failing.length; at++) if (extra[at] > 0) lowest = Math.min(lowest, extra[at]);
    this.firstWay[0] = this.wayCount;
    for (const [at, bank] of this.failing.entries()) {
      this.wayLimit = this.wayCount + CEILINGS.waysPerBank;
      const isAsked = extra[at] === 0 || (extra[at] < NEVER && wanted > 0);
      if (isAsked && !this.listWays(bank, this.parts.subproblem.solve(bank.memories, policy))) return false;
      this.firstWay[at + 1] = this.wayCount;
      for (let way = this.firstWay[at] + 1; extra[at] > 0 && way < this.wayCount; way++, wanted--) {
        const savesOne = this.drawnBy(way, stock) === this.drawnBy(way - 1, stock) - 1;
        if (!savesOne || this.costOf(way) - this.costOf(way - 1) > lowest) break;
      }
    }
    return true;
  }

  private costOf(way: number): number {
    const { picks, plan } = this.parts;
    let cost = 0;
    for (let pick = this.firstPick[way]; pick < this.firstPick[way + 1]; pick++)
      cost += plan.pools[picks.pool[pick]].cost;
    return cost;
  }

  /** Keeps the way just found, then looks for the best that draws less on one stock and no less on those before it. */
  private listWays(bank: Bank, outcome: Outcome): boolean {
    if (outcome !== OPTIMAL) return outcome === INFEASIBLE;
    const way = this.wayCount;
    return way < this.wayLimit && this.keepWay() && this.listLeaner(bank, way, 0);
  }

  private listLeaner(bank: Bank, way: number, from: number): boolean {
    const { subproblem } = this.parts;
    const { lower, upper } = subproblem.program;
    for (let at = from; at < bank.shared.length; at++) {
      const stock = subproblem.formulation.stockOf(bank.shared[at]);
      const drawn = this.drawnBy(way, bank.shared[at]);
      if (stock < 0 || drawn === lower[stock]) continue;
      const [least, most] = [lower[stock], upper[stock]];
      upper[stock] = drawn - 1;
      if (!this.listWays(bank, subproblem.solveAgain())) return false;
      upper[stock] = most;
      lower[stock] = drawn;
      const listed = this.listLeaner(bank, way, at + 1);
      lower[stock] = least;
      return listed;
    }
    return true;
  }

  private chooseWays(partition: Partition): Outcome {
    const { allocation, picks, subproblem } = this.parts;
    const { firstPick, firstWay } = this;
    if (!this.priceWays()) return UNDECIDED;
    if (!this.formulateChoice(partition)) return INFEASIBLE;
    subproblem.search.reset();
    const outcome = subproblem.solveAgain();
    for (let at = 0, chosen = 0; outcome <= FEASIBLE && at < this.failing.length; at++) {
      const way = firstWay[at] === firstWay[at + 1] ? at : firstWay[0] + subproblem.search.best[chosen++];
      allocation.add(picks, firstPick[way], firstPick[way + 1]);
    }
    return outcome === UNKNOWN ? UNDECIDED : outcome;
  }

  /** An option for each listed way, priced against its bank's best. False where the prices grow too large. */
  private priceWays(): boolean {
    const { options, program } = this.parts.subproblem;
    const { eccLeft, firstWay, prices, weakLeft } = this;
    program.clear();
    options.constrainedCount = 0;
    let weakRange = 0;
    for (let at = 0; at < this.failing.length; at++) {
      let leastWeak = weakLeft[at];
      for (let way = firstWay[at]; way < firstWay[at + 1]; way++) leastWeak = Math.min(leastWeak, weakLeft[way]);
      for (let way = firstWay[at]; way < firstWay[at + 1]; way++) {
        options.setBlank(program.addOption(this.costOf(way), 1));
        eccLeft[way] -= eccLeft[at];
        weakLeft[way] -= leastWeak;
        weakRange += weakLeft[way];
      }
    }
    prices.fit(weakRange, program.totalCost());
    for (let option = 0, way = firstWay[0]; way < this.wayCount; option++, way++) {
      program.cost[option] += eccLeft[way] * prices.perEcc + weakLeft[way] * prices.perWeak;
    }
    return program.totalCost() <= LARGEST_PRICE;
  }

  /**
   * A need for each bank that lists any, and a row for each shared stock.
   * False where the other banks alone overdraw one.
   */
  private formulateChoice({ shared }: Partition): boolean {
    const { sorted, subproblem } = this.parts;
    const { program } = subproblem;
    const { firstWay } = this;
    for (let at = 0; at < this.failing.length; at++) {
      for (let way = firstWay[at]; way < firstWay[at + 1]; way++) program.addEntry(way - firstWay[0]);
      if (firstWay[at] < firstWay[at + 1]) program.endRow(1, 1);
    }
    program.needCount = program.rowCount;
    for (const stock of shared) {
      const before = program.entryCount;
      let left = sorted.healthy[stock];
      for (let at = 0; at < this.failing.length; at++) {
        if (firstWay[at] === firstWay[at + 1]) left -= this.drawnBy(at, stock);
      }
      if (left < 0) return false;
      for (let way = firstWay[0]; way < this.wayCount; way++) {
        for (let copies = this.drawnBy(way, stock); copies > 0; copies--) program.addEntry(way - firstWay[0]);
      }
      if (program.entryCount > before) program.endRow(0, left);
    }
    program.stockCount = program.rowCount - program.needCount;
    program.reduceCosts();
    return true;
  }
}
