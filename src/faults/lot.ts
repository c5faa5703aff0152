import type { Die } from "./die.ts";

/** Cells are kept in pages of this many numbers, so that a growing lot is never copied. */
const PAGE = 3 * 2 ** 14;

/** Gathers failing cells into dies, in order of first appearance. */
export class Lot {
  readonly #numbers = new Map<string, number>();
  readonly #pages: Int32Array[] = [];
  #page = new Int32Array(0);
  #used = 0;
  /** Each stretch of a page that belongs to one die: that die, and where it starts, counted through all pages. */
  readonly #runDies: number[] = [];
  readonly #runStarts: number[] = [];
  #current = -1;

  /** The number of the die with this name, which is added if it is new. */
  die(name: string): number {
    const known = this.#numbers.get(name);
    if (known !== undefined) return known;
    return this.#numbers.set(name, this.#numbers.size).size - 1;
  }

  add(die: number, block: number, row: number, col: number): void {
    if (die !== this.#current || this.#used === PAGE) this.#startRun(die);
    const page = this.#page;
    const at = this.#used;
    page[at] = block;
    page[at + 1] = row;
    page[at + 2] = col;
    this.#used = at + 3;
  }

  /** A die of one run is a view of its page; any other is copied together. */
  dies(): Die[] {
    const runDies = this.#runDies;
    const starts = [...this.#runStarts, this.#length()];
    const sizes = new Float64Array(this.#numbers.size);
    for (let run = 0; run < runDies.length; run++) sizes[runDies[run]] += starts[run + 1] - starts[run];

    const none = new Int32Array(0);
    const dies: Die[] = Array.from(this.#numbers.keys(), (name) => ({ name, fails: none }));
    const filled = new Float64Array(dies.length);
    for (let run = 0; run < runDies.length; run++) {
      const number = runDies[run];
      const die = dies[number];
      const page = this.#pages[Math.floor(starts[run] / PAGE)];
      const from = starts[run] % PAGE;
      const to = from + starts[run + 1] - starts[run];
      if (to - from === sizes[number]) {
        die.fails = page.subarray(from, to);
        continue;
      }
      if (die.fails === none) die.fails = new Int32Array(sizes[number]);
      for (let at = from; at < to; at++) die.fails[filled[number]++] = page[at];
    }
    return dies;
  }

  #startRun(die: number): void {
    if (this.#used === this.#page.length) {
      this.#page = new Int32Array(PAGE);
      this.#pages.push(this.#page);
      this.#used = 0;
    }
    this.#current = die;
    this.#runDies.push(die);
    this.#runStarts.push(this.#length());
  }

  #length(): number {
    return (this.#pages.length - 1) * PAGE + this.#used;
  }
}
