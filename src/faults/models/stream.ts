export const MAX_SEED = 2 ** 32 - 1;

/**
 * Random numbers that depend only on a seed, a die's number and a lane. Each concern reads its own lane, so that
 * drawing more in one leaves the others as they were. The generator is Doty-Humphrey's SFC32.
 */
export class Stream {
  private readonly key = new Int32Array(3);
  private readonly state = new Int32Array(4);

  constructor(seed: number) {
    this.key[0] = seed;
  }

  setDie(die: number): void {
    this.key[1] = die % 2 ** 32;
    this.key[2] = Math.floor(die / 2 ** 32);
  }

  /** Goes to the start of a lane. Each step can be undone, so no two keys give the same state. */
  open(lane: number): this {
    const { key, state } = this;
    state[0] = key[0];
    state[1] = key[1];
    state[2] = key[2];
    state[3] = lane;
    for (let step = 0; step < 12; step++) {
      state[step & 3] ^= scramble((state[(step + 3) & 3] + Math.imul(step + 1, 0x9e3779b9)) | 0);
    }
    return this;
  }

  /** Between 0 and 1, and never either, from 52 random bits. */
  fraction(): number {
    return ((this.word() >>> 6) * 2 ** 26 + (this.word() >>> 6) + 0.5) / 2 ** 52;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  /** With mean 1. */
  exponential(): number {
    return -Math.log(this.fraction());
  }

  /** With scale 1, after Marsaglia and Tsang (2000). */
  gamma(shape: number): number {
    if (shape < 1) return this.fraction() ** (1 / shape) * this.gamma(shape + 1);
    const d = shape - 1 / 3;
    for (;;) {
      const normal = Math.sqrt(2 * this.exponential()) * Math.cos(2 * Math.PI * this.fraction());
      const v = (1 + normal / Math.sqrt(9 * d)) ** 3;
      if (v > 0 && -this.exponential() < normal ** 2 / 2 + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  /** How many trials miss before the next hit, where each hits with this chance. */
  gap(chance: number): number {
    return chance > 0 ? Math.floor(this.exponential() / -Math.log1p(-chance)) : Number.POSITIVE_INFINITY;
  }

  private word(): number {
    const { state } = this;
    const [b, c] = [state[1], state[2]];
    const word = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + word;
    return word;
  }
}

function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return twice ^ (twice >>> 15);
}
