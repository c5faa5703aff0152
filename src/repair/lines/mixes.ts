import { COLUMN, ROW } from "../device-tables/arrays.ts";
import { INFEASIBLE, OPTIMAL, type Outcome, UNDECIDED } from "../workspace/outcome.ts";
import { CHOSEN, type Graph, NO_LINK, OPEN, TAKEN } from "./graph.ts";

const MOST_HUBS = 16;
const MOST_TRIALS = 512;
const NONE = -1;

class MixList {
  readonly rows: Int32Array;
  readonly cols: Int32Array;
  /** A bit for each hub that it takes; or how many of the lone faults get a row. */
  readonly choice: Int32Array;
  /** The mix that it adds to. */
  readonly earlier: Int32Array;

  constructor(room: number) {
    [this.rows, this.cols, this.choice, this.earlier] = [0, 1, 2, 3].map(() => new Int32Array(room));
  }

  set(at: number, rows: number, cols: number, choice: number, earlier: number): void {
    this.rows[at] = rows;
    this.cols[at] = cols;
    this.choice[at] = choice;
    this.earlier[at] = earlier;
  }
}

/**
 * Every mix of rows and columns that can repair an array, where its faults fall into small groups that share no line.
 * Each group is tried in all the ways that it can be repaired, and those are added to the mixes of the groups before.
 * Only the lines with several links, its hubs, are choices: a hub that is passed over needs all the lines that cross it.
 */
export class Mixes {
  readonly all: MixList;
  /** The mixes so far, in `all`: each has more rows and fewer columns than the one before. */
  first = 0;
  end = 0;

  private readonly graph: Graph;
  private readonly trials: MixList;
  private readonly byRows: MixList;
  private readonly hubs: Int32Array;
  /** By mix: its group's place in `hubs`. */
  private readonly firstHub: Int32Array;
  private hubCount = 0;

  constructor(graph: Graph, crossings: number, room: number) {
    this.graph = graph;
    this.all = new MixList(room);
    this.firstHub = new Int32Array(room);
    this.trials = new MixList(Math.max(MOST_TRIALS, crossings + 1));
    this.byRows = new MixList(crossings + 1);
    this.hubs = new Int32Array(crossings);
  }

  clear(): void {
    this.end = this.hubCount = 0;
  }

  /** For lines with so many open crossings. OPTIMAL leaves their mixes, which do not count the lines already taken. */
  find(firstLine: number, endLine: number, open: number): Outcome {
    const { degree, left, mark, state } = this.graph;
    if (this.end === this.firstHub.length) return UNDECIDED;
    this.first = this.end++;
    this.all.set(this.first, 0, 0, 0, NONE);
    let lone = open;
    for (let line = firstLine; line < endLine; line++) {
      if (degree[line] < 2 || mark[line] !== 0 || state[line] === TAKEN) continue;
      const crossings = this.addGroup(line);
      if (crossings === NONE) return UNDECIDED;
      if (this.first === this.end) return INFEASIBLE;
      lone -= crossings;
    }
    let count = 0;
    for (let rows = Math.max(0, lone - left[COLUMN]); rows <= Math.min(lone, left[ROW]); rows++)
      this.trials.set(count++, rows, lone - rows, rows, NONE);
    if (!this.addTrials(count, NONE, lone)) return UNDECIDED;
    return this.first === this.end ? INFEASIBLE : OPTIMAL;
  }

  /** Marks the lines of one of an array's last mixes as CHOSEN. */
  choose(mix: number, firstLink: number, endLink: number): void {
    const { mark, state, to } = this.graph;
    const { choice, earlier } = this.all;
    for (let part = earlier[mix]; earlier[part] !== NONE; part = earlier[part]) {
      for (let hub = 0; choice[part] >> hub !== 0; hub++)
        state[this.hubs[this.firstHub[part] + hub]] = (choice[part] >> hub) & CHOSEN;
    }
    for (let link = firstLink, loneRows = choice[mix]; link < endLink; link += 2) {
      const col = to[link];
      const row = to[link + 1];
      if (state[row] !== OPEN || state[col] !== OPEN) continue;
      const byRow = mark[col] !== 0 || (mark[row] === 0 && loneRows-- > 0);
      state[byRow ? row : col] = CHOSEN;
    }
  }

  /** Adds the group of a hub, and returns how many crossings it has; NONE where it is too large. A hub's mark is its bit. */
  private addGroup(start: number): number {
    const { degree, firstLink, mark, next, side, state, to } = this.graph;
    const { hubs, hubCount: firstHub } = this;
    let hubCount = 1;
    let trialCount = 1;
    let crossings = 0;
    let rows = 0;
    hubs[firstHub] = start;
    mark[start] = 1;
    this.trials.set(0, 0, 0, 0, NONE);
    for (let at = 0; at < hubCount; at++) {
      const hub = hubs[firstHub + at];
      let leaves = 0;
      let crossed = 0;
      for (let link = firstLink[hub]; link !== NO_LINK; link = next[link]) {
        const other = to[link];
        if (state[other] === TAKEN) continue;
        if (degree[other] === 1) leaves++;
        else if (mark[other] === 0) {
          if (hubCount === MOST_HUBS) return NONE;
          mark[other] = 1 << hubCount;
          hubs[firstHub + hubCount++] = other;
        }
        crossed |= mark[other] & (mark[hub] - 1);
      }
      crossings += side[hub] === ROW ? degree[hub] : leaves;
      rows += side[hub] === ROW ? 1 : leaves;
      trialCount = this.tryHub(hub, leaves, crossed, trialCount);
      if (trialCount === NONE) return NONE;
    }
    this.hubCount += hubCount;
    return this.addTrials(trialCount, firstHub, rows) ? crossings : NONE;
  }

  /** Each trial takes the hub, and gets a twin without it if it has all the hubs that cross it. Returns their count. */
  private tryHub(hub: number, leaves: number, crossed: number, before: number): number {
    const { left, mark, side } = this.graph;
    const { choice, cols, rows } = this.trials;
    const own = side[hub] === ROW ? rows : cols;
    const other = side[hub] === ROW ? cols : rows;
    let count = before;
    for (let trial = 0; trial < before; trial++) {
      if ((crossed & ~choice[trial]) === 0 && other[trial] + leaves <= left[1 - side[hub]]) {
        if (count === MOST_TRIALS) return NONE;
        own[count] = own[trial];
        other[count] = other[trial] + leaves;
        choice[count++] = choice[trial];
      }
      own[trial]++;
      choice[trial] |= mark[hub];
    }
    return count;
  }

  /** False where there is no room for them. */
  private addTrials(trialCount: number, firstHub: number, mostRows: number): boolean {
    const { all, byRows, end, first, trials } = this;
    const { left } = this.graph;
    const fewest = all.rows[first];
    const most = Math.min(left[ROW], all.rows[end - 1] + mostRows);
    if (end + most - fewest >= this.firstHub.length) return false;
    for (let rows = fewest; rows <= most; rows++) byRows.cols[rows] = left[COLUMN] + 1;
    for (let trial = 0; trial < trialCount; trial++) {
      for (let at = first; at < end; at++) {
        const rows = all.rows[at] + trials.rows[trial];
        const cols = all.cols[at] + trials.cols[trial];
        if (rows > most) break;
        if (cols < byRows.cols[rows]) byRows.set(rows, rows, cols, trials.choice[trial], at);
      }
    }
    this.first = end;
    for (let rows = fewest, cols = left[COLUMN] + 1; rows <= most; rows++) {
      if (byRows.cols[rows] >= cols) continue;
      cols = byRows.cols[rows];
      this.firstHub[this.end] = firstHub;
      all.set(this.end++, rows, cols, byRows.choice[rows], byRows.earlier[rows]);
    }
    return true;
  }
}
