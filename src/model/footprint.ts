import { addressesIn } from "../base/bits.ts";
import type { Device, Placement, Rectangle, Size, SpareShape } from "./device.ts";

/** The cells under a copy, from its position: a rectangle, or with a mask or parts only some of that rectangle's cells. */
export type Footprint = Size & Partial<SpareShape>;

export function footprintOf({ spares }: Pick<Device, "spares">, { spare, shape }: Placement): Footprint {
  return shape ?? { width: spares[spare].width, height: spares[spare].height };
}

/** Whether the footprint holds the cell that lies `dx` to the right of its position and `dy` below it. */
export function holdsCell({ width, height, mask, parts }: Footprint, dx: number, dy: number): boolean {
  if (parts) return parts.some((part) => holdsCell(part, dx - part.col, dy - part.row));
  const inside = dx >= 0 && dx < width && dy >= 0 && dy < height;
  return inside && (!mask || ((dx & ~mask.x) === 0 && (dy & ~mask.y) === 0));
}

/** How many columns and rows a rectangle or a mask has cells in. */
export function linesOf({ width, height, mask }: Footprint): Size {
  return mask ? { width: addressesIn(mask.x), height: addressesIn(mask.y) } : { width, height };
}

export function cellsOf(footprint: Footprint): number {
  if (footprint.parts) return footprint.parts.reduce((sum, part) => sum + cellsOf(part), 0);
  const { width, height } = linesOf(footprint);
  return width * height;
}

export function fits(footprint: Size, memory: Size): boolean {
  return footprint.width <= memory.width && footprint.height <= memory.height;
}

/** Where each solid run of addresses starts along one axis of a mask, and how long the runs are. */
function runsOf(bits: number): { starts: number[]; length: number } {
  const length = ~bits & (bits + 1);
  const loose = bits - (length - 1);
  const starts = [0];
  for (let start = loose & -loose; start !== 0; start = (start - loose) & loose) starts.push(start);
  return { starts, length };
}

/** How many solid rectangles the footprint falls into. */
export function areaCount(footprint: Footprint): number {
  const { mask, parts } = footprint;
  return mask ? cellsOf(footprint) / (~mask.x & (mask.x + 1)) / (~mask.y & (mask.y + 1)) : (parts?.length ?? 1);
}

/** Those rectangles, from the footprint's position. */
export function areasOf({ width, height, mask, parts }: Footprint): readonly Rectangle[] {
  if (!mask) return parts ?? [{ row: 0, col: 0, width, height }];
  const [down, across] = [runsOf(mask.y), runsOf(mask.x)];
  return down.starts.flatMap((row) =>
    across.starts.map((col) => ({ row, col, width: across.length, height: down.length })),
  );
}
