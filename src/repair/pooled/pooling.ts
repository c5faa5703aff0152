import { COLUMN, ROW } from "../device-tables/arrays.ts";
import type { Plan } from "../device-tables/plan.ts";
import type { PooledArray, PooledArrays, Source } from "../device-tables/pooled-arrays.ts";
import { NEVER } from "../device-tables/shapes.ts";
import { Graph, lineUnder, OPEN } from "../lines/graph.ts";
import { Mixes } from "../lines/mixes.ts";
import { INFEASIBLE, OPTIMAL, type Outcome, UNDECIDED } from "../workspace/outcome.ts";
import type { Picks } from "../workspace/picks.ts";
import type { SortedFails } from "../workspace/sorted-fails.ts";
import { drawsWithin, MOST_SHARES, Shares } from "./shares.ts";

const MOST_SPLITS = 4096;

/**
 * Repairs a partition of rows and columns without a search. The arrays are taken in turn, each with all its mixes, and
 * each mix with every split among the pools. Of the outcomes so far, one is dropped if another costs no more and draws
 * no more on any stock that a later array wants.
 */
export class Pooling {
  private readonly plan: Plan;
  private readonly sorted: SortedFails;
  private readonly picks: Picks;
  private readonly graph: Graph;
  private readonly mixes: Mixes;
  /** Those of the partition so far, array by array; and those of one array alone. */
  private readonly shares: Shares;
  private readonly own = new Shares(MOST_SHARES);
  private readonly failing: PooledArray[] = [];
  /** By failing array: where its lines and its links start, and the share chosen for it. */
  private readonly firstLine: Int32Array;
  private readonly firstLink: Int32Array;
  private readonly chosen: Int32Array;
  /** By count of copies: the least cost, and the two shares that make it. */
  private readonly cheapest = new Int32Array(MOST_SHARES);
  private readonly madeOf = new Int32Array(MOST_SHARES);
  private splitsLeft = 0;
  /** The stocks as a draw. */
  private room = 0;

  constructor(plan: Plan, pooled: PooledArrays, sorted: SortedFails, picks: Picks, faults: number) {
    const crossings = Math.min(faults, pooled.crossings);
    const arrays = Math.min(faults, pooled.most);
    this.plan = plan;
    this.sorted = sorted;
    this.picks = picks;
    this.graph = new Graph(crossings, crossings);
    this.mixes = new Mixes(this.graph, crossings, pooled.mixes);
    this.shares = new Shares(1 + arrays * MOST_SHARES);
    [this.firstLine, this.firstLink, this.chosen] = [0, 1, 2].map(() => new Int32Array(arrays + 1));
  }

  /** OPTIMAL leaves the repair in the picks. */
  solve(arrays: readonly PooledArray[]): Outcome {
    const { chosen, failing, graph, shares, sorted } = this;
    let count = 0;
    let keep = 0;
    graph.clear();
    this.mixes.clear();
    this.picks.count = shares.first = 0;
    shares.end = 1;
    for (const array of arrays) {
      if (sorted.faultCount[array.memory] > 0) {
        if (sorted.fixed.earlierIn[array.memory].length > 0) return UNDECIDED;
        failing[count] = array;
        this.firstLine[count] = graph.lineCount;
        this.firstLink[count++] = graph.linkCount;
        let outcome = this.listShares(array);
        const isShort = array.fields.length === 1 && this.room >> array.fields[0].shift < MOST_SHARES;
        if (outcome === OPTIMAL) outcome = isShort ? this.joinByCount(array, keep) : this.joinShares(array, keep);
        if (outcome !== OPTIMAL) return outcome;
        keep = -1;
      }
      keep &= array.keep;
    }
    this.firstLine[count] = graph.lineCount;
    this.firstLink[count] = graph.linkCount;

    let best = shares.first;
    for (let at = best; at < shares.end; at++) if (shares.cost[at] < shares.cost[best]) best = at;
    for (let at = count - 1; at >= 0; at--, best = shares.earlier[best]) chosen[at] = best;
    for (let at = 0; at < count; at++) if (!this.pickCopies(at)) return UNDECIDED;
    return OPTIMAL;
  }

  private copiesFor({ sides }: PooledArray, side: number): number {
    let copies = 0;
    for (const { pool } of sides[side].sources) copies += this.sorted.healthy[pool];
    return copies;
  }

  private mostEvenMix(): number {
    const { all, end, first } = this.mixes;
    const { left } = this.graph;
    let best = first;
    for (let mix = first, most = -1; mix < end; mix++) {
      const scarcer = Math.min(left[ROW] - all.rows[mix], left[COLUMN] - all.cols[mix]);
      if (scarcer >= most) best = mix;
      most = Math.max(most, scarcer);
    }
    return best;
  }

  /** OPTIMAL leaves the array's own shares. */
  private listShares(array: PooledArray): Outcome {
    const { graph, mixes } = this;
    const { fails, faultCount, firstRun, healthy, nextRun, runEnd, runStart } = this.sorted;
    const rows = this.copiesFor(array, ROW);
    const cols = this.copiesFor(array, COLUMN);
    const firstLine = graph.lineCount;
    graph.begin(rows, cols, faultCount[array.memory], 0);
    for (let run = firstRun[array.memory]; run >= 0; run = nextRun[run]) {
      if (!graph.addCells(array, fails, runStart[run], runEnd[run])) return INFEASIBLE;
    }
    const outcome = mixes.find(firstLine, graph.lineCount, graph.open);
    if (outcome !== OPTIMAL) return outcome;

    this.room = this.own.end = 0;
    this.splitsLeft = MOST_SPLITS;
    for (const { stock, shift } of array.fields) this.room |= healthy[stock] << shift;
    // Of shares that are as good the first is kept, so the mix that leaves most of the scarcer side leads.
    for (let turn = mixes.first, mix = this.mostEvenMix(); turn < mixes.end; turn++, mix++) {
      if (mix === mixes.end) mix = mixes.first;
      // From here on they count the lines that must-repair took.
      mixes.all.rows[mix] += rows - graph.left[ROW];
      mixes.all.cols[mix] += cols - graph.left[COLUMN];
      if (!this.addSplits(array, mix, ROW, 0, mixes.all.rows[mix], 0, 0, 0)) return UNDECIDED;
    }
    return OPTIMAL;
  }

  /** Gives `wanted` lines to a side's sources from `at` on, and then the columns theirs. False where there are too many ways. */
  private addSplits(
    array: PooledArray,
    mix: number,
    side: number,
    at: number,
    wanted: number,
    drawn: number,
    cost: number,
    split: number,
  ): boolean {
    const { sources } = array.sides[side];
    if (at === sources.length) {
      if (wanted > 0) return true;
      if (side === ROW) return this.addSplits(array, mix, COLUMN, 0, this.mixes.all.cols[mix], drawn, cost, split);
      return this.own.add(array.guard, drawn, cost, mix, split, 0) && --this.splitsLeft > 0;
    }
    const { pool, shift, unit } = sources[at];
    const most = Math.min(wanted, this.sorted.healthy[pool]);
    for (let copies = unit === 0 ? most : 0, draw = drawn; copies <= most; copies++, draw += unit) {
      if (!drawsWithin(draw, this.room, array.guard)) break;
      const costs = cost + copies * this.plan.pools[pool].cost;
      if (!this.addSplits(array, mix, side, at + 1, wanted - copies, draw, costs, split + (copies << shift)))
        return false;
    }
    return true;
  }

  /** Adds the array's own shares to the last ones, of whose draws `keep` is still wanted. */
  private joinShares(array: PooledArray, keep: number): Outcome {
    const { own, shares } = this;
    const { first, end } = shares;
    shares.first = end;
    for (let way = 0; way < own.end; way++) {
      for (let at = first; at < end; at++) {
        const draw = (shares.draw[at] & keep) + own.draw[way];
        if (!drawsWithin(draw, this.room, array.guard)) continue;
        const cost = shares.cost[at] + own.cost[way];
        if (!shares.add(array.guard, draw & array.keep, cost, own.mix[way], own.split[way], at)) return UNDECIDED;
      }
    }
    return shares.end > end ? OPTIMAL : INFEASIBLE;
  }

  /** The same for one small stock, where the cheapest share for each count of copies can simply be looked up. */
  private joinByCount(array: PooledArray, keep: number): Outcome {
    const { cheapest, madeOf, own, shares } = this;
    const { first, end } = shares;
    const { shift } = array.fields[0];
    const room = this.room >> shift;
    cheapest.fill(NEVER, 0, room + 1);
    for (let way = 0; way < own.end; way++) {
      for (let at = first; at < end; at++) {
        const copies = ((shares.draw[at] & keep) + own.draw[way]) >> shift;
        if (copies > room || shares.cost[at] + own.cost[way] >= cheapest[copies]) continue;
        cheapest[copies] = shares.cost[at] + own.cost[way];
        madeOf[copies] = (way << 16) | (at - first);
      }
    }
    shares.first = end;
    for (let copies = 0, least = NEVER; copies <= room; copies++) {
      if (cheapest[copies] >= least) continue;
      const way = madeOf[copies] >> 16;
      least = cheapest[copies];
      shares.push(
        (copies << shift) & array.keep,
        least,
        own.mix[way],
        own.split[way],
        first + (madeOf[copies] & 0xffff),
      );
    }
    return shares.end > end ? OPTIMAL : INFEASIBLE;
  }

  /** The dearest sources choose first, as those may be narrow. False where one finds too few lines that it can cover. */
  private pickCopies(at: number): boolean {
    const { graph, shares } = this;
    const array = this.failing[at];
    this.mixes.choose(shares.mix[this.chosen[at]], this.firstLink[at], this.firstLink[at + 1]);
    for (let side = ROW; side <= COLUMN; side++) {
      const { sources } = array.sides[side];
      for (let dearest = sources.length - 1; dearest >= 0; dearest--) {
        const source = sources[dearest];
        let wanted = (shares.split[this.chosen[at]] & ((1 << source.end) - 1)) >> source.shift;
        for (let line = this.firstLine[at]; wanted > 0 && line < this.firstLine[at + 1]; line++) {
          if (graph.state[line] === OPEN || graph.side[line] !== side || !this.pick(array, source, line)) continue;
          graph.state[line] = OPEN;
          wanted--;
        }
        if (wanted > 0) return false;
      }
    }
    return true;
  }

  /** A narrow copy goes to the one tile that holds all the line's faults. False where none does. */
  private pick(array: PooledArray, { pool, shape, isNarrow }: Source, line: number): boolean {
    const { fails, firstRun, nextRun, runEnd, runStart } = this.sorted;
    const side = this.graph.side[line];
    const number = this.graph.number[line];
    const { across } = array.sides[side];
    const { width, height } = this.plan.shapes[shape];
    let x = isNarrow ? -1 : (number % across) * width;
    let y = ((number / across) | 0) * height;
    for (let run = firstRun[array.memory]; isNarrow && run >= 0; run = nextRun[run]) {
      for (let at = runStart[run]; at < runEnd[run]; at += 3) {
        if (lineUnder(array, side, fails[at + 1], fails[at + 2]) !== number) continue;
        const top = fails[at + 1] - (fails[at + 1] % height);
        const left = fails[at + 2] - (fails[at + 2] % width);
        if (x >= 0 && (x !== left || y !== top)) return false;
        x = left;
        y = top;
      }
    }
    this.picks.place(pool, shape, x, y);
    return true;
  }
}
