import type { Device, SpareShape } from "../../model/device.ts";
import { Random } from "./random.ts";
import { randomDevice } from "./random-device.ts";
import { randomDies } from "./random-dies.ts";

function randomShape(random: Random): SpareShape {
  if (random.chance(0.5)) {
    const [width, height] = random.pick([
      [4, 1],
      [1, 4],
      [2, 2],
      [3, 1],
      [1, 2],
    ]);
    return { name: `${width}x${height}`, width, height };
  }
  const mask = { x: random.pick([0, 1, 2, 3, 5, 6]), y: random.pick([0, 1, 2, 4, 5]) };
  return { name: `mask ${mask.y} ${mask.x}`, width: mask.x + 1, height: mask.y + 1, mask };
}

/** A small device with spares of several shapes, with ECC, or with both, and dies light enough for brute force. */
export function lotWithShapesOrEcc(seed: number, count: number) {
  const random = new Random(seed + 0x5eed);
  const plain = randomDevice(seed);
  const [hasShapes, hasEcc] = random.pick([
    [true, false],
    [false, true],
    [true, true],
  ]);
  const shapes = plain.spares.map(({ placed }) => {
    const drawn = hasShapes && !placed && random.chance(0.6) ? [0, 1].map(() => randomShape(random)) : [];
    return [...new Map(drawn.map((shape) => [shape.name, shape])).values()];
  });
  const randomEcc = () => ({
    word: random.pick([2, 3, 4, 8]),
    interleave: random.pick([1, 1, 2]),
    corrects: random.pick([1, 1, 2]),
    ...(random.chance(0.7) && { cap: random.between(0, 3) }),
  });
  const device: Device = {
    ...plain,
    memories: plain.memories.map((memory) => (hasEcc && random.chance(0.8) ? { ...memory, ecc: randomEcc() } : memory)),
    placements: plain.placements.flatMap((edge) =>
      shapes[edge.spare].length > 0 ? shapes[edge.spare].map((shape) => ({ ...edge, shape })) : [edge],
    ),
  };
  const dies = randomDies(plain, seed, count).map(({ name, fails }) => ({ name, fails: fails.slice(0, 3 * 8) }));
  return { device, dies };
}
