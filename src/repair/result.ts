import type { PlacedCopy } from "../faults/die.ts";

export type Repair = PlacedCopy;

export interface Cell {
  memory: string;
  row: number;
  col: number;
}

/** A block of one row or column whose cells trade addresses with the same block of another layer. */
export interface Swap extends Cell {
  partner: string;
  width: number;
  height: number;
}

/** The good nodes of a mesh that have neither of their spares left: where these lines cross, less the failing nodes. */
export interface Uncovered {
  memory: string;
  count: number;
  rows: number[];
  cols: number[];
}

/**
 * - `good`: no cell of any memory fails.
 * - `repaired`: the repairs are legal and complete.
 * - `unrepairable`: it is proved that no repair exists.
 * - `unsolved`: the algorithm gave up, and a repair may exist.
 */
export type Status = "good" | "repaired" | "unrepairable" | "unsolved";

/** What repairs are compared by, in this order: the cells left to ECC, the weak cells left, and the cost. */
export const MEASURES = ["ecc", "weak", "cost"] as const;

export type Measures = Record<(typeof MEASURES)[number], number>;

export interface Result {
  status: Status;
  /**
   * True only where it is proved that no repair is better; false where there is no repair. The best leaves the fewest
   * cells to ECC (except under `ecc=fewest-spares`), then the fewest weak cells, and then costs least.
   */
  optimal: boolean;
  /** Null where there is no repair. */
  cost: number | null;
  repairs: Repair[];
  /** Where `exact` has not proved its repair the best: a better one has at least `bound` of the measure `boundOn`. */
  bound?: number;
  /** The first of the measures that is not proved least. */
  boundOn?: keyof Measures;
  /** The faults left to ECC, where there are any. */
  ecc?: Cell[];
  /** The weak cells that are left, where there are any. */
  weak?: Cell[];
  /** The swap table, where there is one. Then `repairs` and `ecc` give addresses as they are after the swaps. */
  swaps?: Swap[];
  /** Only the algorithms for an augmented mesh give it. */
  uncovered?: Uncovered;
  /** In a model with `Fuses`, the image of a good or repaired die, with its earlier repairs. */
  fuses?: string;
  /** In place of `fuses`: why no image can hold the repair. */
  fusesError?: string;
}

export function withoutRepair(status: Exclude<Status, "repaired">): Result {
  return { status, optimal: status === "good", cost: status === "good" ? 0 : null, repairs: [] };
}
