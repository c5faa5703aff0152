import { COLUMN, ROW } from "../device-tables/arrays.ts";
import { gcd } from "../device-tables/lattice.ts";
import type { Tally } from "./network.ts";

const HIGHEST_PRICE = 2 ** 23;

/** A repair, by the rows and the columns that it has too many, and a 1; or with a 0, a row or a column left unused. */
export interface Ingredient {
  x: Tally;
  value: number;
}

const UNUSED_COPY: readonly Ingredient[] = [
  { x: [1, 0, 0], value: 0 },
  { x: [0, 1, 0], value: 0 },
];

export function priced({ x, value }: Ingredient, prices: Tally): number {
  return x[ROW] * prices[ROW] + x[COLUMN] * prices[COLUMN] + value * prices[2];
}

/** Whether a / b is less than c / d, without a product that could lose digits. */
function isLess(a: number, b: number, c: number, d: number): boolean {
  const lead = (a - (a % b)) / b - (c - (c % d)) / d;
  return lead !== 0 ? lead < 0 : c % d !== 0 && (a % b === 0 || isLess(d, c % d, b, a % b));
}

/**
 * Finds the prices that prove the most. A blend of three repairs is kept that would just fit the copies, if repairs
 * could be taken in part. The prices make those three equally dear, and a cheaper repair then replaces one of them.
 * This is the simplex method on three rows, in whole numbers. Any prices give a true bound.
 */
export class Blend {
  private readonly parts: Ingredient[] = [];
  /** The inverse of the matrix of the parts, row by row, times the scale. */
  private readonly inverse = new Float64Array(9);
  private scale = 1;

  /** It starts from a repair that is only wished for, which fits and has this value. */
  begin(value: number): void {
    this.parts.splice(0, 3, ...UNUSED_COPY, { x: [0, 0, 1], value });
    this.invert();
  }

  /** It replaces the part that runs out first, which keeps the scale above 0. */
  add(added: Ingredient): void {
    const { inverse } = this;
    let out = -1;
    for (let part = 0; part < 3; part++) {
      const share = this.shareOf(part, added.x);
      if (share <= 0) continue;
      if (out < 0 || isLess(inverse[3 * part + 2], share, inverse[3 * out + 2], this.shareOf(out, added.x))) out = part;
    }
    this.parts[out] = added;
    this.invert();
  }

  /** The price of a row, of a column and of one unit of value. */
  prices(): Tally {
    const prices: Tally = [0, 0, this.scale];
    for (let side = ROW; side <= COLUMN; side++) {
      for (let part = 0; part < 3; part++) prices[side] -= this.parts[part].value * this.inverse[3 * part + side];
      if (prices[side] >= 0) continue;
      this.add(UNUSED_COPY[side]);
      return this.prices();
    }
    const common = prices.reduce(gcd);
    const divisor = common * (1 + Math.floor(Math.max(...prices) / common / HIGHEST_PRICE));
    for (let at = 0; at < 3; at++) prices[at] = (prices[at] - (prices[at] % divisor)) / divisor;
    return prices;
  }

  isImprovedBy(least: number, prices: Tally): boolean {
    return this.parts.every((part) => part.x[2] === 0 || least < priced(part, prices));
  }

  private shareOf(part: number, x: Tally): number {
    const { inverse } = this;
    return inverse[3 * part] * x[0] + inverse[3 * part + 1] * x[1] + inverse[3 * part + 2] * x[2];
  }

  private invert(): void {
    for (let part = 0; part < 3; part++) {
      const u = this.parts[(part + 1) % 3].x;
      const v = this.parts[(part + 2) % 3].x;
      for (let at = 0; at < 3; at++)
        this.inverse[3 * part + at] = u[(at + 1) % 3] * v[(at + 2) % 3] - u[(at + 2) % 3] * v[(at + 1) % 3];
    }
    this.scale = this.shareOf(0, this.parts[0].x);
  }
}
