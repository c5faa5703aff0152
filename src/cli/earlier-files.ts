import { decodeText } from "../base/decode.ts";
import { amount } from "../base/figures.ts";
import type { Label, PlacedCopy } from "../faults/die.ts";
import type { Device } from "../model/device.ts";
import { type EarlierFile, EarlierResultsError, readEarlierResults } from "../repair/insertions/earlier-results.ts";
import { matchEarlier } from "../repair/insertions/priors.ts";
import { Failure } from "./failure.ts";
import { labelOf } from "./files.ts";
import { printable } from "./render/text.ts";
import { readSmallFile } from "./small-file.ts";

const MOST_MEGABYTES = 256;

/** Reads the files of `--prior`, and gives what finds each die's earlier repairs. Notes go to standard error. */
export async function readEarlierFiles(
  device: Device,
  paths: readonly string[],
): Promise<(dies: Label[]) => (readonly PlacedCopy[])[]> {
  const files: EarlierFile[] = [];
  for (const path of paths) {
    const bytes = await readSmallFile(path, "a file of results", MOST_MEGABYTES, true);
    files.push({ name: labelOf(path), text: decodeText(bytes) });
  }
  const earlier = asFailure(() => readEarlierResults(files));
  return (labels) => {
    const { priors, absent, notes = [] } = asFailure(() => matchEarlier(device, labels, earlier));
    for (const note of notes) console.error(`note: ${printable(note)}`);
    if (absent > 0) {
      const dies = `${amount(absent, "die")} of the earlier results ${absent === 1 ? "is" : "are"} not in the fail data`;
      console.error(`note: ${dies}, and so not in these results or their yield.`);
    }
    return priors;
  };
}

function asFailure<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof EarlierResultsError ? new Failure(printable(error.message)) : error;
  }
}
