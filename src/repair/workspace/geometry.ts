/** Where a shape may sit, and which cells it then lies over. */
import { addressesIn } from "../../base/bits.ts";
import type { Position } from "../../model/device.ts";
import { holds, type Scope } from "../../model/evaluate.ts";
import type { Supply } from "../device-tables/drafts.ts";
import type { Shape } from "../device-tables/shapes.ts";

const tried: Position = { memory: 0, x: 0, y: 0 };
const atTried: Scope = { memories: [], positionOf: () => tried };

/** Whether the supply's placement allows a position on its shape's tracks. */
export function supplyAllows(supply: Supply, x: number, y: number): boolean {
  if (x < supply.x.first || x > supply.x.last || y < supply.y.first || y > supply.y.last) return false;
  if (supply.x.step > 1 && (x - supply.x.first) % supply.x.step !== 0) return false;
  if (supply.y.step > 1 && (y - supply.y.first) % supply.y.step !== 0) return false;
  if (supply.x.exact && supply.y.exact) return true;
  tried.x = x;
  tried.y = y;
  return holds(supply.placement.condition, atTried);
}

/** Whether a copy holds the cell that lies `dx` to the right of its position and `dy` below it. */
export function liesOver({ parts, x, y }: Shape, dx: number, dy: number): boolean {
  if ((x.mask && dx & ~x.mask) || (y.mask && dy & ~y.mask)) return false;
  for (let at = 0; at < parts.length; at++) {
    const { row, col, width, height } = parts[at];
    if ((dx - col) >>> 0 < width && (dy - row) >>> 0 < height) return true;
  }
  return false;
}

/** A shape's cell of this number, counting part by part and in reading order; nothing past its last. */
export function cellOf({ parts, x, y }: Shape, number: number): [dx: number, dy: number] | undefined {
  let left = number;
  for (const { row, col, width, height } of parts) {
    const [across, down] = [x.mask ? addressesIn(x.mask) : width, y.mask ? addressesIn(y.mask) : height];
    if (left < across * down)
      return [col + spread(left % across, x.mask), row + spread(Math.floor(left / across), y.mask)];
    left -= across * down;
  }
  return undefined;
}

/** The number's bits in the places of the mask's, or as they are on a solid side. */
function spread(number: number, mask: number): number {
  if (mask === 0) return number;
  let address = 0;
  for (let places = mask, bits = number; places !== 0; places &= places - 1, bits >>= 1)
    if (bits & 1) address |= places & -places;
  return address;
}
