import type { PlacedCopy } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { inspectRepairs } from "../verify.ts";
import type { BlownWord } from "./encode.ts";
import { FuseImageError } from "./error.ts";
import { wordInWords } from "./layout.ts";
import { readWords } from "./read.ts";

/**
 * The repair that an image holds, without the copies that the model has placed. Throws a `FuseImageError` that names
 * the word and the cause where it is no legal repair.
 */
export function decodeImage(device: Device, image: string): PlacedCopy[] {
  return legalCopies(device, readWords(device, image));
}

/** The `earlier` copies, which are legal, and then the words' own. Throws a `FuseImageError` at the first word that is not. */
export function legalCopies(
  device: Device,
  blown: readonly BlownWord[],
  earlier: readonly PlacedCopy[] = [],
): PlacedCopy[] {
  const copies = [...earlier, ...blown.map(({ copy }) => copy)];
  const breachOf = (some: readonly PlacedCopy[]): string | undefined =>
    inspectRepairs(device, new Int32Array(), some).breaches[0];
  if (blown.length === 0 || !breachOf(copies)) return copies;
  // No further copy mends a breach, so the first word with one is found by halving.
  let [legal, illegal] = [earlier.length, copies.length];
  while (illegal - legal > 1) {
    const middle = (legal + illegal) >> 1;
    if (breachOf(copies.slice(0, middle))) illegal = middle;
    else legal = middle;
  }
  const { word, bits } = blown[legal - earlier.length];
  throw new FuseImageError(
    `In the image, ${wordInWords(device, word)} is ${bits}, which is not legal. ${breachOf(copies.slice(0, illegal))}`,
  );
}
