import type { Budget } from "../budget.ts";
import { type Capacity, CEILINGS } from "../common/capacity.ts";
import type { Options } from "../common/options.ts";
import type { Referee } from "../common/referee.ts";

const CHECKS_A_STEP = 32;

/** Which pairs of constrained options clash, worked out for an option when it is first asked about. */
export class Conflicts {
  private readonly options: Options;
  private readonly referee: Referee;
  private readonly budget: Budget;
  /** A square of bits, by rank. */
  private bits = new Int32Array();
  private readonly known: Uint8Array;
  private words = 0;

  constructor(options: Options, referee: Referee, budget: Budget, capacity: Capacity, hasRules: boolean) {
    const side = hasRules ? Math.min(capacity.options, CEILINGS.constrainedOptions) : 0;
    this.options = options;
    this.referee = referee;
    this.budget = budget;
    this.known = new Uint8Array(side);
  }

  /** Call it for each new program. */
  reset(): void {
    this.words = (this.options.constrainedCount + 31) >> 5;
    const size = this.words * this.options.constrainedCount;
    if (size > this.bits.length) this.bits = new Int32Array(size);
    for (let rank = 0; rank < this.options.constrainedCount; rank++) this.known[rank] = 0;
  }

  /** Takes the options' ranks. */
  between(a: number, b: number): boolean {
    if (!this.known[a]) this.learn(a);
    return this.bit(a, b);
  }

  private bit(a: number, b: number): boolean {
    return ((this.bits[a * this.words + (b >> 5)] >>> (b & 31)) & 1) !== 0;
  }

  private learn(a: number): void {
    const { constrained, constrainedCount } = this.options;
    const start = a * this.words;
    for (let word = 0; word < this.words; word++) this.bits[start + word] = 0;
    for (let b = 0; b < constrainedCount; b++) {
      const clash = this.known[b]
        ? this.bit(b, a)
        : b !== a && this.referee.clash(constrained[a], constrained[b], false);
      if (clash) this.bits[start + (b >> 5)] |= 1 << (b & 31);
    }
    this.known[a] = 1;
    this.budget.steps += Math.floor(constrainedCount / CHECKS_A_STEP);
  }
}
