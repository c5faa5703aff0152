import { holds, type Scope } from "../../model/evaluate.ts";
import { type Condition, conjunctsOf, type Expression, leavesOf } from "../../model/expression.ts";

export type Axis = "x" | "y";

/** The addresses `first`, `first + step`, ... `last`. The step of a single address is 0. */
export interface Lattice {
  first: number;
  last: number;
  step: number;
}

export interface Fit extends Lattice {
  /** Every address of the lattice is allowed, wherever the copy sits on the other axis. */
  exact: boolean;
}

const LONGEST_SCAN = 2 ** 20;

export function reads(expression: Expression, axis: Axis): boolean {
  return leavesOf(expression).some((leaf) => leaf.kind === "position" && leaf.axis === axis);
}

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** The sparsest lattice that holds both. */
export function joinLattices(a: Lattice, b: Lattice): Lattice {
  const step = gcd(gcd(a.step, b.step), Math.abs(a.first - b.first));
  return { first: Math.min(a.first, b.first), last: Math.max(a.last, b.last), step };
}

/** Finds lattices that hold every address that a placement allows on one axis. Banks repeat, so it remembers. */
export class LatticeFinder {
  private readonly known = new Map<string, Fit | undefined>();

  /** Undefined where no address from 0 to `limit` is allowed. */
  fit(condition: Condition, axis: Axis, limit: number): Fit | undefined {
    const across = axis === "x" ? "y" : "x";
    const conjuncts = conjunctsOf(condition);
    const own = conjuncts.filter((part) => !reads(part, across));
    const key = JSON.stringify([own, limit]);
    if (!this.known.has(key)) this.known.set(key, scan(own, limit));
    const fit = this.known.get(key);
    const mixed = conjuncts.some((part) => reads(part, axis) && reads(part, across));
    return fit && { ...fit, exact: fit.exact && !mixed };
  }
}

function scan(conjuncts: readonly Condition[], limit: number): Fit | undefined {
  if (limit < 0) return undefined;
  if (conjuncts.length === 0 || limit > LONGEST_SCAN) {
    return { first: 0, last: limit, step: Math.min(limit, 1), exact: conjuncts.length === 0 };
  }
  const at = { memory: 0, x: 0, y: 0 };
  const scope: Scope = { memories: [], positionOf: () => at };
  let [first, last, step, count] = [-1, -1, 0, 0];
  for (let address = 0; address <= limit; address++) {
    at.x = at.y = address;
    if (!conjuncts.every((part) => holds(part, scope))) continue;
    if (count++ === 0) first = address;
    else step = gcd(step, address - last);
    last = address;
  }
  return count === 0 ? undefined : { first, last, step, exact: (count - 1) * step === last - first };
}
