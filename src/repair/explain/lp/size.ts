import { figure } from "../../../base/figures.ts";

/** A die whose problem is not written. The message says why. */
export class LpRefusal extends Error {}

const BOUNDS = {
  cells: { most: 1_000_000, what: "failing cells, with whole lines written out" },
  variables: { most: 1_000_000, what: "variables" },
  terms: { most: 5_000_000, what: "terms" },
  trials: { most: 20_000_000, what: "positions and pairs of copies to try" },
};

/** Counts what a problem takes, and refuses one that grows too large. */
export class ProblemSize {
  private readonly counts = { cells: 0, variables: 0, terms: 0, trials: 0 };

  add(kind: keyof typeof BOUNDS, count: number, cause?: string): void {
    this.counts[kind] += count;
    const { most, what } = BOUNDS[kind];
    if (this.counts[kind] <= most) return;
    throw new LpRefusal(`it has more than ${figure(most)} ${what}${cause ? `, counting those of ${cause}` : ""}`);
  }
}
