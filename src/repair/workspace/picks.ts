import type { Capacity } from "./capacity.ts";
import { ANY_INDEX } from "./indexing.ts";
import type { Options } from "./options.ts";

/** Copies chosen so far, which outlive the program that they came from. */
export class Picks {
  count = 0;
  readonly pool: Int32Array;
  readonly index: Int32Array;
  readonly shape: Int32Array;
  readonly x: Int32Array;
  readonly y: Int32Array;

  constructor(capacity: Capacity) {
    this.pool = new Int32Array(capacity.options);
    this.index = new Int32Array(capacity.options);
    this.shape = new Int32Array(capacity.options);
    this.x = new Int32Array(capacity.options);
    this.y = new Int32Array(capacity.options);
  }

  add(options: Options, option: number, index: number): void {
    this.place(options.pool[option], options.shape[option], options.x[option], options.y[option], index);
  }

  place(pool: number, shape: number, x: number, y: number, index = ANY_INDEX): void {
    const pick = this.count++;
    this.pool[pick] = pool;
    this.index[pick] = index;
    this.shape[pick] = shape;
    this.x[pick] = x;
    this.y[pick] = y;
  }
}
