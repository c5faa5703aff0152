import type { Label } from "../../../faults/die.ts";
import { finderOf, markOf } from "../../../repair/audit/die-marks.ts";
import { type EarlierDie, isLost } from "../../../repair/insertions/earlier-results.ts";

/** The places in a lot of the dies that an earlier insertion lost. A match that is in doubt is never one of them. */
export function lostEarlier(lot: readonly Label[], earlier: readonly EarlierDie[]): Set<number> {
  const lost = new Set<number>();
  if (!earlier.some(isLost)) return lost;
  const find = finderOf(earlier.map((entry) => ({ ...entry, mark: markOf(entry.die, entry) })));
  const found = lot.map((die) => find(markOf(die.name, die)));
  const claims = new Map<EarlierDie, number>();
  for (const entry of found.flat()) claims.set(entry, (claims.get(entry) ?? 0) + 1);
  for (const [at, entries] of found.entries()) {
    const isOnePerFile = new Set(entries.map(({ file }) => file)).size === entries.length;
    if (isOnePerFile && entries.some((entry) => isLost(entry) && claims.get(entry) === 1)) lost.add(at);
  }
  return lost;
}
