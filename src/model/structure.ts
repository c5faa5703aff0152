/** What the solvers take from a device's analysis. It is plain data, so that generated code can carry it as tables. */
export interface Structure {
  /** For each spare, the memories that it may sit in. */
  homes: number[][];
  /** Classes of spares with the same shapes and positions. A spare whose positions are unknown is in none. */
  equal: number[][];
  /** The constraints that can forbid something. */
  binding: number[];
  /** Sets of memories that can be repaired without regard to any other. */
  partitions: number[][];
  /** For each memory. */
  regions: RegionMap[];
  /** The decision trees of all memories. Like banks share theirs. */
  forks: Fork[];
}

/** A memory whose regions are unknown, or too intricate to look up, counts as one region with all its spares. */
export interface RegionMap {
  /** For each region, the spares that can repair its cells. */
  spares: number[][];
  root: Branch;
}

/** A fork by its index or, as `~region`, the end of the search. */
export type Branch = number;

/** Looks at one bit of a cell's address. */
export interface Fork {
  axis: "x" | "y";
  bit: number;
  next: [ifClear: Branch, ifSet: Branch];
}

/** The number of a cell's region within its memory. */
export function regionOf({ regions, forks }: Structure, memory: number, row: number, col: number): number {
  let at = regions[memory].root;
  while (at >= 0) {
    const { axis, bit, next } = forks[at];
    at = next[((axis === "x" ? col : row) >> bit) & 1];
  }
  return ~at;
}
