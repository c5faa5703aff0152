import { decodeText } from "../base/decode.ts";
import { amount } from "../base/figures.ts";
import type { Circumstances, Die } from "../faults/die.ts";
import type { Feature } from "../faults/features.ts";
import type { ReadLot } from "../faults/read.ts";
import type { Device } from "../model/device.ts";
import { type EarlierFile, EarlierResultsError, readEarlierResults } from "../repair/insertions/earlier-results.ts";
import { holdOf } from "../repair/insertions/hold.ts";
import { matchEarlier } from "../repair/insertions/priors.ts";
import { readLot } from "./fail-file.ts";
import { Failure } from "./failure.ts";
import { labelOf } from "./files.ts";
import type { InsertionFlags, ReadFlags } from "./options.ts";
import type { Progress } from "./progress.ts";
import { printable } from "./render/text.ts";
import { readSmallFile } from "./small-file.ts";
import { asUsage } from "./usage.ts";

const MOST_MEGABYTES = 256;

export interface Insertion extends ReadLot {
  /** Of weak cells, earlier repairs and held copies, those that some die has. */
  features: Feature[];
}

/** A lot whose dies have their earlier repairs and held copies. Each is matched before any is given. */
export async function readInsertion(
  device: Device,
  paths: readonly string[],
  progress: Progress,
  flags: ReadFlags & InsertionFlags,
): Promise<Insertion> {
  const hold = flags.hold && asUsage(() => holdOf(device, flags.hold ?? []));
  const files: EarlierFile[] = [];
  for (const path of flags.prior ?? []) {
    const bytes = await readSmallFile(path, "a file of results", MOST_MEGABYTES, true);
    files.push({ name: labelOf(path), text: decodeText(bytes) });
  }
  const earlier = asFailure(() => readEarlierResults(files));
  const lot = await readLot(device, paths, progress, flags);
  const {
    priors = [],
    absent = 0,
    notes = [],
  } = files.length > 0 ? asFailure(() => matchEarlier(device, lot.labels(), earlier)) : {};
  for (const note of notes) console.error(`note: ${printable(note)}`);
  if (absent > 0) {
    const dies = `${amount(absent, "die")} of the earlier results ${absent === 1 ? "is" : "are"} not in the fail data`;
    console.error(`note: ${dies}, and so not in these results or their yield.`);
  }
  const features: Feature[] = [];
  if (lot.summary.weak !== undefined) features.push("weak-cells");
  if (priors.some(({ length }) => length > 0)) features.push("earlier-repairs");
  if (lot.count > 0 && Object.values(hold ?? {}).some(Boolean)) features.push("held-copies");
  const dies = files.length > 0 || hold ? withCircumstances(lot.dies, (at) => ({ prior: priors[at], hold })) : lot.dies;
  return { ...lot, dies, features };
}

function* withCircumstances(dies: Iterable<Die>, of: (at: number) => Circumstances): Generator<Die> {
  let at = 0;
  for (const die of dies) yield Object.assign(die, of(at++));
}

function asFailure<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof EarlierResultsError ? new Failure(printable(error.message)) : error;
  }
}
