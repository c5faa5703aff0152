import { withRoom } from "../bytes.ts";
import type { Die } from "../die.ts";
import { NameTable } from "./name-table.ts";
import { PAGE, type Shelf, Spool } from "./spool.ts";

/** Stands for the block in a triple that says whose cells follow. */
const OWNER = -1;

/** Gathers failing cells into dies, in order of first appearance. */
export class Lot {
  readonly names = new NameTable();
  readonly #spool: Spool;
  /** How many cells each die has. */
  #counts = new Int32Array(256);
  #current = 0;
  /** The counts when a die first came back after another. From there on, the spool marks each change of die. */
  #inOrder: Int32Array | undefined;
  #marks = 0;

  constructor(shelf?: Shelf) {
    this.#spool = new Spool(shelf);
  }

  add(die: number, block: number, row: number, col: number): void {
    if (die !== this.#current) this.#turnTo(die);
    this.#counts[die]++;
    this.#spool.add(block, row, col);
  }

  /** Gives each die once. Dies that came one after another are fetched one at a time. */
  *dies(): Generator<Die> {
    const counts = withRoom(this.#counts, this.names.size);
    const sorted = this.#inOrder && this.#sort(counts, this.#inOrder);
    for (let die = 0, at = 0; die < this.names.size; at += 3 * counts[die++]) {
      const length = 3 * counts[die];
      yield { name: this.names.nameOf(die), fails: sorted?.subarray(at, at + length) ?? this.#spool.take(length) };
    }
  }

  #turnTo(die: number): void {
    if (die < this.#current) this.#inOrder ??= this.#counts.slice(0, this.#current + 1);
    this.#counts = withRoom(this.#counts, die + 1);
    this.#current = die;
    if (!this.#inOrder) return;
    this.#spool.add(OWNER, die, 0);
    this.#marks++;
  }

  /** All cells, die by die. */
  #sort(counts: Int32Array, inOrder: Int32Array): Int32Array {
    const next = new Uint32Array(counts.length);
    let total = 0;
    for (let die = 0; die < counts.length; total += 3 * counts[die++]) next[die] = total;
    const sorted = new Int32Array(total);
    let left = total + 3 * this.#marks;
    inOrder.forEach((count, die) => {
      sorted.set(this.#spool.take(3 * count), next[die]);
      next[die] += 3 * count;
      left -= 3 * count;
    });
    for (let die = 0; left > 0; left -= PAGE) {
      const triples = this.#spool.take(Math.min(left, PAGE));
      for (let at = 0; at < triples.length; at += 3) {
        if (triples[at] === OWNER) die = triples[at + 1];
        else for (let part = 0; part < 3; part++) sorted[next[die]++] = triples[at + part];
      }
    }
    return sorted;
  }
}
