import { type FailMap, WHOLE } from "../../faults/die.ts";
import { type Block, copyAt, stackSize } from "../../model/device.ts";
import type { Plan } from "../device-tables/plan.ts";
import type { FixedCopies } from "./fixed-copies.ts";

/** A die's fails, sorted out: the failing cells of each memory, and the copies that hold one. */
export class SortedFails {
  fails: FailMap = new Int32Array();
  /** The weak cells come last in the fail map, from here. */
  weakFrom = 0;
  memoryFaults = 0;
  readonly fixed: FixedCopies;
  /** By stock: the copies that a pool may give, and those that a quota without `per` still takes. */
  readonly healthy: Int32Array;
  /**
   * Testers list a memory's cells together, so they are kept as runs of the fail map, each from `runStart` up to
   * `runEnd`. A memory's runs are chained from `firstRun` through `nextRun`, and end in -1.
   */
  readonly firstRun: Int32Array;
  readonly nextRun: Int32Array;
  readonly runStart: Int32Array;
  readonly runEnd: Int32Array;
  /** By memory, repeats included. */
  readonly faultCount: Int32Array;

  private readonly plan: Plan;
  private readonly blocks: Block[];
  /** By copy number: it holds a fault, is placed already, or is held back. */
  private readonly taken: Uint8Array;
  private readonly lastRun: Int32Array;
  private runCount = 0;
  private anyTaken = true;

  constructor(plan: Plan, capacity: number, fixed: FixedCopies) {
    const { memories, spares } = plan.device;
    this.plan = plan;
    this.blocks = [...memories, ...spares.map((spare) => ({ ...spare, ...stackSize(spare) }))];
    this.fixed = fixed;
    this.taken = new Uint8Array(plan.firstCopy[spares.length]);
    this.healthy = new Int32Array(plan.pools.length + plan.quotas.length);
    this.firstRun = new Int32Array(memories.length);
    this.lastRun = new Int32Array(memories.length);
    this.faultCount = new Int32Array(memories.length);
    this.nextRun = new Int32Array(capacity);
    this.runStart = new Int32Array(capacity);
    this.runEnd = new Int32Array(capacity);
  }

  /** ECC aside, whether each fault needs a copy, and any copy over it will do. */
  get mustCoverAll(): boolean {
    return !this.hasWeak && this.fixed.earlier.length === 0;
  }

  get hasWeak(): boolean {
    return this.weakFrom < this.fails.length;
  }

  /** It takes only cells, and is false at a whole line. */
  read(fails: FailMap, weakFrom: number): boolean {
    this.weakFrom = weakFrom;
    this.reset(fails);
    for (const { spare, index } of this.fixed.earlier) {
      this.take(spare, index);
      for (const quota of this.plan.pools[this.plan.poolOf[spare]].quotas)
        this.healthy[this.plan.pools.length + quota]--;
    }
    for (let start = 0, end = 0; start < fails.length; start = end) {
      end = this.endOfRun(start);
      if (end === WHOLE) return false;
      if (fails[start] < this.firstRun.length) this.addRun(start, end);
      else for (let at = start; at < end; at += 3) this.condemnCopy(at);
    }
    return true;
  }

  hasWeakIn(memory: number): boolean {
    return this.faultCount[memory] > 0 && this.runStart[this.lastRun[memory]] >= this.weakFrom;
  }

  anyFaultIn(memories: readonly number[]): boolean {
    for (const memory of memories) if (this.faultCount[memory] > 0) return true;
    return false;
  }

  faultsIn(memories: readonly number[]): number {
    let faults = 0;
    for (const memory of memories) faults += this.faultCount[memory];
    return faults;
  }

  /** After `read`. Where copies are tied by index it matters which are held, so there they are only counted. */
  hold(spare: number, copies: number): void {
    const { device, poolOf, pools } = this.plan;
    const pool = poolOf[spare];
    this.anyTaken = true;
    for (let index = device.spares[spare].count - 1, left = copies; pool >= 0 && index >= 0 && left > 0; index--) {
      if (this.isTaken(spare, index)) continue;
      left--;
      if (pools[pool].family < 0) this.take(spare, index);
      else this.healthy[pool]--;
    }
  }

  isTaken(spare: number, index: number): boolean {
    return this.taken[this.plan.firstCopy[spare] + index] !== 0;
  }

  private reset(fails: FailMap): void {
    this.fails = fails;
    this.memoryFaults = this.runCount = 0;
    for (let memory = 0; memory < this.firstRun.length; memory++) {
      this.firstRun[memory] = -1;
      this.faultCount[memory] = 0;
    }
    if (!this.anyTaken) return;
    this.anyTaken = false;
    this.taken.fill(0);
    for (const [index, pool] of this.plan.pools.entries()) this.healthy[index] = pool.count;
    for (const [at, { max, placed }] of this.plan.quotas.entries())
      this.healthy[this.plan.pools.length + at] = max - placed.length;
  }

  private endOfRun(start: number): number {
    const { fails } = this;
    const block = fails[start];
    if (this.blocks[block] === undefined) throw new RangeError(`The device has no block number ${block}`);
    const { name, width, height } = this.blocks[block];
    const last = start < this.weakFrom ? this.weakFrom : fails.length;
    let at = start;
    for (; at < last && fails[at] === block; at += 3) {
      if (fails[at + 1] >>> 0 < height && fails[at + 2] >>> 0 < width) continue;
      if ((fails[at + 1] === WHOLE) !== (fails[at + 2] === WHOLE)) return WHOLE;
      throw new RangeError(`Row ${fails[at + 1]}, column ${fails[at + 2]} lies outside ${name}`);
    }
    return at;
  }

  private addRun(start: number, end: number): void {
    const memory = this.fails[start];
    const run = this.runCount++;
    this.runStart[run] = start;
    this.runEnd[run] = end;
    this.nextRun[run] = -1;
    if (this.firstRun[memory] < 0) this.firstRun[memory] = run;
    else this.nextRun[this.lastRun[memory]] = run;
    this.lastRun[memory] = run;
    this.faultCount[memory] += (end - start) / 3;
    this.memoryFaults += (end - start) / 3;
  }

  private condemnCopy(at: number): void {
    const { fails, plan } = this;
    const spare = fails[at] - this.firstRun.length;
    this.take(spare, copyAt(plan.device.spares[spare], fails[at + 1], fails[at + 2]));
  }

  private take(spare: number, index: number): void {
    const { firstCopy, poolOf } = this.plan;
    if (this.isTaken(spare, index) || poolOf[spare] < 0) return;
    this.taken[firstCopy[spare] + index] = 1;
    this.healthy[poolOf[spare]]--;
    this.anyTaken = true;
  }
}
