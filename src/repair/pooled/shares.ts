export const MOST_SHARES = 128;

export function drawsWithin(draw: number, most: number, guard: number): boolean {
  return (((most | guard) - draw) & guard) === guard;
}

/** Ways to repair some arrays, of which none both costs and draws as much as another. */
export class Shares {
  readonly draw: Int32Array;
  readonly cost: Int32Array;
  readonly mix: Int32Array;
  readonly split: Int32Array;
  /** The share of the arrays before. */
  readonly earlier: Int32Array;
  /** The list that is being added to. */
  first = 0;
  end = 0;

  constructor(room: number) {
    [this.draw, this.cost, this.mix, this.split, this.earlier] = [0, 1, 2, 3, 4].map(() => new Int32Array(room));
  }

  /** False where the list has no room. */
  add(guard: number, draw: number, cost: number, mix: number, split: number, earlier: number): boolean {
    const { end, first } = this;
    for (let at = first; at < end; at++)
      if (this.cost[at] <= cost && drawsWithin(this.draw[at], draw, guard)) return true;
    this.end = first;
    for (let at = first; at < end; at++) {
      if (cost <= this.cost[at] && drawsWithin(draw, this.draw[at], guard)) continue;
      if (this.end === at) this.end++;
      else this.push(this.draw[at], this.cost[at], this.mix[at], this.split[at], this.earlier[at]);
    }
    if (this.end - first === MOST_SHARES) return false;
    this.push(draw, cost, mix, split, earlier);
    return true;
  }

  push(draw: number, cost: number, mix: number, split: number, earlier: number): void {
    const at = this.end++;
    this.draw[at] = draw;
    this.cost[at] = cost;
    this.mix[at] = mix;
    this.split[at] = split;
    this.earlier[at] = earlier;
  }
}
