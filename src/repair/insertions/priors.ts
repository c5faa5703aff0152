/** Finds each die of a lot in the results of its earlier insertions. */
import { amount } from "../../base/figures.ts";
import type { Label, Origin, PlacedCopy } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { blockNamesOf } from "../audit/claims.ts";
import { finderOf, type Mark, markOf } from "../audit/die-marks.ts";
import { inspectRepairs } from "../verify.ts";
import { withEarlierImages } from "./earlier-images.ts";
import { type EarlierDie, EarlierResultsError, isLost } from "./earlier-results.ts";

export interface Priors {
  /** In the order of the lot. */
  priors: PlacedCopy[][];
  /** How many dies passed the earlier insertions, and are not in the lot. */
  absent: number;
}

type Entry = EarlierDie & { mark: Mark };

function inWords(name: string, { lot, wafer, x, y }: Origin): string {
  const parts = [lot && `lot ${lot}`, wafer && `wafer ${wafer}`, x !== undefined && `x ${x}, y ${y}`].filter(Boolean);
  return `"${name}"${parts.length > 0 ? ` (${parts.join(", ")})` : ""}`;
}

/** The die's entry in each file that has one. */
function oneForEachFile(die: string, mark: Mark, found: readonly Entry[]): Entry[] {
  return [...new Set(found.map(({ file }) => file))]
    .sort((a, b) => a - b)
    .map((file) => {
      const all = found.filter((entry) => entry.file === file);
      const spelt = all.filter((entry) => entry.mark.name === mark.name);
      const [first, second] = spelt.length > 0 ? spelt : all;
      if (!second) return first;
      const [one, other] = [first, second].map((entry) => `${inWords(entry.die, entry)} at ${entry.place}`);
      throw new EarlierResultsError(
        `Die ${die} could be ${one} or ${other}. Give the fail data the lot, wafer and position that tell them apart.`,
      );
    });
}

/**
 * The repairs that each die has from all the files together. Throws an `EarlierResultsError` for a die that is in none
 * of them, that was lost, or whose repairs do not fit the model.
 */
export function matchEarlier(device: Device, lot: Iterable<Label>, earlier: readonly EarlierDie[]): Priors {
  const entries = earlier.map((entry) => ({ ...entry, mark: markOf(entry.die, entry) }));
  const find = finderOf(entries);
  const names = blockNamesOf(device);
  const owners = new Map<Entry, string>();
  const missing: string[] = [];
  const priors = Array.from(lot, (each) => {
    const [die, mark] = [inWords(each.name, each), markOf(each.name, each)];
    const found = oneForEachFile(die, mark, find(mark));
    if (found.length === 0) missing.push(die);
    let prior: PlacedCopy[] = [];
    for (const entry of found) {
      const refuse = (cause: string): never => {
        throw new EarlierResultsError(`${entry.place}: ${cause}`);
      };
      if (owners.has(entry))
        refuse(
          `This could be die ${owners.get(entry)} or die ${die}. It needs the lot, wafer and position that tell them apart.`,
        );
      owners.set(entry, die);
      if (isLost(entry))
        refuse(`Die ${die} was ${entry.status}, so it has no repair to build on. Leave it out of the fail data.`);
      if (entry.repairs.length === 0 && !entry.images) continue;
      const spelt = entry.repairs.map(({ spare, memory, ...rest }) => ({
        spare: names.get(spare) ?? spare,
        memory: names.get(memory) ?? memory,
        ...rest,
      }));
      prior = entry.images ? withEarlierImages(device, die, prior, spelt, entry.images) : [...prior, ...spelt];
      const [breach] = inspectRepairs(device, new Int32Array(), prior).breaches;
      if (breach) refuse(`The earlier repairs of die ${die} do not fit the model. ${breach}`);
    }
    return prior;
  });
  if (missing.length > 0) {
    const subject = missing.length > 1 ? `and ${amount(missing.length - 1, "other")} are` : "is";
    throw new EarlierResultsError(
      `Die ${missing[0]} ${subject} not in the earlier results. A die that needed no repair must be there too, as good.`,
    );
  }
  return { priors, absent: countAbsent(entries, owners, find) };
}

/** A die that is in several files counts once, and not at all if any of them lost it. */
function countAbsent(
  entries: readonly Entry[],
  taken: ReadonlyMap<Entry, string>,
  find: (mark: Mark) => Entry[],
): number {
  return entries.filter(
    (entry) =>
      !taken.has(entry) &&
      !isLost(entry) &&
      !find(entry.mark).some((other) => other.file < entry.file || (other.file > entry.file && isLost(other))),
  ).length;
}
