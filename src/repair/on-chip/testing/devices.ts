import type { Device } from "../../../model/device.ts";
import { deviceOf } from "../../testing/arrays.ts";

export function withEcc(device: Device, ecc): Device {
  const memories = device.memories.map((memory) => ({ ...memory, ecc: { interleave: 1, corrects: 1, ...ecc } }));
  return { ...device, memories };
}

/** A 16 by 16 memory with half-length `Rows` and `Cols` that any quarter can use. */
export function globalBlocks(rows: number, cols: number): Device {
  return deviceOf(`
    Memory M { width: 16; height: 16; }
    Redundancy Rows { width: 8; height: 1; count: ${rows}; }
    Redundancy Cols { width: 1; height: 8; count: ${cols}; }
    Placement PRows { source: Rows; target: M; expression: "x % 8"; }
    Placement PCols { source: Cols; target: M; expression: "y % 8"; }`);
}

/** The shapes of 16 cells in a 16 by 16 memory that fall into at most so many contiguous areas. */
export function masksOf(mostAreas: number) {
  const ones = (bits) => bits.toString(2).replaceAll("0", "").length;
  const areas = (bits) => 2 ** ones(bits & (bits + 1));
  return Array.from({ length: 256 }, (_, bits) => ({ x: bits % 16, y: bits >> 4 }))
    .filter(({ x, y }) => ones(x) + ones(y) === 4 && areas(x) * areas(y) <= mostAreas)
    .map((mask) => ({ name: `y${mask.y}x${mask.x}`, width: mask.x + 1, height: mask.y + 1, mask }));
}

/** A 16 by 16 memory with `Spares` that each take any of the shapes. */
export function configurable(count: number, shapes): Device {
  const device = deviceOf(`
    Memory M { width: 16; height: 16; }
    Redundancy Spares { width: 16; height: 1; count: ${count}; }
    Placement P { source: Spares; target: M; }`);
  return { ...device, placements: shapes.map((shape) => ({ ...device.placements[0], shape })) };
}
