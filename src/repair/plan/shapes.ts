import type { Device, Placement, Size } from "../../model/device.ts";
import type { Ecc } from "../../model/ecc.ts";
import { type Footprint, footprintOf, linesOf } from "../../model/footprint.ts";
import { type Axis, type Fit, joinLattices, type Lattice, LatticeFinder, reads } from "./lattice.ts";
import type { Pool } from "./pools.ts";
import { type Rule, sparesOf } from "./rules.ts";

/** A pool's way into a memory: one placement edge, with the addresses that it can allow. */
export interface Supply {
  pool: number;
  placement: Placement;
  x: Fit;
  y: Fit;
}

/** Where a shape can sit on one axis. The step is at least 1. */
export interface Track extends Lattice {
  /**
   * Moving a copy along the lattice breaks no placement and no rule, so only the positions where it is pushed up
   * against a fault are worth trying.
   */
  slides: boolean;
  /** The address bits that a copy ignores; 0 for a solid side. */
  mask: number;
}

/** A footprint that can be laid over one memory's faults, and the pools that supply it. */
export interface Shape extends Size {
  memory: number;
  x: Track;
  y: Track;
  /** In pool order. */
  supplies: Supply[];
  /** Must-repair: all other spares together cannot cover more than this many faults under one position. */
  mustRepairAbove: number;
  /** The same, where ECC may keep some of them. */
  mustRepairAboveWithEcc: number;
  /** The number of its name among the device's named shapes, or -1. */
  form: number;
}

export const NEVER = 2 ** 31 - 1;

type Draft = Footprint & { x: Lattice; y: Lattice; supplies: Supply[] };

/** Each memory's shapes. */
export function shapesOf(
  device: Device,
  pools: readonly Pool[],
  rules: readonly Rule[],
  forms: readonly string[],
): Shape[][] {
  const watched = (axis: Axis): Set<number> =>
    new Set(rules.filter((rule) => reads(rule.condition, axis)).flatMap(sparesOf));
  const pinned = { x: watched("x"), y: watched("y") };

  const trackOf = (draft: Draft, axis: Axis): Track => {
    const { first, last, step } = draft[axis];
    const [supply] = draft.supplies;
    const slides = overlapsItself(draft, axis) && supply[axis].exact && !pinned[axis].has(pools[supply.pool].spares[0]);
    return { first, last, step: step || 1, slides, mask: draft.mask?.[axis] ?? 0 };
  };

  return draftsOf(device, pools).map((drafts, memory) =>
    drafts.map((draft) => {
      const reach = reachOfOthers(draft, drafts, pools);
      return {
        memory,
        width: draft.width,
        height: draft.height,
        x: trackOf(draft, "x"),
        y: trackOf(draft, "y"),
        supplies: draft.supplies,
        mustRepairAbove: Math.min(reach, NEVER),
        mustRepairAboveWithEcc: Math.min(reach + reachOfEcc(draft, device.memories[memory].ecc), NEVER),
        form: draft.name === undefined ? -1 : forms.indexOf(draft.name),
      };
    }),
  );
}

/** Supplies share a shape where they tile the memory alike, so that a fault lies under one position of it. */
function draftsOf(device: Device, pools: readonly Pool[]): Draft[][] {
  const lattices = new LatticeFinder();
  const drafts = device.memories.map((): Draft[] => []);
  for (const [pool, { placements }] of pools.entries()) {
    for (const placement of placements) {
      const memory = device.memories[placement.memory];
      const footprint = footprintOf(device, placement);
      const x = lattices.fit(placement.condition, "x", memory.width - footprint.width);
      const y = lattices.fit(placement.condition, "y", memory.height - footprint.height);
      if (!x || !y) continue;
      const joined = (draft: Draft): Draft => ({ ...draft, x: joinLattices(draft.x, x), y: joinLattices(draft.y, y) });
      const ofMemory = drafts[placement.memory];
      const at = ofMemory.findIndex((draft) => areAlike(draft, footprint) && tiles(joined(draft)));
      const supply = { pool, placement, x, y };
      if (at < 0) ofMemory.push({ ...footprint, x, y, supplies: [supply] });
      else {
        ofMemory[at] = joined(ofMemory[at]);
        ofMemory[at].supplies.push(supply);
      }
    }
  }
  return drafts;
}

/** Beside the size, a mask adds only that there is one. */
function areAlike(a: Footprint, b: Footprint): boolean {
  return a.name === b.name && a.width === b.width && a.height === b.height && !a.mask === !b.mask;
}

function overlapsItself(draft: Draft, axis: Axis): boolean {
  const { first, last, step } = draft[axis];
  return !draft.mask && first < last && step < (axis === "x" ? draft.width : draft.height);
}

function tiles(draft: Draft): boolean {
  return !overlapsItself(draft, "x") && !overlapsItself(draft, "y");
}

function reachOfOthers(draft: Draft, all: readonly Draft[], pools: readonly Pool[]): number {
  if (!tiles(draft)) return NEVER;
  const own = linesOf(draft);
  const overlaps = new Map<number, number>();
  for (const other of all) {
    if (other === draft) continue;
    const { width, height } = linesOf(other);
    const overlap = Math.min(width, own.width) * Math.min(height, own.height);
    for (const { pool } of other.supplies) overlaps.set(pool, Math.max(overlap, overlaps.get(pool) ?? 0));
  }
  let reach = 0;
  for (const [pool, overlap] of overlaps) reach += pools[pool].count * overlap;
  return reach;
}

function reachOfEcc(draft: Draft, ecc: Ecc | undefined): number {
  if (!ecc) return 0;
  const words = ecc.interleave * (1 + Math.ceil((draft.width - 1) / (ecc.word * ecc.interleave)));
  const { width, height } = linesOf(draft);
  return Math.min(ecc.cap ?? NEVER, height * Math.min(width, words * ecc.corrects));
}

/** The most positions of a shape that one cell can lie under. */
export function positionsOverCell({ x, y, width, height }: Shape): number {
  const along = (track: Track, length: number): number =>
    track.mask ? 1 : Math.min(Math.ceil(length / track.step), (track.last - track.first) / track.step + 1);
  return along(x, width) * along(y, height);
}
