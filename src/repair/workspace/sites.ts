import type { Rectangle } from "../../model/device.ts";
import { regionOf } from "../../model/structure.ts";
import type { Supply } from "../device-tables/drafts.ts";
import type { Plan } from "../device-tables/plan.ts";
import type { Remedy } from "../device-tables/remedies.ts";
import { NEVER, positionsOverCell, type Shape, type Track } from "../device-tables/shapes.ts";
import type { Capacity } from "./capacity.ts";
import { DeadColumns } from "./dead-columns.ts";
import { Sieve } from "./sieve.ts";
import type { SortedFails } from "./sorted-fails.ts";
import { TripleSet } from "./triple-set.ts";

/** Looking for anchors reads all of a memory's faults, which pays only while they are few beside the positions. */
const FAULTS_PER_POSITION = 8;

/** The sites over item `i` are `links[firstLink[i]]` up to `links[firstLink[i + 1]]`. */
export interface Links {
  readonly firstLink: Int32Array;
  readonly links: Int32Array;
}

/**
 * The faults of some memories and their sites: the positions of a shape that lie over a fault.
 * From here on the solver sees no geometry, only which sites cover which faults.
 */
export class Sites implements Links {
  /** Memory, row and column. */
  readonly faults: TripleSet;
  /** Shape, x and y. */
  readonly sites: TripleSet;
  /** By fault. */
  readonly isWeak: Uint8Array;
  readonly firstLink: Int32Array;
  readonly links: Int32Array;
  /** By site: all that may sit there, since those reach the region of every fault under it. */
  readonly supplies: (readonly Supply[])[] = [];
  /** By site: the faults seen under it, weak ones aside. */
  readonly weight: Int32Array;
  /** By site: every repair uses it. */
  readonly forced: Uint8Array;
  /** Keeps even the faults under a forced site, for algorithms that must find such sites for themselves. */
  keepsAll = false;
  /** Whether faults may be left to ECC, which forces fewer sites. */
  withEcc = false;
  /** Whether it is of no account how many are, so that most can be passed over. */
  skipsLone = false;
  /** Tries a shape only side by side with itself, which may lose repairs. */
  onGrid = false;
  hasWeak = false;

  private readonly plan: Plan;
  private readonly sorted: SortedFails;
  private readonly sieve: Sieve;
  private readonly deadColumns: DeadColumns;
  private readonly xs: Int32Array;
  private readonly ys: Int32Array;
  private linkCount = 0;
  /** Whether it stores no more than stored-faults.ts allows. */
  private storesFew = false;
  /** Whether any site is past its threshold. */
  private anyFull = false;
  /** A rectangle whose faults need no further look. A dead line's cells come together, so this skips most. */
  private top = 0;
  private left = 0;
  private rows = 0;
  private cols = 0;

  constructor(plan: Plan, sorted: SortedFails, capacity: Capacity) {
    this.plan = plan;
    this.sorted = sorted;
    this.faults = new TripleSet(capacity.faults);
    this.sites = new TripleSet(capacity.sites);
    this.isWeak = new Uint8Array(capacity.faults);
    this.firstLink = new Int32Array(capacity.faults + 1);
    this.links = new Int32Array(capacity.sites);
    this.weight = new Int32Array(capacity.sites);
    this.forced = new Uint8Array(capacity.sites);
    this.sieve = new Sieve(capacity);
    this.deadColumns = new DeadColumns(plan, capacity);
    this.xs = new Int32Array(capacity.sites);
    this.ys = new Int32Array(capacity.sites);
  }

  /** Makes ready for the faults of these memories. */
  clear(memories: readonly number[]): void {
    // Otherwise few of a great many faults are ever looked at.
    const expected = this.withEcc && !this.skipsLone ? this.sorted.faultsIn(memories) : 0;
    this.faults.clear(expected);
    this.sites.clear(expected);
    this.storesFew = !this.keepsAll && !this.withEcc && this.sorted.mustCoverAll;
    this.hasWeak = this.anyFull = false;
    this.linkCount = 0;
  }

  /** Whether it holds more faults than any repair could cover. */
  get isOverfull(): boolean {
    return this.storesFew && this.faults.size > this.plan.stored.most;
  }

  /** Adds a memory's faults. False where there is no room for their sites, or it is overfull. */
  addMemory(memory: number): boolean {
    const { fails, firstRun, nextRun, runStart, runEnd, weakFrom } = this.sorted;
    const { ecc } = this.plan.device.memories[memory];
    const sifts = this.skipsLone && ecc !== undefined && this.sorted.faultCount[memory] <= (ecc.cap ?? NEVER);
    const { fixed } = this.sorted;
    const hasEarlier = fixed.earlierIn[memory].length > 0;
    const rows = sifts && !hasEarlier && this.deadColumns.find(this.sorted, memory) ? this.deadColumns.rows : undefined;
    // Interleaved words count as one here.
    if (sifts) this.sieve.fill(this.sorted, memory, ecc.word * ecc.interleave, rows);
    this.rows = 0;
    for (let run = firstRun[memory]; run >= 0; run = nextRun[run]) {
      for (let at = runStart[run], end = runEnd[run]; at < end; at += 3) {
        const row = fails[at + 1];
        const col = fails[at + 2];
        // Under an earlier copy, a fault may outlast whatever settles its neighbours.
        const isShadowed = hasEarlier && fixed.shadows(memory, row, col);
        if ((row - this.top) >>> 0 < this.rows && (col - this.left) >>> 0 < this.cols && !isShadowed) continue;
        if (rows && rows[row] === 0) continue;
        if (sifts && at < weakFrom && this.sieve.isAlone(row, col)) continue;
        if (!isUnderPlaced(this.plan, memory, row, col) && !this.addFault(memory, row, col, at >= weakFrom, isShadowed))
          return false;
      }
    }
    return true;
  }

  /** Whether a forced site covers the fault. */
  isSettled(fault: number): boolean {
    for (let link = this.firstLink[fault]; link < this.firstLink[fault + 1]; link++) {
      if (this.forced[this.links[link]]) return true;
    }
    return false;
  }

  /** Whether the cell lies under a tile that is past its threshold, and so is covered with the faults stored there. */
  private isUnderFull(remedies: readonly Remedy[], row: number, col: number): boolean {
    for (const { shape: index } of remedies) {
      const above = this.plan.stored.above[index];
      const shape = this.plan.shapes[index];
      if (above === NEVER || shape.parts.length > 1) continue;
      const part = shape.parts[0];
      const x = tileOver(shape.x, part.width, col - part.col);
      const y = tileOver(shape.y, part.height, row - part.row);
      const site = this.sites.find(index, x, y);
      if (site >= 0 && this.weight[site] > above) return true;
    }
    return false;
  }

  private addFault(memory: number, cellRow: number, cellCol: number, isWeak: boolean, isShadowed: boolean): boolean {
    const { shapes, structure, stored } = this.plan;
    const grain = stored.grains[memory];
    const row = this.storesFew && grain.height > 1 ? cellRow - (cellRow % grain.height) : cellRow;
    const col = this.storesFew && grain.width > 1 ? cellCol - (cellCol % grain.width) : cellCol;
    const remedies = this.plan.remedies[memory][regionOf(structure, memory, cellRow, cellCol)];
    if (this.anyFull && this.isUnderFull(remedies, row, col)) return true;
    const fault = this.faults.size;
    if (this.faults.add(memory, row, col) !== fault) return true;
    if (this.isOverfull) return false;
    this.isWeak[fault] = Number(isWeak);
    this.hasWeak ||= isWeak;
    for (const remedy of remedies) {
      const shape = shapes[remedy.shape];
      if (isShadowed && this.sorted.fixed.shadows(memory, row, col, shape.overrides)) continue;
      for (let at = 0; at < shape.parts.length; at++) {
        const part = shape.parts[at];
        const xCount = this.positionsOver(shape, true, part.width, row, col - part.col, this.xs);
        const yCount = this.positionsOver(shape, false, part.height, row - part.row, col, this.ys);
        if (xCount === 0) continue;
        if (xCount * yCount > this.links.length - this.linkCount) return false;
        for (let j = 0; j < yCount; j++) {
          for (let i = 0; i < xCount; i++) this.link(remedy, part, this.xs[i], this.ys[j], isWeak);
        }
      }
    }
    this.firstLink[fault + 1] = this.linkCount;
    return true;
  }

  private link({ shape: shapeIndex, supplies }: Remedy, part: Rectangle, x: number, y: number, isWeak: boolean): void {
    const fresh = this.sites.size;
    const site = this.sites.add(shapeIndex, x, y);
    if (site === fresh) {
      this.weight[site] = this.forced[site] = 0;
      this.supplies[site] = supplies;
    }
    this.links[this.linkCount++] = site;
    const shape = this.plan.shapes[shapeIndex];
    const inCells = this.withEcc ? shape.mustRepairAboveWithEcc : shape.mustRepairAbove;
    const above = this.storesFew ? this.plan.stored.above[shapeIndex] : inCells;
    if (isWeak || ++this.weight[site] <= above || this.keepsAll) return;
    this.anyFull = this.storesFew;
    if (supplies.length > 0) this.forced[site] = 1;
    if (shape.x.mask | shape.y.mask) return;
    this.top = y + part.row;
    this.left = x + part.col;
    this.rows = part.height;
    this.cols = part.width;
  }

  /** Lists where on one axis a side of that length lies over the cell, and returns how many, even if too many. */
  private positionsOver(
    shape: Shape,
    alongX: boolean,
    length: number,
    row: number,
    col: number,
    out: Int32Array,
  ): number {
    const track = alongX ? shape.x : shape.y;
    const address = alongX ? col : row;
    if (track.mask) {
      out[0] = address & ~track.mask;
      return 1;
    }
    const lowest = Math.max(track.first, address - length + 1);
    const highest = pushAgainst(track, address);
    if (highest < lowest) return 0;
    out[0] = highest;
    if (highest - track.step < lowest) return 1;
    if (this.onGrid) {
      out[0] = Math.min(track.last, address - ((address - track.first) % (length - (length % track.step))));
      return 1;
    }
    if (track.slides && this.sorted.faultCount[shape.memory] <= FAULTS_PER_POSITION * positionsOverCell(shape)) {
      return this.anchorsNear(shape, alongX, row, col, lowest, out);
    }
    const count = Math.floor((highest - lowest) / track.step) + 1;
    for (let i = 1; i < Math.min(count, out.length); i++) out[i] = highest - i * track.step;
    return count;
  }

  /** After `out[0]`, lists the positions pushed against the faults that could share a copy with this cell. */
  private anchorsNear(
    shape: Shape,
    alongX: boolean,
    row: number,
    col: number,
    lowest: number,
    out: Int32Array,
  ): number {
    const { fails, firstRun, nextRun, runStart, runEnd } = this.sorted;
    let count = 1;
    for (let run = firstRun[shape.memory]; run >= 0; run = nextRun[run]) {
      for (let at = runStart[run]; at < runEnd[run]; at += 3) {
        if (Math.abs(fails[at + 1] - row) >= shape.height || Math.abs(fails[at + 2] - col) >= shape.width) continue;
        const anchor = alongX ? pushAgainst(shape.x, fails[at + 2]) : pushAgainst(shape.y, fails[at + 1]);
        if (anchor >= lowest && anchor < out[0] && out.lastIndexOf(anchor, count - 1) < 0) out[count++] = anchor;
      }
    }
    return count;
  }
}

/** Whether a spare that the model has already placed lies over the cell. */
export function isUnderPlaced({ device, placedIn }: Plan, memory: number, row: number, col: number): boolean {
  const spares = placedIn[memory];
  for (let i = 0; i < spares.length; i++) {
    const { placed, width, height } = device.spares[spares[i]];
    if (placed && (row - placed.y) >>> 0 < height && (col - placed.x) >>> 0 < width) return true;
  }
  return false;
}

/** The one position over an address, for a side that does not overlap itself; otherwise -1. */
function tileOver(track: Track, length: number, address: number): number {
  if (track.mask) return address & ~track.mask;
  const start = pushAgainst(track, address);
  return start >= track.first && address - start < length ? start : -1;
}

/** The last position on the track that is not past the address; below the track if there is none. */
export function pushAgainst({ first, last, step }: Track, address: number): number {
  if (address >= last) return last;
  return step === 1 || address < first ? address : address - ((address - first) % step);
}
