import type { Device, Placement, Size, SpareShape } from "./device.ts";

/** The cells under a copy, from its position: a rectangle, or with a mask only some of that rectangle's cells. */
export type Footprint = Size & Partial<SpareShape>;

export function footprintOf({ spares }: Pick<Device, "spares">, { spare, shape }: Placement): Footprint {
  return shape ?? { width: spares[spare].width, height: spares[spare].height };
}

/** Whether the footprint holds the cell that lies `dx` to the right of its position and `dy` below it. */
export function holdsCell({ width, height, mask }: Footprint, dx: number, dy: number): boolean {
  const inside = dx >= 0 && dx < width && dy >= 0 && dy < height;
  return inside && (!mask || ((dx & ~mask.x) === 0 && (dy & ~mask.y) === 0));
}

/** How many columns and rows the footprint has cells in. */
export function linesOf({ width, height, mask }: Footprint): Size {
  const addresses = (bits: number): number => (bits === 0 ? 1 : 2 * addresses(bits & (bits - 1)));
  return mask ? { width: addresses(mask.x), height: addresses(mask.y) } : { width, height };
}

export function cellsOf(footprint: Footprint): number {
  const { width, height } = linesOf(footprint);
  return width * height;
}

export function fits(footprint: Size, memory: Size): boolean {
  return footprint.width <= memory.width && footprint.height <= memory.height;
}
