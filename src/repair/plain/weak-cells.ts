import { COLUMN, type LineArray, ROW } from "../device-tables/arrays.ts";
import { type Graph, lineUnder, TAKEN } from "../lines/graph.ts";
import type { SortedFails } from "../workspace/sorted-fails.ts";
import { TripleSet } from "../workspace/triple-set.ts";

/** A line with more weak cells than this is heavy. Any numbers here would be as exact. */
const HEAVY_LINE = 32;
const UNLIKE = 1 << 30;
const KINDS = 256;

/**
 * An array's weak cells, each once, and the lines that are worth a copy. Light lines that cross the same heavy ones
 * differ only in how many other weak cells they hold. So many of the fullest are kept that any repair leaves one of
 * them unused and uncrossed, and a copy on any other could move there.
 */
export class WeakCells {
  count = 0;
  /** By cell: its place in the fail map. */
  readonly place: Int32Array;
  /** For each cell its row and then its column; 0 under an earlier copy. */
  readonly lines: Int32Array;
  /** By line. */
  readonly isKept: Uint8Array;

  private readonly graph: Graph;
  private readonly seen: TripleSet;
  /** By line: its weak cells, and those of them that lie on no heavy line. */
  private readonly load: Int32Array;
  private readonly light: Int32Array;
  /** A heavy line has a bit, and each line the bits of those that it crosses. */
  private readonly bit: Int32Array;
  private readonly crosses: Int32Array;

  constructor(graph: Graph, cells: number) {
    const lines = graph.mate.length;
    this.graph = graph;
    this.seen = new TripleSet(cells);
    this.place = new Int32Array(cells);
    this.lines = new Int32Array(2 * cells);
    this.isKept = new Uint8Array(lines);
    [this.load, this.light, this.bit, this.crosses] = [0, 1, 2, 3].map(() => new Int32Array(lines));
  }

  read(sorted: SortedFails, array: LineArray): void {
    const { fails, firstRun, nextRun, runEnd, runStart, weakFrom } = sorted;
    const { graph, seen } = this;
    seen.clear();
    for (let run = firstRun[array.memory]; run >= 0; run = nextRun[run]) {
      for (let at = Math.max(runStart[run], weakFrom); at < runEnd[run]; at += 3) {
        const fresh = seen.size;
        if (seen.add(0, fails[at + 1], fails[at + 2]) !== fresh) continue;
        const isFree = !sorted.fixed.shadows(array.memory, fails[at + 1], fails[at + 2]);
        const row = isFree ? graph.lineFor(ROW, lineUnder(array, ROW, fails[at + 1], fails[at + 2])) : 0;
        const col = isFree ? graph.lineFor(COLUMN, lineUnder(array, COLUMN, fails[at + 1], fails[at + 2])) : 0;
        if (graph.state[row] === TAKEN || graph.state[col] === TAKEN) continue;
        this.lines[2 * this.count] = row;
        this.lines[2 * this.count + 1] = col;
        this.place[this.count++] = at;
      }
    }
  }

  thin(): void {
    const { bit, crosses, light, lines, load } = this;
    const { left, lineCount, side } = this.graph;
    const fullest = [0, 0];
    for (let line = 0; line < lineCount; line++)
      load[line] = light[line] = bit[line] = crosses[line] = this.isKept[line] = 0;
    for (let at = 0; at < 2 * this.count; at++) load[lines[at]]++;
    for (let line = 1, heavyCount = 0; line < lineCount; line++) {
      if (load[line] > HEAVY_LINE) bit[line] = 1 << Math.min(30, heavyCount++);
      else fullest[side[line]] = Math.max(fullest[side[line]], load[line]);
    }
    for (let at = 0; at < 2 * this.count; at++) {
      const crossed = bit[lines[at ^ 1]];
      crosses[lines[at]] |= crosses[lines[at]] & crossed ? UNLIKE : crossed;
      if (crossed === 0) light[lines[at]]++;
    }
    for (let own = ROW; own <= COLUMN; own++) {
      if (left[own] > 0) this.keepFullest(own, fullest[own], left[own] + left[1 - own] * fullest[1 - own]);
    }
  }

  private keepFullest(own: number, fullest: number, wanted: number): void {
    const { bit, crosses, isKept, load } = this;
    const { degree, lineCount, side, state } = this.graph;
    // Kinds that meet in a slot start its count afresh, which only keeps more.
    const tally = new Int32Array(fullest > 0 ? 2 * KINDS : 0);
    for (let light = fullest; light >= 0; light--) {
      for (let line = 1; line < lineCount; line++) {
        if (side[line] !== own || state[line] === TAKEN) continue;
        if (degree[line] > 0 || bit[line] !== 0 || crosses[line] & UNLIKE) isKept[line] = 1;
        if (isKept[line] || load[line] === 0 || this.light[line] !== light) continue;
        const kind = Math.imul(crosses[line], 0x9e3779b1) >>> 24;
        if (tally[kind] !== crosses[line]) tally[KINDS + kind] = 0;
        tally[kind] = crosses[line];
        if (tally[KINDS + kind] >= wanted) continue;
        tally[KINDS + kind]++;
        isKept[line] = 1;
      }
    }
  }
}
