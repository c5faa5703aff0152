import type { Budget } from "../budget.ts";
import { COLUMN, ROW } from "../device-tables/arrays.ts";
import type { Graph } from "../lines/graph.ts";
import { FEASIBLE, INFEASIBLE, OPTIMAL, type Outcome, UNKNOWN } from "../workspace/outcome.ts";
import { BestRepair } from "./best-repair.ts";
import { Blend, type Ingredient, priced } from "./blend.ts";
import type { Matching } from "./matching.ts";
import { ENDLESS, Network, NO_ARC, NO_NODE, type Tally, UNDECIDED_NODE, WEAK_LEFT } from "./network.ts";
import type { WeakCells } from "./weak-cells.ts";

const MOST_CUTS = 64;

/**
 * The search, for what no quicker method settles. It has one of two goals: a repair within so many rows and columns,
 * or the repair that leaves the fewest weak cells. A branch ends where the cheapest repair at some prices costs more
 * than one that met the goal could. Otherwise it splits on a line: the repair has it, or all that cross it at a fault.
 */
export class LineSearch {
  readonly best: BestRepair;
  /** No repair costs less; or where weak cells are sought, leaves fewer. */
  floor = 0;

  private readonly graph: Graph;
  private readonly budget: Budget;
  private readonly network: Network;
  private readonly blend = new Blend();
  /** Those of the goal. */
  private readonly copies = new Int32Array(2);
  private seeksWeak = false;
  /** The best cost when the goal was set. */
  private costBefore = 0;
  private prices: Tally = [1, 1, 1];
  /** By count of rows: no repair with that many has fewer columns. */
  private readonly fewest: Int32Array;
  /** By depth: the node. */
  private readonly splits: Int32Array;
  /** By node: its arcs to undecided nodes. */
  private readonly ties: Int32Array;
  /** The undecided node with the most. */
  private busiest = NO_NODE;

  constructor(graph: Graph, budget: Budget) {
    this.graph = graph;
    this.budget = budget;
    this.network = new Network(graph.mate.length, budget);
    this.best = new BestRepair(graph, this.network);
    [this.fewest, this.splits, this.ties] = [0, 1, 2].map(() => new Int32Array(graph.mate.length));
  }

  begin(costs: readonly number[], weak: WeakCells): void {
    this.network.build(this.graph, weak);
    this.best.forget(costs);
    this.seeksWeak = weak.count > 0;
    this.floor = 0;
    this.prices = [1, 1, 1];
  }

  /** Goes for the cheapest mix that is not ruled out, until none is left below the best. */
  forCost({ size, rows: rowsAtHand, leastRows, mostRows }: Matching): Outcome {
    const { best, fewest, network } = this;
    const { left } = this.graph;
    for (let rows = 0; rows <= Math.min(left[ROW], network.nodeCount); rows++)
      fewest[rows] = Math.max(0, size + Number(rows < leastRows || rows > mostRows) - rows);
    let goal = this.cheapestGoal();
    if (goal < 0) return INFEASIBLE;
    best.offerTrade(goal < rowsAtHand ? ROW : COLUMN, goal < rowsAtHand ? goal : fewest[goal]);
    this.prices = goal < rowsAtHand ? [6, 0, 5] : [5, 0, 6];

    for (goal = this.cheapestGoal(); goal >= 0; goal = this.cheapestGoal()) {
      const affordable = Math.floor((best.cost - 1 - goal * best.costs[ROW]) / best.costs[COLUMN]);
      const cols = best.costs[COLUMN] > 0 ? Math.min(left[COLUMN], affordable) : left[COLUMN];
      if (!this.pursue(goal, cols)) {
        for (let node = 0; node < network.nodeCount; node++) network.setUsed(node, false);
        best.offerGreedy();
        return best.cost < ENDLESS ? FEASIBLE : UNKNOWN;
      }
      for (let rows = 0; rows <= goal && !this.isMet; rows++) fewest[rows] = Math.max(fewest[rows], cols + 1);
    }
    return best.cost < ENDLESS ? OPTIMAL : INFEASIBLE;
  }

  /** Starts from the CHOSEN lines, which must cover the faults. Where weak cells have to be left, the best uses every copy. */
  forWeak(): Outcome {
    this.best.offerGreedy();
    return this.pursue(this.graph.left[ROW], this.graph.left[COLUMN]) ? OPTIMAL : FEASIBLE;
  }

  private get isMet(): boolean {
    return !this.seeksWeak && this.best.cost < this.costBefore;
  }

  /** Its rows, or -1. Its cost becomes the floor. */
  private cheapestGoal(): number {
    const { best, fewest } = this;
    const { left } = this.graph;
    let goal = -1;
    this.floor = best.cost;
    for (let rows = Math.min(left[ROW], this.network.nodeCount); rows >= 0 && fewest[rows] <= left[COLUMN]; rows--) {
      const cost = rows * best.costs[ROW] + fewest[rows] * best.costs[COLUMN];
      if (cost >= this.floor) continue;
      goal = rows;
      this.floor = cost;
    }
    return goal;
  }

  /** False where the budget is spent first. */
  private pursue(rows: number, cols: number): boolean {
    const { fixedAt, isIn, nodeCount } = this.network;
    const { splits } = this;
    this.copies[ROW] = rows;
    this.copies[COLUMN] = cols;
    this.costBefore = this.best.cost;
    fixedAt.fill(UNDECIDED_NODE, 0, nodeCount);
    for (let depth = 0; !this.budget.spent; ) {
      const split = this.examine(depth);
      if (this.isMet) return true;
      if (split !== NO_NODE) {
        splits[++depth] = split;
        this.fix(split, 1, depth);
        continue;
      }
      while (depth > 0 && isIn[splits[depth]] === 0) depth--;
      if (depth === 0) return true;
      for (let node = 0; node < nodeCount; node++) if (fixedAt[node] >= depth) fixedAt[node] = UNDECIDED_NODE;
      this.fix(splits[depth], 0, depth);
    }
    return false;
  }

  /** The node to split a branch on, unless the branch has ended. The last branch's prices mostly serve again. */
  private examine(depth: number): number {
    const { best, blend, copies, seeksWeak } = this;
    if (!this.force(depth)) return NO_NODE;
    blend.begin(seeksWeak ? best.weak : copies[COLUMN] + 1);
    for (let cuts = 1; ; cuts++) {
      const { prices } = this;
      const count = this.network.cut(seeksWeak ? prices : [prices[ROW], prices[2], 0]);
      const least = priced(this.ingredientOf(count), prices);
      const isLast = cuts === MOST_CUTS || (cuts > 1 && !blend.isImprovedBy(least, prices));
      const mayFit = seeksWeak ? isLast : least <= copies[COLUMN] * prices[2];
      const refused = mayFit ? this.fit(count) : NO_NODE;
      if (depth === 0 && prices[2] > 0) this.learnBound(count, prices, least);
      best.offer(count);
      if (refused !== NO_NODE && !seeksWeak && !this.isMet) best.offerTrade(ROW, copies[ROW]);
      if (this.isMet || least > (seeksWeak ? best.weak - 1 : copies[COLUMN]) * prices[2]) return NO_NODE;
      if (isLast || refused !== NO_NODE) return refused !== NO_NODE ? refused : this.busiest;
      blend.add(this.ingredientOf(count));
      this.prices = blend.prices();
    }
  }

  /** The value to make least is the weak cells left, or else the columns. */
  private ingredientOf(count: Tally): Ingredient {
    const { copies, seeksWeak } = this;
    const colsOver = seeksWeak ? count[COLUMN] - copies[COLUMN] : 0;
    return { x: [count[ROW] - copies[ROW], colsOver, 1], value: count[seeksWeak ? WEAK_LEFT : COLUMN] };
  }

  /**
   * A node can move upstream at no cost, with all that it reaches, if none of those can take flow. Such moves bring the
   * repair, and its count, towards the goal's copies. Returns the busiest node of the largest move that went too far.
   */
  private fit(count: Tally): number {
    const { copies, network, seeksWeak } = this;
    const { excess, isUpstream, nodeCount, queue, side } = network;
    let over = count[ROW] - copies[ROW];
    let spare = copies[COLUMN] - count[COLUMN];
    let refused = NO_NODE;
    // First the moves that trade rows for columns, then any, and at last those that give up too many rows.
    for (let pass = seeksWeak ? 0 : 1, largest = 0; pass < 3; pass++) {
      for (let node = 0; node < nodeCount && (over > 0 || (seeksWeak && pass < 2 && spare > 0)); node++) {
        if (isUpstream[node] === 1) continue;
        if (network.findTaker(node) !== NO_NODE) {
          excess[node] = -1;
          continue;
        }
        let cols = 0;
        let busiest = node;
        for (let at = 0; at < network.queueLength; at++) {
          cols += side[queue[at]];
          if (this.ties[queue[at]] > this.ties[busiest]) busiest = queue[at];
        }
        const rows = network.queueLength - cols;
        if (cols > spare || (pass < 2 && rows > Math.max(0, over))) {
          if (network.queueLength > largest) refused = busiest;
          largest = Math.max(largest, network.queueLength);
        } else if (pass === 1 || (rows > 0 && (pass === 2 || cols > 0))) {
          network.moveUpstream();
          over -= rows;
          spare -= cols;
        }
      }
    }
    count[ROW] = copies[ROW] + over;
    count[COLUMN] = copies[COLUMN] - spare;
    if (seeksWeak) count[WEAK_LEFT] = network.countRepair()[WEAK_LEFT];
    return refused;
  }

  /** What holds before the first split holds for every goal. */
  private learnBound(count: Tally, prices: Tally, least: number): void {
    const { left } = this.graph;
    if (this.seeksWeak) this.floor = Math.max(this.floor, Math.min(this.best.weak, Math.ceil(least / prices[2])));
    for (let rows = 0; !this.seeksWeak && rows <= Math.min(left[ROW], this.network.nodeCount); rows++) {
      const rest = count[COLUMN] * prices[2] + (count[ROW] - rows) * prices[ROW];
      if (rest > this.fewest[rows] * prices[2])
        this.fewest[rows] = Math.min(left[COLUMN] + 1, Math.ceil(rest / prices[2]));
    }
  }

  private fix(node: number, isTaken: number, depth: number): void {
    const { firstArc, firstWeakArc, fixedAt, isIn, next, to } = this.network;
    fixedAt[node] = depth;
    isIn[node] = isTaken;
    for (let arc = firstArc[node]; arc !== NO_ARC && !isTaken; arc = next[arc]) {
      if (arc < firstWeakArc && fixedAt[to[arc]] === UNDECIDED_NODE) this.fix(to[arc], 1, depth);
    }
  }

  /** Must-repair within the goal's copies. False where those do not last. */
  private force(depth: number): boolean {
    const { firstArc, firstWeakArc, fixedAt, isIn, next, nodeCount, side, to } = this.network;
    const left = [this.copies[ROW], this.copies[COLUMN]];
    this.busiest = NO_NODE;
    for (let node = 0; node < nodeCount; node++) if (fixedAt[node] !== UNDECIDED_NODE) left[side[node]] -= isIn[node];
    for (let node = 0, most = -1; node < nodeCount && left[ROW] >= 0 && left[COLUMN] >= 0; node++) {
      if (fixedAt[node] !== UNDECIDED_NODE) continue;
      let faults = 0;
      let arcs = 0;
      for (let arc = firstArc[node]; arc !== NO_ARC; arc = next[arc]) {
        if (fixedAt[to[arc]] !== UNDECIDED_NODE) continue;
        arcs++;
        if (arc < firstWeakArc) faults++;
      }
      this.ties[node] = arcs;
      if (depth > 0 && faults > left[1 - side[node]]) {
        this.fix(node, 1, depth);
        left[side[node]]--;
      } else if (arcs > most) {
        this.busiest = node;
        most = arcs;
      }
    }
    return left[ROW] >= 0 && left[COLUMN] >= 0;
  }
}
