import type { Die } from "./die.ts";

/** Gathers failing cells into dies, in order of first appearance. All the dies share one buffer. */
export class Lot {
  readonly #numbers = new Map<string, number>();
  #cells = new Int32Array(3 * 1024);
  #length = 0;
  /** Each stretch of cells that belongs to one die: that die, and where the stretch starts. */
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
    const at = this.#length;
    if (die !== this.#current) {
      this.#current = die;
      this.#runDies.push(die);
      this.#runStarts.push(at);
    }
    if (at === this.#cells.length) {
      const full = this.#cells;
      this.#cells = new Int32Array(2 * at);
      this.#cells.set(full);
    }
    const cells = this.#cells;
    cells[at] = block;
    cells[at + 1] = row;
    cells[at + 2] = col;
    this.#length = at + 3;
  }

  dies(): Die[] {
    const runs = this.#runDies;
    const starts = [...this.#runStarts, this.#length];
    const offsets = new Float64Array(this.#numbers.size + 1);
    for (let run = 0; run < runs.length; run++) offsets[runs[run] + 1] += starts[run + 1] - starts[run];
    for (let die = 1; die < offsets.length; die++) offsets[die] += offsets[die - 1];

    let cells = this.#cells;
    if (runs.some((die, run) => run > 0 && die < runs[run - 1])) {
      cells = new Int32Array(this.#length);
      const next = offsets.slice();
      for (let run = 0; run < runs.length; run++) {
        for (let at = starts[run]; at < starts[run + 1]; at++) cells[next[runs[run]]++] = this.#cells[at];
      }
    }
    return Array.from(this.#numbers, ([name, die]) => ({
      name,
      fails: cells.subarray(offsets[die], offsets[die + 1]),
    }));
  }
}
