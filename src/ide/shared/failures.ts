import type { Die, FailMap } from "../../faults/die.ts";

/** A die's failing cells of both kinds, the earlier repairs under which they fail, and the copies held back. */
export type Failures = Pick<Die, "fails" | "weak" | "prior" | "hold">;

/** By their hard failures. A list is enough, as few edits leave those as they are. */
const known = new WeakMap<FailMap, Failures[]>();

/** The same parts give the same object, so answers can be kept by it while the rest of the die changes. */
export function failuresOf({ fails, weak, prior, hold }: Failures): Failures {
  const seen = known.get(fails) ?? [];
  const found = seen.find((each) => each.weak === weak && each.prior === prior && each.hold === hold);
  if (found) return found;
  const failures = { fails, weak, prior, hold };
  known.set(fails, [...seen, failures]);
  return failures;
}

/** For a worker: a view into a lot would take the whole of its buffer along. */
export function copyOf({ fails, weak, prior, hold }: Failures): Failures {
  return { fails: fails.slice(), weak: weak?.slice(), prior, hold };
}
