import type { Budget } from "../budget.ts";
import { type Arrays, COLUMN, type LineArray, ROW } from "../device-tables/arrays.ts";
import type { Partition } from "../device-tables/partitions.ts";
import type { Plan } from "../device-tables/plan.ts";
import { Score } from "../exact/score.ts";
import { Graph, OPEN } from "../lines/graph.ts";
import { Mixes } from "../lines/mixes.ts";
import type { Cell, Result } from "../result.ts";
import type { Capacity } from "../workspace/capacity.ts";
import type { FixedCopies } from "../workspace/fixed-copies.ts";
import { FEASIBLE, INFEASIBLE, OPTIMAL, type Outcome, UNDECIDED } from "../workspace/outcome.ts";
import { Workspace } from "../workspace/workspace.ts";
import { LineSearch } from "./line-search.ts";
import { Matching } from "./matching.ts";
import { WeakCells } from "./weak-cells.ts";

/** The exact repair of plain rows and columns: the methods in turn, for each failing array. */
export class PlainWorkspace extends Workspace {
  private readonly arrays: readonly LineArray[];
  /** By memory and side. */
  private readonly costs: number[][];
  private readonly graph: Graph;
  private readonly mixes: Mixes;
  private readonly matching: Matching;
  private readonly weak: WeakCells;
  private readonly search: LineSearch;
  private weakLeft: Cell[] = [];
  /** What no repair of the arrays so far beats, and of the one at hand. */
  private readonly bound = new Score();
  private readonly ownBound = new Score();

  constructor(plan: Plan, arrays: Arrays, capacity: Capacity, budget: Budget, fixed: FixedCopies) {
    super(plan, capacity, budget, fixed);
    const crossings = Math.min(capacity.dieFaults, arrays.crossings);
    const weakCells = capacity.leavable.faults > 0 ? capacity.dieFaults : 0;
    this.arrays = arrays.all;
    this.costs = arrays.all.map(({ sides }) => sides.map(({ pool }) => plan.pools[pool]?.cost ?? 0));
    this.graph = new Graph(crossings, crossings + weakCells);
    this.mixes = new Mixes(this.graph, crossings, arrays.mixes);
    this.matching = new Matching(this.graph);
    this.weak = new WeakCells(this.graph, weakCells);
    this.search = new LineSearch(this.graph, budget);
  }

  protected override beginDie(): void {
    if (this.weakLeft.length > 0) this.weakLeft = [];
    this.bound.set(0, 0, 0);
  }

  protected override finishDie(result: Result): void {
    if (this.weakLeft.length > 0) result.weak = this.weakLeft;
    if (result.optimal) return;
    const measure = this.bound.weak < this.weakLeft.length ? "weak" : "cost";
    result.bound = this.bound[measure];
    result.boundOn = measure;
  }

  protected solvePartition({ memories }: Partition): Outcome {
    const { allocation, ownBound, search, sorted, weak } = this;
    const array = this.arrays[memories[0]];
    const hasWeak = sorted.hasWeakIn(array.memory);
    const ofAll = this.cover(array, sorted.fails.length);
    const leavesWeak = ofAll > FEASIBLE && hasWeak;
    let outcome = leavesWeak ? this.cover(array, sorted.weakFrom) : ofAll;
    if (outcome > FEASIBLE) return outcome;
    if (hasWeak) weak.read(sorted, array);
    if (leavesWeak) {
      weak.thin();
      search.begin(this.costs[array.memory], weak);
      outcome = search.forWeak();
    }

    const costBefore = allocation.cost;
    const left = this.addRepairs(array);
    const cost = allocation.cost - costBefore;
    // What the search did not count is left by every repair.
    if (leavesWeak) ownBound.set(0, left - search.best.weak + search.floor, 0);
    else ownBound.weak = left;
    const isBest = outcome === OPTIMAL || (ownBound.weak === left && ownBound.cost >= cost);
    if (isBest) ownBound.set(0, left, cost);
    this.bound.add(ownBound);
    return isBest ? OPTIMAL : FEASIBLE;
  }

  /** Marks the lines of the cheapest repair of an array's cells, up to a place in the fail map. */
  private cover(array: LineArray, end: number): Outcome {
    const { graph, matching, mixes, search, sorted } = this;
    const costs = this.costs[array.memory];
    const rows = this.copiesFor(array, ROW);
    const cols = this.copiesFor(array, COLUMN);
    const cells = sorted.faultCount[array.memory];
    graph.clear();
    graph.begin(rows, cols, cells, sorted.hasWeak ? cells : 0);
    if (!this.readCells(array, end)) return INFEASIBLE;

    mixes.clear();
    this.weak.count = 0;
    let outcome = mixes.find(1, graph.lineCount, graph.open);
    if (outcome === OPTIMAL) mixes.choose(this.cheapestMix(costs), 0, graph.linkCount);
    if (outcome === UNDECIDED) outcome = matching.solve(costs[ROW] - costs[COLUMN]);
    if (outcome !== UNDECIDED) return outcome;
    search.begin(costs, this.weak);
    outcome = search.forCost(matching);
    const taken = (rows - graph.left[ROW]) * costs[ROW] + (cols - graph.left[COLUMN]) * costs[COLUMN];
    this.ownBound.cost = taken + search.floor;
    return outcome;
  }

  private copiesFor({ sides }: LineArray, side: number): number {
    return sides[side].pool < 0 ? 0 : this.sorted.healthy[sides[side].pool];
  }

  /** False where it is proved that they cannot all be repaired. No copy can take the place of an earlier one. */
  private readCells(array: LineArray, end: number): boolean {
    const { graph } = this;
    const { fails, firstRun, fixed, nextRun, runEnd, runStart, weakFrom } = this.sorted;
    const hasEarlier = fixed.earlierIn[array.memory].length > 0;
    for (let run = firstRun[array.memory]; run >= 0 && runStart[run] < end; run = nextRun[run]) {
      if (!hasEarlier && !graph.addCells(array, fails, runStart[run], runEnd[run])) return false;
      for (let at = runStart[run]; hasEarlier && at < runEnd[run]; at += 3) {
        const isUnder = fixed.shadows(array.memory, fails[at + 1], fails[at + 2]);
        if (isUnder ? at < weakFrom : !graph.addCells(array, fails, at, at + 3)) return false;
      }
    }
    return true;
  }

  /** Of mixes that cost the same it takes the smallest, or else the one that leaves most of the scarcer spare. */
  private cheapestMix(costs: readonly number[]): number {
    const { graph, mixes } = this;
    const { cols, rows } = mixes.all;
    let best = mixes.first;
    for (let mix = best, least = Number.POSITIVE_INFINITY, mostLeft = 0; mix < mixes.end; mix++) {
      const cost = rows[mix] * costs[ROW] + cols[mix] * costs[COLUMN];
      const scarcer = Math.min(graph.left[ROW] - rows[mix], graph.left[COLUMN] - cols[mix]);
      const left = costs[ROW] === costs[COLUMN] ? scarcer : -rows[mix] - cols[mix];
      if (cost > least || (cost === least && left < mostLeft)) continue;
      best = mix;
      least = cost;
      mostLeft = left;
    }
    return best;
  }

  /** Gives out copies for the lines that are not OPEN, lists the weak cells that those leave, and returns how many. */
  private addRepairs({ memory, sides }: LineArray): number {
    const { lineCount, number, side, state } = this.graph;
    const { fails } = this.sorted;
    const { count, lines, place } = this.weak;
    for (let line = 1; line < lineCount; line++) {
      if (state[line] === OPEN) continue;
      const { pool, shape, width, height } = sides[side[line]];
      if (side[line] === ROW) this.allocation.place(pool, shape, 0, number[line] * height);
      else this.allocation.place(pool, shape, number[line] * width, 0);
    }
    const before = this.weakLeft.length;
    const { name } = this.plan.device.memories[memory];
    for (let cell = 0; cell < count; cell++) {
      if (state[lines[2 * cell]] === OPEN && state[lines[2 * cell + 1]] === OPEN)
        this.weakLeft.push({ memory: name, row: fails[place[cell] + 1], col: fails[place[cell] + 2] });
    }
    return this.weakLeft.length - before;
  }
}
