import type { Device, Placement, Size } from "../../model/device.ts";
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
}

/** A rectangle that can be laid over one memory's faults, and the pools that supply it. */
export interface Shape extends Size {
  memory: number;
  x: Track;
  y: Track;
  /** In pool order. */
  supplies: Supply[];
  /** Must-repair: all other spares together cannot cover more than this many faults under one position. */
  mustRepairAbove: number;
}

export const NEVER = 2 ** 31 - 1;

type Draft = Size & { x: Lattice; y: Lattice; supplies: Supply[] };

/** Each memory's shapes. */
export function shapesOf(device: Device, pools: readonly Pool[], rules: readonly Rule[]): Shape[][] {
  const watched = (axis: Axis): Set<number> =>
    new Set(rules.filter((rule) => reads(rule.condition, axis)).flatMap(sparesOf));
  const pinned = { x: watched("x"), y: watched("y") };

  const trackOf = (draft: Draft, axis: Axis, length: number): Track => {
    const { first, last, step } = draft[axis];
    const [supply] = draft.supplies;
    const slides = overlapsItself(draft[axis], length) && supply[axis].exact;
    return { first, last, step: step || 1, slides: slides && !pinned[axis].has(pools[supply.pool].spares[0]) };
  };

  return draftsOf(device, pools).map((drafts, memory) =>
    drafts.map((draft) => ({
      ...draft,
      memory,
      x: trackOf(draft, "x", draft.width),
      y: trackOf(draft, "y", draft.height),
      mustRepairAbove: reachOfOthers(draft, drafts, pools),
    })),
  );
}

/** Supplies share a shape where they tile the memory alike, so that a fault lies under one position of it. */
function draftsOf(device: Device, pools: readonly Pool[]): Draft[][] {
  const lattices = new LatticeFinder();
  const drafts = device.memories.map((): Draft[] => []);
  for (const [pool, { width, height, placements }] of pools.entries()) {
    for (const placement of placements) {
      const memory = device.memories[placement.memory];
      const x = lattices.fit(placement.condition, "x", memory.width - width);
      const y = lattices.fit(placement.condition, "y", memory.height - height);
      if (!x || !y) continue;
      const joined = (draft: Draft): Draft => ({ ...draft, x: joinLattices(draft.x, x), y: joinLattices(draft.y, y) });
      const ofMemory = drafts[placement.memory];
      const at = ofMemory.findIndex(
        (draft) => draft.width === width && draft.height === height && tiles(joined(draft)),
      );
      const supply = { pool, placement, x, y };
      if (at < 0) ofMemory.push({ width, height, x, y, supplies: [supply] });
      else {
        ofMemory[at] = joined(ofMemory[at]);
        ofMemory[at].supplies.push(supply);
      }
    }
  }
  return drafts;
}

function overlapsItself(lattice: Lattice, length: number): boolean {
  return lattice.first < lattice.last && lattice.step < length;
}

function tiles(draft: Draft): boolean {
  return !overlapsItself(draft.x, draft.width) && !overlapsItself(draft.y, draft.height);
}

function reachOfOthers(draft: Draft, all: readonly Draft[], pools: readonly Pool[]): number {
  if (!tiles(draft)) return NEVER;
  const others = new Set(
    all.flatMap((other) => (other === draft ? [] : other.supplies.map(({ pool }) => pools[pool]))),
  );
  let reach = 0;
  for (const { count, width, height } of others) {
    reach += count * Math.min(width, draft.width) * Math.min(height, draft.height);
  }
  return Math.min(reach, NEVER);
}

/** The most positions of a shape that one cell can lie under. */
export function positionsOverCell({ x, y, width, height }: Shape): number {
  const along = (track: Track, length: number): number =>
    Math.min(Math.ceil(length / track.step), (track.last - track.first) / track.step + 1);
  return along(x, width) * along(y, height);
}
