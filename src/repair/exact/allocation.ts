import type { Plan } from "../plan/plan.ts";
import type { Repair } from "../result.ts";
import { ANY_INDEX } from "./indexing.ts";
import type { SortedFails } from "./sorted-fails.ts";

/** The repair so far. It turns "a copy from this pool" into a spare and an index. */
export class Allocation {
  repairs: Repair[] = [];
  cost = 0;

  private readonly plan: Plan;
  private readonly sorted: SortedFails;
  /** By pool: the member spare and the index to give out next. */
  private readonly nextMember: Int32Array;
  private readonly nextIndex: Int32Array;

  constructor(plan: Plan, sorted: SortedFails) {
    this.plan = plan;
    this.sorted = sorted;
    this.nextMember = new Int32Array(plan.pools.length);
    this.nextIndex = new Int32Array(plan.pools.length);
  }

  clear(): void {
    this.repairs = [];
    this.cost = 0;
    for (let pool = 0; pool < this.nextIndex.length; pool++) this.nextMember[pool] = this.nextIndex[pool] = 0;
  }

  add(pool: number, wantedIndex: number, memory: number, x: number, y: number): void {
    const { memories, spares } = this.plan.device;
    const index = wantedIndex === ANY_INDEX ? this.takeHealthyCopy(pool) : wantedIndex;
    const spare = spares[this.plan.pools[pool].spares[this.nextMember[pool]]];
    this.repairs.push({ spare: spare.name, index, memory: memories[memory].name, row: y, col: x });
    this.cost += spare.cost;
  }

  /** Returns its index, and leaves `nextMember` at its spare. */
  private takeHealthyCopy(pool: number): number {
    for (;;) {
      const spare = this.plan.pools[pool].spares[this.nextMember[pool]];
      const index = this.nextIndex[pool]++;
      if (index === this.plan.device.spares[spare].count) {
        this.nextMember[pool]++;
        this.nextIndex[pool] = 0;
      } else if (!this.sorted.isFaulty(spare, index)) return index;
    }
  }
}
