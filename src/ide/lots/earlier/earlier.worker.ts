import { expose } from "comlink";
import { decodeText } from "../../../base/decode.ts";
import type { Die } from "../../../faults/die.ts";
import type { Device } from "../../../model/device.ts";
import { readEarlierResults } from "../../../repair/insertions/earlier-results.ts";
import { matchEarlier, type Priors } from "../../../repair/insertions/priors.ts";
import type { Insertions } from "../store.ts";
import { lostEarlier } from "./lost.ts";

/** What is `known` comes before the files. The priors are of the dies that are not `lost`. */
async function match(
  device: Device,
  lot: Omit<Die, "fails">[],
  known: Insertions,
  files: readonly File[],
): Promise<Priors & { earlier: Insertions; lost: Set<number> }> {
  const texts = await Promise.all(
    files.map(async (file) => ({ name: file.name, text: decodeText(new Uint8Array(await file.arrayBuffer())) })),
  );
  const read = readEarlierResults(texts).map((die) => ({ ...die, file: known.names.length + die.file }));
  const earlier = { names: [...known.names, ...files.map(({ name }) => name)], dies: [...known.dies, ...read] };
  const lost = lostEarlier(lot, earlier.dies);
  // With no die to go on with, the match refuses the first.
  if (lost.size === lot.length) lost.clear();
  const rest = lot.filter((_, at) => !lost.has(at));
  return { ...matchEarlier(device, rest, earlier.dies), earlier, lost };
}

export type Matcher = typeof match;

expose(match);
