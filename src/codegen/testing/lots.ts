import { expect } from "vitest";
import { WHOLE } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { algorithmNamed, refusalOf } from "../../repair/create-solver.ts";
import { planOf } from "../../repair/device-tables/plan-of.ts";
import { lotOfArrays } from "../../repair/on-chip/testing/random-arrays.ts";
import { randomDevice, randomDies } from "../../repair/testing/index.ts";
import { lotWithOverrides } from "../../repair/testing/insertions.ts";
import { crowdedLot, smallLotWithWeakCells } from "../../repair/testing/leaving.ts";
import { lotWithLimits } from "../../repair/testing/limits.ts";
import { smallPlainLot, tangledPlainLot } from "../../repair/testing/plain.ts";
import { groupedLot, pooledLot } from "../../repair/testing/pooled.ts";
import { lotWithShapesOrEcc } from "../../repair/testing/shapes-and-ecc.ts";
import { sideBySide } from "../../repair/testing/side-by-side.ts";
import { diesWithLines } from "../../repair/testing/whole-lines.ts";
import { lotOf, WORKLOADS } from "../../repair/testing/workloads.ts";

const LOTS = [
  ...Array.from({ length: 120 }, (_, at) => randomDevice(500 + at)).map((device, at) => ({
    device,
    dies: [...randomDies(device, at, 10), ...diesWithLines(device, at, 2)],
  })),
  ...Array.from({ length: 60 }, (_, at) => lotWithShapesOrEcc(at, 8)),
  ...[...Array(120).keys()]
    .map((at) => (at < 60 ? lotOfArrays(at, 10) : lotWithLimits(at, 8)))
    .map(({ device, dies }, at) => ({
      device,
      dies: [...dies, ...diesWithLines(device, at, 4)],
    })),
  ...Array.from({ length: 30 }, (_, at) => pooledLot(at, 8, 1 + (at % 3))),
  ...Array.from({ length: 16 }, (_, at) => groupedLot(at, 8, 1 + (at % 3))),
  ...Object.values(WORKLOADS).map((workload) => lotOf(workload, 2, 1)),
];

/** These press on the proofs of `exact`. */
const CROWDED_LOTS = Array.from({ length: 25 }, (_, at) => crowdedLot(at, 2));

/** Small enough for brute force. On each device, the last dies have a weak line, and cells that are in both lists. */
const WEAK_LOTS = Array.from({ length: 60 }, (_, at) => {
  const { device, dies } = smallLotWithWeakCells(at + 1, 5);
  const [{ fails, weak }] = dies;
  const line = Int32Array.of(0, ...(at % 2 ? [0, WHOLE] : [WHOLE, 0]));
  const twice = Int32Array.of(...weak, ...fails, ...weak);
  return { device, dies: [...dies, { name: "line", fails, weak: line }, { name: "twice", fails, weak: twice }] };
});

const LATER_LOTS = Array.from({ length: 60 }, (_, at) => lotWithOverrides(at + 1, 4));

const ALL_LOTS = [...WEAK_LOTS, ...LOTS, ...CROWDED_LOTS, ...LATER_LOTS];

/** Algorithms that take the same lots get the very same device, which is then planned once. */
const joined = new Map<string, ReturnType<typeof sideBySide>>();

/**
 * The seeded devices that an algorithm takes, as one device, so that one program serves for all their dies.
 * `small` has the first of those dies, which brute force can judge, each with its own device. `later` has lots
 * for later insertions, whose dies are not among them. A `stride` of 3 takes every third of the ordinary lots.
 */
export function lotFor(algorithm: string, { suits = (_: Device) => true, stride = 1 } = {}) {
  const takesWeak = algorithmNamed(algorithm).accepts.includes("weak-cells");
  const laterLots = algorithmNamed(algorithm).accepts.includes("earlier-repairs")
    ? LATER_LOTS.filter((lot) => suits(lot.device))
    : [];
  const takes = ({ device }) => suits(device) && !refusalOf(algorithm, device);
  const ordinary = [...LOTS, ...(algorithm === "exact" ? CROWDED_LOTS : [])].filter(takes);
  // An algorithm that takes few lots keeps them all.
  const chosen = ordinary.filter((_, at) => at % stride === 0 || ordinary.length <= 50 * stride);
  const taken = [...(takesWeak ? WEAK_LOTS.filter(takes) : []), ...chosen, ...laterLots.filter(takes)];
  expect(taken.length).toBeGreaterThan(50);
  const key = `${taken.map((lot) => ALL_LOTS.indexOf(lot))}`;
  if (!joined.has(key)) joined.set(key, sideBySide(taken.map((lot) => lot.device)));
  const { device, move } = joined.get(key);
  const dies = taken.flatMap((lot, at) =>
    laterLots.includes(lot) ? [] : lot.dies.map((die) => move(at, takesWeak ? die : { ...die, weak: undefined })),
  );
  const small = WEAK_LOTS.filter((lot) => taken.includes(lot)).flatMap((lot) =>
    lot.dies.map((die) => ({ device: lot.device, die })),
  );
  const later = laterLots.map((lot) => ({ ...lot, move: (die) => move(taken.indexOf(lot), die) }));
  return { device, dies, small, later };
}

/** The same for the general method once it has left out all the code that it can. */
export function leanLot(): ReturnType<typeof lotFor> {
  const suits = (device) => {
    const { rules, quotas, hasEcc, shapes } = planOf(device);
    const isSolid = shapes.every(({ x, y, parts }) => !x.mask && !y.mask && parts.length === 1);
    return rules.length + quotas.length === 0 && !hasEcc && isSolid && !device.spares.some(({ placed }) => placed);
  };
  return { ...lotFor("exact", { suits }), later: [] };
}

/** The same for the method of plain rows and columns, which only a device with nothing else gets. */
export function plainLot(): ReturnType<typeof lotFor> {
  const [small, later] = [1, 101].map((first) => Array.from({ length: 70 }, (_, at) => smallPlainLot(first + at, 5)));
  const tangled = Array.from({ length: 60 }, (_, at) => tangledPlainLot(at + 1, 10));
  const withLines = [...small, ...tangled].map(({ device }, at) => ({ device, dies: diesWithLines(device, at, 3) }));
  const lots = [...small, ...tangled, ...withLines];
  const { device, move } = sideBySide([...lots, ...later].map((lot) => lot.device));
  return {
    device,
    dies: lots.flatMap((lot, at) => lot.dies.map((die) => move(at, die))),
    small: small.flatMap((lot) => lot.dies.map((die) => ({ device: lot.device, die }))),
    later: later.map((lot, at) => ({ ...lot, move: (die) => move(lots.length + at, die) })),
  };
}
