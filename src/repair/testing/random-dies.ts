import type { Die } from "../../faults/die.ts";
import { type Device, stackSize } from "../../model/device.ts";
import { legalPositions } from "./oracle.ts";
import { Random } from "./random.ts";

type Cell = [block: number, row: number, col: number];

/** Dies from faultless to hopeless, with most near the limit of what the device can repair. */
export function randomDies(device: Device, seed: number, count: number): Die[] {
  const random = new Random(seed ^ 0x5bd1e995);
  const copies = device.spares.flatMap((spare, index) => Array.from({ length: spare.count }, () => index));
  const positions = device.spares.map((_, index) => legalPositions(device, index));

  /** Cells that one copy could cover, so that tightly restricted devices get repairable dies too. */
  function underCopy(index: number): Cell[] {
    const { width, height, placed } = device.spares[index];
    const at = placed ?? random.pick(positions[index]);
    if (!at) return [];
    return Array.from({ length: random.pick([1, 1, 2, 3, 5]) }, () => [
      at.memory,
      at.y + random.between(0, height - 1),
      at.x + random.between(0, width - 1),
    ]);
  }

  function defect(): Cell[] {
    const memory = random.between(0, device.memories.length - 1);
    const { width, height } = device.memories[memory];
    const [row, col] = [random.between(0, height - 1), random.between(0, width - 1)];
    const near = (middle: number, size: number) => Math.max(0, Math.min(size - 1, middle + random.between(-1, 1)));
    const kind = random.fraction();
    if (kind < 0.08) return Array.from({ length: width }, (_, each) => [memory, row, each]);
    if (kind < 0.16) return Array.from({ length: height }, (_, each) => [memory, each, col]);
    if (kind < 0.35) return Array.from({ length: 3 }, () => [memory, near(row, height), near(col, width)]);
    return [[memory, row, col]];
  }

  function inSpare(): Cell {
    const index = random.pick(copies);
    const { width, height } = stackSize(device.spares[index]);
    return [device.memories.length + index, random.between(0, height - 1), random.between(0, width - 1)];
  }

  return Array.from({ length: count }, (_, index) => {
    const stray = random.pick([0, 0.2, 0.5, 1]);
    const defects = random.chance(0.04) ? 0 : random.between(1, copies.length + 1);
    const cells = random
      .shuffled(copies)
      .concat(random.pick(copies))
      .slice(0, defects)
      .flatMap((spare) => (random.chance(stray) ? defect() : underCopy(spare)));
    while (random.chance(0.2)) cells.push(inSpare());
    while (cells.length > 0 && random.chance(0.2)) cells.push(random.pick(cells));
    return { name: `d${index}`, fails: Int32Array.from(random.shuffled(cells).flat()) };
  });
}
