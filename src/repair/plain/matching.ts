import { COLUMN, ROW } from "../device-tables/arrays.ts";
import { CHOSEN, type Graph, NO_LINK, OPEN } from "../lines/graph.ts";
import { INFEASIBLE, OPTIMAL, type Outcome, UNDECIDED } from "../workspace/outcome.ts";

/** A column is marked with the row that it was last sought from, or as one that no smallest repair has. */
const KEEPS_ROW = -1;

/**
 * For faults that are too tangled to fall into small groups. No repair has fewer lines than there are faults with no
 * line in common. By König's theorem, a largest such set of faults gives repairs of just that size, each with the row
 * or the column of each one. Where one of them has the cheapest mix of that size, no repair costs less.
 */
export class Matching {
  /** The lines of a smallest repair, and the rows of the one at hand. */
  size = 0;
  rows = 0;
  /** No smallest repair has fewer, or more. */
  leastRows = 0;
  mostRows = 0;

  private readonly graph: Graph;
  private readonly queue: Int32Array;
  private readonly cameFrom: Int32Array;

  constructor(graph: Graph) {
    this.graph = graph;
    [this.queue, this.cameFrom] = [0, 1].map(() => new Int32Array(graph.mate.length));
  }

  /** `rowExtra` is what a row costs more than a column. Unless there is no repair, it leaves a smallest one CHOSEN. */
  solve(rowExtra: number): Outcome {
    const { left, lineCount, mate, side, state } = this.graph;
    let size = this.mateGreedily(1) + this.mateGreedily(2);
    for (let line = 1; line < lineCount; line++) {
      if (side[line] === ROW && state[line] === OPEN && mate[line] === 0 && this.findMate(line)) size++;
      if (size > left[ROW] + left[COLUMN]) return INFEASIBLE;
    }

    const low = Math.max(0, size - left[COLUMN]);
    const high = Math.min(size, left[ROW]);
    const fewest = rowExtra < 0 ? high : low;
    const most = rowExtra > 0 ? low : high;
    this.size = this.rows = size;
    for (let line = 1; line < lineCount; line++) if (state[line] === CHOSEN) this.rows--;
    this.leastRows = this.mostRows = this.rows;
    for (let line = 1; line < lineCount && this.rows > most; line++) {
      if (side[line] === ROW && mate[line] !== 0 && state[mate[line]] === OPEN) this.swapForMate(line, fewest);
    }
    this.leastRows = this.rows > most ? Math.min(this.leastRows, this.rows) : 0;
    for (let line = 1; line < lineCount; line++) {
      if (side[line] === COLUMN && mate[line] !== 0 && state[line] === OPEN) state[mate[line]] = CHOSEN;
    }
    return this.rows >= fewest && this.rows <= most ? OPTIMAL : UNDECIDED;
  }

  /** Mates the two ends of each link that is still free, if one of them has at most `most` links. Returns how many. */
  private mateGreedily(most: number): number {
    const { degree, linkCount, mark, mate, state, to } = this.graph;
    let count = 0;
    for (let link = 0; link < linkCount; link += 2) {
      const col = to[link];
      const row = to[link + 1];
      mark[row] = mark[col] = 0;
      if ((mate[row] | mate[col] | state[row] | state[col]) !== 0 || Math.min(degree[row], degree[col]) > most)
        continue;
      mate[row] = col;
      mate[col] = row;
      count++;
    }
    return count;
  }

  /** Mates the row, if a chain of swaps leads to a free column. If none does, every smallest repair has the columns seen. */
  private findMate(start: number): boolean {
    const { firstLink, mark, mate, next, state, to } = this.graph;
    const { cameFrom, queue } = this;
    let length = 1;
    queue[0] = start;
    for (let at = 0; at < length; at++) {
      for (let link = firstLink[queue[at]]; link !== NO_LINK; link = next[link]) {
        let col = to[link];
        if (state[col] !== OPEN || mark[col] === start) continue;
        mark[col] = start;
        cameFrom[col] = queue[at];
        queue[length++] = mate[col];
        if (mate[col] !== 0) continue;
        while (col !== 0) {
          const row = cameFrom[col];
          const former = mate[row];
          mate[row] = col;
          mate[col] = row;
          col = former;
        }
        return true;
      }
    }
    for (let at = 1; at < length; at++) state[mate[queue[at]]] = CHOSEN;
    return false;
  }

  /** Gives up a row for its mate, and so all the rows whose mates cross those, unless fewer than `fewest` would be left. */
  private swapForMate(start: number, fewest: number): void {
    const { firstLink, mark, mate, next, state, to } = this.graph;
    const { queue } = this;
    let length = 1;
    let isStuck = false;
    queue[0] = start;
    state[mate[start]] = CHOSEN;
    for (let at = 0; at < length && !isStuck && this.rows - length >= fewest; at++) {
      for (let link = firstLink[queue[at]]; link !== NO_LINK && !isStuck; link = next[link]) {
        const col = to[link];
        if (state[col] !== OPEN) continue;
        isStuck = mate[col] === 0 || mark[col] === KEEPS_ROW;
        if (isStuck) break;
        state[col] = CHOSEN;
        queue[length++] = mate[col];
      }
    }
    if (isStuck) mark[mate[start]] = KEEPS_ROW;
    else if (this.rows - length < fewest) this.leastRows = 0;
    if (!isStuck && this.rows - length >= fewest) this.rows -= length;
    else while (length > 0) state[mate[queue[--length]]] = OPEN;
  }
}
