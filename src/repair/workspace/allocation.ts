import type { Plan } from "../device-tables/plan.ts";
import type { Repair } from "../result.ts";
import { ANY_INDEX } from "./indexing.ts";
import type { Picks } from "./picks.ts";
import type { SortedFails } from "./sorted-fails.ts";

/** The repair so far. It turns "a copy from this pool" into a spare and an index. */
export class Allocation {
  repairs: Repair[] = [];
  /** By repair. */
  readonly shapes: number[] = [];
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

  /** Gives out copies for the picks from `first` up to `end`. */
  add(picks: Picks, first: number, end: number): void {
    for (let pick = first; pick < end; pick++)
      this.place(picks.pool[pick], picks.shape[pick], picks.x[pick], picks.y[pick], picks.index[pick]);
  }

  place(pool: number, shape: number, x: number, y: number, wanted = ANY_INDEX): void {
    const { device, forms, pools, shapes } = this.plan;
    const { form, memory } = shapes[shape];
    const index = wanted === ANY_INDEX ? this.takeHealthyCopy(pool) : wanted;
    const spare = device.spares[pools[pool].spares[this.nextMember[pool]]];
    const repair: Repair = { spare: spare.name, index, memory: device.memories[memory].name, row: y, col: x };
    if (form >= 0) repair.shape = forms[form];
    this.shapes[this.repairs.length] = shape;
    this.repairs.push(repair);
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
      } else if (!this.sorted.isTaken(spare, index)) return index;
    }
  }
}
