import { type Circumstances, type FailMap, WHOLE } from "../../../faults/die.ts";
import { type Device, type Position, stacksDown } from "../../../model/device.ts";
import { inMemories } from "../../verify-earlier.ts";
import type { Copy } from "../../verify-lookups.ts";
import type { ProblemSize } from "./size.ts";

export interface FailingCell extends Position {
  isWeak: boolean;
}

export interface Failures {
  /** Each cell of a memory once, with whole lines written out. */
  cells: FailingCell[];
  /** By spare: the copies that are healthy and not yet placed. */
  free: Set<number>[];
}

export function failuresOf(
  device: Device,
  { fails, weak = new Int32Array() }: Circumstances & { fails: FailMap },
  earlier: readonly Copy[],
  size: ProblemSize,
): Failures {
  const { memories, spares } = device;
  const free = spares.map(({ count, placed }) => new Set(Array(placed ? 0 : count).keys()));
  for (const { spare, index } of earlier) free[spare].delete(index);
  const cells = new Map<string, FailingCell>();
  for (const [at, logged] of [fails, weak].entries()) {
    const map = inMemories(device, earlier, logged);
    for (let next = 0; next < map.length; next += 3) {
      const [block, row, col] = map.subarray(next, next + 3);
      if (block >= memories.length) {
        const spare = spares[block - memories.length];
        const [along, side] = stacksDown(spare) ? [row, spare.height] : [col, spare.width];
        if (along === WHOLE) free[block - memories.length].clear();
        else free[block - memories.length].delete(Math.floor(along / side));
        continue;
      }
      const { width, height } = memories[block];
      size.add("cells", row === WHOLE ? height : col === WHOLE ? width : 1);
      for (const y of row === WHOLE ? Array(height).keys() : [row]) {
        for (const x of col === WHOLE ? Array(width).keys() : [col]) {
          const key = `${block} ${y} ${x}`;
          if (!cells.has(key)) cells.set(key, { memory: block, x, y, isWeak: at === 1 });
        }
      }
    }
  }
  return { cells: [...cells.values()], free };
}
