import type { Circumstances, Die } from "../faults/die.ts";
import type { Feature } from "../faults/features.ts";
import type { ReadLot } from "../faults/read.ts";
import type { Device } from "../model/device.ts";
import { holdOf } from "../repair/insertions/hold.ts";
import { readLot } from "./fail-file.ts";
import type { InsertionFlags, ReadFlags } from "./options.ts";
import type { Progress } from "./progress.ts";
import { asUsage } from "./usage.ts";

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
  const match = flags.prior && (await (await import("./earlier-files.ts")).readEarlierFiles(device, flags.prior));
  const lot = await readLot(device, paths, progress, flags);
  const priors = match?.(lot.labels()) ?? [];
  const features: Feature[] = [];
  if (lot.summary.weak !== undefined) features.push("weak-cells");
  if (priors.some(({ length }) => length > 0)) features.push("earlier-repairs");
  if (lot.count > 0 && Object.values(hold ?? {}).some(Boolean)) features.push("held-copies");
  const dies = match || hold ? withCircumstances(lot.dies, (at) => ({ prior: priors[at], hold })) : lot.dies;
  return { ...lot, dies, features };
}

function* withCircumstances(dies: Iterable<Die>, of: (at: number) => Circumstances): Generator<Die> {
  let at = 0;
  for (const die of dies) yield Object.assign(die, of(at++));
}
