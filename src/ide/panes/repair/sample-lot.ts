import { sumOf } from "../../../base/sum.ts";
import type { Die } from "../../../faults/die.ts";
import { createGenerator } from "../../../faults/models/generator.ts";
import { faultSpec } from "../../../faults/models/spec.ts";
import type { Device } from "../../../model/device.ts";

const [DIES, SEED] = [24, 1];
/** Defects for each spare copy, at which most dies are saved and a few are not. */
const LOAD = 0.55;
const MOST_DEFECTS = 1000;

/** Simulated dies whose defects suit the device's spares, so that there is something to see on any model. */
export function sampleDies(device: Device): Die[] {
  const { memories, spares, placements } = device;
  const mean = Math.min(MOST_DEFECTS, Math.max(1, LOAD * sumOf(spares, ({ count }) => count)));
  // A whole line that no spare spans would lose nearly every die.
  const lineShare = (side: "width" | "height"): number => {
    const spanning = placements.filter(
      ({ spare, memory, shape }) => (shape ?? spares[spare])[side] >= memories[memory][side],
    );
    return new Set(spanning.map(({ memory }) => memory)).size === memories.length ? 0.1 : 0;
  };
  const values = { mean, shape: 8, pair: 0.2, row: lineShare("width"), column: lineShare("height") };
  const draw = createGenerator(device, faultSpec("negative-binomial", values), SEED);
  return Array.from({ length: DIES }, (_, die) => ({ name: `sample ${die + 1}`, ...draw(die) }));
}
