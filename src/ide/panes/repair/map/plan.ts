import { type FailMap, WHOLE } from "../../../../faults/die.ts";
import { type Device, type Spare, stackSize } from "../../../../model/device.ts";
import type { Rectangle } from "../../../../model/floorplan.ts";
import type { Failure } from "../../../../repair/explain/explanation.ts";
import type { Repair } from "../../../../repair/result.ts";
import { type CellBlock, inDrawingOrder } from "../../../cells/blocks.ts";
import { boundsOf } from "../../../cells/camera.ts";

/** Where a device's blocks lie on the die. */
export interface Plan {
  /** By their number in a fail map. */
  blocks: readonly CellBlock[];
  drawn: readonly CellBlock[];
  named: ReadonlyMap<string, CellBlock>;
  bounds?: Rectangle;
  /** The spares that the model has already placed. */
  fixed: readonly Repair[];
}

export function planOf({ memories, spares }: Device): Plan {
  const blocks = [...memories, ...spares].map((block): CellBlock => {
    const { name, originRow: row, originCol: col, width, height } = block;
    const [copy, isSpare] = [{ width, height }, "count" in block];
    const size = isSpare ? stackSize(block as Spare) : copy;
    return { name, row, col, ...size, copy, kind: isSpare ? "Redundancy" : "Memory" };
  });
  return {
    blocks,
    drawn: inDrawingOrder(blocks),
    named: new Map(blocks.map((block) => [block.name, block])),
    bounds: boundsOf(blocks),
    fixed: spares.flatMap(({ name, placed }) =>
      placed ? { spare: name, index: 0, memory: memories[placed.memory].name, row: placed.y, col: placed.x } : [],
    ),
  };
}

/** The cells of the die that a repair replaces. Drawing, picking and zooming all go by this. */
export function areasOfRepair({ named }: Plan, repair: Repair): Rectangle[] {
  const [memory, spare] = [named.get(repair.memory), named.get(repair.spare)];
  return memory && spare ? [{ row: memory.row + repair.row, col: memory.col + repair.col, ...spare.copy }] : [];
}

/** The cell or whole line of the triple that starts at `at`. */
export function areaOfFailure({ blocks }: Plan, fails: FailMap, at: number): Rectangle {
  const [block, row, col] = [blocks[fails[at]], fails[at + 1], fails[at + 2]];
  return {
    row: block.row + Math.max(0, row),
    col: block.col + Math.max(0, col),
    width: col === WHOLE ? block.width : 1,
    height: row === WHOLE ? block.height : 1,
  };
}

/** Leaves out failures of blocks that the plan lacks. */
export function failMapOf({ blocks }: Plan, failures: readonly Failure[]): FailMap {
  const triples = failures.map(({ block, row, col }) => [
    blocks.findIndex(({ name }) => name === block),
    row ?? WHOLE,
    col ?? WHOLE,
  ]);
  return Int32Array.from(triples.filter(([block]) => block >= 0).flat());
}
