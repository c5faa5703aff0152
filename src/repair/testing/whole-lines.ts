import { blocksOf } from "../../faults/blocks.ts";
import { WHOLE } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { Random } from "./random.ts";

/** Dies with a whole row or column between two cells. `cells` is the same die with the line written out. */
export function diesWithLines(device: Device, seed: number, count: number) {
  const random = new Random(seed);
  const blocks = blocksOf(device);
  const cellIn = (block) => [block, random.below(blocks[block].height), random.below(blocks[block].width)];
  return Array.from({ length: count }, (_, at) => {
    const [before, after] = [0, 1].map(() => cellIn(random.below(device.memories.length)));
    const [block, row, col] = cellIn(random.below(random.chance(0.8) ? device.memories.length : blocks.length));
    const isRow = random.chance(0.5);
    const cell = (along) => (isRow ? [block, row, along] : [block, along, col]);
    const line = Array.from({ length: blocks[block][isRow ? "width" : "height"] }, (_, along) => cell(along));
    return {
      name: `line${at}`,
      fails: Int32Array.of(...before, ...cell(WHOLE), ...after),
      cells: Int32Array.of(...before, ...line.flat(), ...after),
    };
  });
}
