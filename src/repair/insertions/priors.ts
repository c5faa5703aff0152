/** Finds each die of a lot in the results of its earlier insertions. */
import { amount } from "../../base/figures.ts";
import { shortList } from "../../base/words.ts";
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
  /** What had to be assumed, if anything. */
  notes?: string[];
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
 * of them, that was lost, that lacks the image that its file gives other dies, or whose repairs do not fit the model.
 */
export function matchEarlier(device: Device, lot: Iterable<Label>, earlier: readonly EarlierDie[]): Priors {
  const entries = earlier.map((entry) => ({ ...entry, mark: markOf(entry.die, entry) }));
  const find = finderOf(entries);
  const names = blockNamesOf(device);
  const owners = new Map<Entry, string>();
  const missing: string[] = [];
  const lost = new Map<string, Entry>();
  const filesWithImages = new Set(entries.filter(({ images }) => images).map(({ file }) => file));
  const [imageless, guessedDies, guessedSpares] = [new Set<string>(), new Set<string>(), new Set<string>()];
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
      if (isLost(entry)) {
        lost.set(die, entry);
        break;
      }
      if (device.fuses && !entry.images) {
        if (filesWithImages.has(entry.file))
          refuse(
            `Die ${die} has no fuse image, though other dies of this file have. Without it, a blown word could be written again.`,
          );
        imageless.add(entry.place.replace(/:\d+$/, ""));
      }
      if (entry.repairs.length === 0 && !entry.images) continue;
      const spelt = entry.repairs.map(({ spare, memory, ...rest }) => ({
        spare: names.get(spare) ?? spare,
        memory: names.get(memory) ?? memory,
        ...rest,
      }));
      const onGuess = ({ spare }: PlacedCopy): void => {
        guessedDies.add(die);
        guessedSpares.add(spare);
      };
      prior = entry.images ? withEarlierImages(device, die, prior, spelt, entry.images, onGuess) : [...prior, ...spelt];
      const [breach] = inspectRepairs(device, new Int32Array(), prior).breaches;
      if (breach) refuse(`The earlier repairs of die ${die} do not fit the model. ${breach}`);
    }
    return prior;
  });
  if (lost.size > 0) throw new EarlierResultsError(lostInWords(lost));
  if (missing.length > 0) {
    const subject = missing.length > 1 ? `and ${amount(missing.length - 1, "other")} are` : "is";
    throw new EarlierResultsError(
      `Die ${missing[0]} ${subject} not in the earlier results. A die that needed no repair must be there too, as good.`,
    );
  }
  const notes = Array.from(
    imageless,
    (name) =>
      `${name} has no fuse images, so only the repairs that it lists are known. Give the results of every earlier insertion.`,
  );
  if (guessedDies.size > 0) notes.push(guessInWords([...guessedDies], [...guessedSpares]));
  return { priors, absent: countAbsent(entries, owners, find), ...(notes.length > 0 && { notes }) };
}

function lostInWords(lost: ReadonlyMap<string, Entry>): string {
  const [[die, { place, status }]] = lost;
  const first = `${place}: Die ${die} was ${status}, so it has no repair to build on.`;
  if (lost.size === 1) return `${first} Leave it out of the fail data.`;
  return `${first} Leave the ${amount(lost.size, "die")} that were lost out of the fail data: ${shortList([...lost.keys()], "and", 10)}.`;
}

function guessInWords(dies: readonly string[], spares: readonly string[]): string {
  return (
    `The image does not say which copy of ${shortList(spares, "or")} is in use in ${amount(dies.length, "die")}: ${shortList(dies, "and")}. ` +
    "The lowest free copy is assumed, so a copy could be spent twice. " +
    "Give every insertion's results with their repairs, or put copy in the slot's word."
  );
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
