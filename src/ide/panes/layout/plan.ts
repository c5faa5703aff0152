import { stackSize } from "../../../model/device.ts";
import type { Rectangle } from "../../../model/floorplan.ts";
import { findOverlaps } from "../../../model/floorplan.ts";
import { type CellBlock, inDrawingOrder } from "../../cells/blocks.ts";
import { boundsOf, type Cell } from "../../cells/camera.ts";
import type { ScopedBlocks } from "./scope-blocks.ts";
import { intersection } from "./snap.ts";

export interface PlanBlock extends CellBlock {
  /** What selecting the block selects: itself, or the instance that it lies in. */
  element: string;
  count: number;
}

export interface Overlap {
  blocks: [PlanBlock, PlanBlock];
  area: Rectangle;
}

/** The floor plan of the device, or of the open module. */
export interface Plan extends Pick<ScopedBlocks, "originOf"> {
  blocks: readonly PlanBlock[];
  /** The area that each element covers. */
  elements: ReadonlyMap<string, Rectangle>;
  overlaps: readonly Overlap[];
  bounds?: Rectangle;
}

export function shifted<Area extends Rectangle>(area: Area, by: Cell): Area {
  return { ...area, row: area.row + by.row, col: area.col + by.col };
}

/** Looks both ways along the list, so that every block which overlaps any other is in some pair. */
function overlapsOf(blocks: readonly PlanBlock[]): Overlap[] {
  const pairs = new Map<string, Overlap>();
  for (const list of [blocks, blocks.toReversed()]) {
    for (const [index, other] of findOverlaps(list).entries()) {
      const area = other !== undefined && intersection(list[index], list[other]);
      if (!area) continue;
      const key = [list[index].name, list[other].name].sort().join();
      if (!pairs.has(key)) pairs.set(key, { blocks: [list[other], list[index]], area });
    }
    if (pairs.size === 0) break;
  }
  return [...pairs.values()];
}

export function planOf(scoped: ScopedBlocks): Plan {
  const blocks = scoped.blocks.map((block): PlanBlock => {
    const { name, kind, element, count, width, height, originRow: row, originCol: col } = block;
    return { name, kind, element, count, row, col, ...stackSize(block), copy: { width, height } };
  });
  const elements = new Map<string, Rectangle>();
  for (const block of blocks) {
    elements.set(block.element, boundsOf([elements.get(block.element) ?? block, block]) ?? block);
  }
  return {
    ...scoped,
    blocks: inDrawingOrder(blocks),
    elements,
    overlaps: overlapsOf(blocks),
    bounds: boundsOf(blocks),
  };
}
