import type { Budget } from "../budget.ts";
import { COLUMN } from "../device-tables/arrays.ts";
import { CHOSEN, type Graph, TAKEN } from "../lines/graph.ts";
import type { WeakCells } from "./weak-cells.ts";

/** Far above any sum of prices. */
export const ENDLESS = 2 ** 52;
export const WEAK_LEFT = 2;
export const NO_NODE = -1;
export const NO_ARC = -1;
export const UNDECIDED_NODE = -1;
const ARCS_A_STEP = 256;

/** The rows, the columns and the weak cells left of a repair; or a price for each. */
export type Tally = [number, number, number];

/**
 * With a price on a row, on a column and on a weak cell that is left, and no limit on copies, the cheapest repair is a
 * least cut in a network. Flow runs from the rows over the failing crossings to the columns. What it can still reach
 * at the end is upstream, and the repair has the columns that are and the rows that are not.
 */
export class Network {
  nodeCount = 0;
  /** By node: the flow that it has to give, or below 0 can take. */
  readonly excess: Float64Array;
  readonly line: Int32Array;
  readonly side: Uint8Array;
  readonly firstArc: Int32Array;
  /** Its weak cells that lie under no other node. */
  readonly own: Int32Array;
  readonly isUpstream: Uint8Array;
  /** The depth of the search that has decided it, and how. */
  readonly fixedAt: Int32Array;
  readonly isIn: Uint8Array;

  /** Arcs come in twos, the first from the row. Those of weak cells come last. */
  arcCount = 0;
  firstWeakArc = 0;
  readonly to: Int32Array;
  readonly next: Int32Array;

  readonly queue: Int32Array;
  queueLength = 0;
  work = 0;

  private readonly budget: Budget;
  private readonly room: Float64Array;
  private readonly marks: Int32Array;
  private readonly cameBy: Int32Array;
  private mark = 0;

  constructor(size: number, budget: Budget) {
    const wholes = (): Int32Array => new Int32Array(size);
    this.budget = budget;
    [this.excess, this.room] = [0, 1].map(() => new Float64Array(size));
    [this.side, this.isUpstream, this.isIn] = [0, 1, 2].map(() => new Uint8Array(size));
    [this.line, this.firstArc, this.own, this.fixedAt, this.marks] = Array.from({ length: 5 }, wholes);
    [this.to, this.next, this.queue, this.cameBy] = Array.from({ length: 4 }, wholes);
  }

  /** A node for each line that is kept, whose mark it becomes, and arcs for the open crossings and the weak cells. */
  build({ degree, lineCount, linkCount, mark, side, state, to }: Graph, weak: WeakCells): void {
    this.nodeCount = this.arcCount = this.work = 0;
    for (let line = 0; line < lineCount; line++) {
      const isKept = state[line] !== TAKEN && (degree[line] > 0 || (weak.count > 0 && weak.isKept[line] === 1));
      mark[line] = isKept ? this.nodeCount++ : NO_NODE;
      if (!isKept) continue;
      const node = mark[line];
      this.line[node] = line;
      this.side[node] = side[line];
      this.firstArc[node] = NO_ARC;
      this.own[node] = 0;
      this.setUsed(node, state[line] === CHOSEN);
    }
    for (let link = 0; link < linkCount; link++) {
      if (mark[to[link]] !== NO_NODE && mark[to[link ^ 1]] !== NO_NODE) this.addArc(mark[to[link ^ 1]], mark[to[link]]);
    }
    this.firstWeakArc = this.arcCount;
    for (let at = 0; at < 2 * weak.count; at++) {
      const from = mark[weak.lines[at]];
      if (from === NO_NODE) continue;
      if (mark[weak.lines[at ^ 1]] === NO_NODE) this.own[from]++;
      else this.addArc(from, mark[weak.lines[at ^ 1]]);
    }
  }

  isUsed(node: number): boolean {
    return this.isUpstream[node] === this.side[node];
  }

  setUsed(node: number, isUsed: boolean): void {
    this.isUpstream[node] = isUsed ? this.side[node] : 1 - this.side[node];
  }

  countRepair(): Tally {
    const count: Tally = [0, 0, 0];
    for (let node = 0; node < this.nodeCount; node++) {
      if (this.isUsed(node)) count[this.side[node]]++;
      else count[WEAK_LEFT] += this.own[node];
    }
    for (let arc = this.firstWeakArc; arc < this.arcCount; arc += 2) {
      if (!this.isUsed(this.to[arc]) && !this.isUsed(this.to[arc + 1])) count[WEAK_LEFT]++;
    }
    return count;
  }

  /** The nearest node that can take flow from this one. Where there is none, the queue has all that it reaches. */
  findTaker(start: number): number {
    const { cameBy, excess, firstArc, isUpstream, marks, next, queue, room, to } = this;
    const mark = ++this.mark;
    let length = 1;
    queue[0] = start;
    marks[start] = mark;
    for (let at = 0; at < length; at++) {
      if (excess[queue[at]] < 0) return queue[at];
      for (let arc = firstArc[queue[at]]; arc !== NO_ARC; arc = next[arc], this.work++) {
        const node = to[arc];
        if (room[arc] === 0 || isUpstream[node] === 1 || marks[node] === mark) continue;
        marks[node] = mark;
        cameBy[node] = arc;
        queue[length++] = node;
      }
    }
    this.queueLength = length;
    return NO_NODE;
  }

  moveUpstream(): void {
    for (let at = 0; at < this.queueLength; at++) this.isUpstream[this.queue[at]] = 1;
  }

  /** Of the cheapest repairs at these prices, it finds the one with the most rows and the fewest columns. */
  cut(prices: Tally): Tally {
    const { excess, isUpstream, nodeCount, room, side, to } = this;
    for (let node = 0; node < nodeCount; node++) {
      const fixedPrice = this.isIn[node] ? -ENDLESS : ENDLESS;
      const isFixed = this.fixedAt[node] !== UNDECIDED_NODE;
      const price = isFixed ? fixedPrice : prices[side[node]] - prices[WEAK_LEFT] * this.own[node];
      excess[node] = side[node] === COLUMN ? -price : price;
      isUpstream[node] = this.marks[node] = 0;
    }
    for (let arc = 0; arc < this.arcCount; arc += 2) {
      const most = arc < this.firstWeakArc ? ENDLESS : prices[WEAK_LEFT];
      const flow = Math.max(0, Math.min(most, excess[to[arc + 1]], -excess[to[arc]]));
      room[arc] = most - flow;
      room[arc + 1] = flow;
      excess[to[arc + 1]] -= flow;
      excess[to[arc]] += flow;
    }
    this.mark = 0;
    for (let node = 0; node < nodeCount; node++) {
      while (excess[node] > 0 && isUpstream[node] === 0) {
        const taker = this.findTaker(node);
        if (taker === NO_NODE) this.moveUpstream();
        else this.pushFlow(node, taker);
      }
    }
    this.work += nodeCount + this.arcCount;
    this.budget.steps += 1 + Math.floor(this.work / ARCS_A_STEP);
    this.work %= ARCS_A_STEP;
    return this.countRepair();
  }

  private addArc(from: number, to: number): void {
    const arc = this.arcCount++;
    this.to[arc] = to;
    this.next[arc] = this.firstArc[from];
    this.firstArc[from] = arc;
  }

  private pushFlow(from: number, taker: number): void {
    const { cameBy, excess, room, to } = this;
    let flow = Math.min(excess[from], -excess[taker]);
    for (let at = taker; at !== from; at = to[cameBy[at] ^ 1]) flow = Math.min(flow, room[cameBy[at]]);
    for (let at = taker; at !== from; at = to[cameBy[at] ^ 1]) {
      room[cameBy[at]] -= flow;
      room[cameBy[at] ^ 1] += flow;
    }
    excess[from] -= flow;
    excess[taker] += flow;
  }
}
