/** Adds what one file says of a die to the repairs that it has so far, where the file has images of it. */
import type { PlacedCopy } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { hasWord, notInImage, whyNotAlone } from "../fuse-image/compare.ts";
import { legalCopies } from "../fuse-image/decode.ts";
import { FuseImageError } from "../fuse-image/error.ts";
import { readWords } from "../fuse-image/read.ts";
import { type EarlierImage, EarlierResultsError } from "./earlier-results.ts";

function isAlike(a: PlacedCopy, b: PlacedCopy): boolean {
  return a.spare === b.spare && a.memory === b.memory && a.row === b.row && a.col === b.col && a.shape === b.shape;
}

/** An image holds every insertion so far, so only its new words count, and of `repairs` only those without a word. */
export function withEarlierImages(
  device: Device,
  die: string,
  prior: readonly PlacedCopy[],
  repairs: readonly PlacedCopy[],
  images: readonly EarlierImage[],
  onGuess: (copy: PlacedCopy) => void,
): PlacedCopy[] {
  const refuse = ({ place }: EarlierImage, cause: string): never => {
    throw new EarlierResultsError(`${place}: Die ${die}: ${cause}`);
  };
  const alone = images.find(({ isAlone }) => isAlone);
  const objection = alone && whyNotAlone(device);
  if (objection) refuse(alone, objection);
  if (!device.fuses) return [...prior, ...repairs];

  let earlier = [...prior];
  for (const image of images) {
    try {
      const listed = repairs.filter(
        ({ spare, index }) => !earlier.some((at) => at.spare === spare && at.index === index),
      );
      const blown = readWords(device, image.bits, { earlier, listed });
      earlier = legalCopies(device, blown, earlier);
      for (const { copy, isGuessed } of blown) if (isGuessed) onGuess(copy);
    } catch (error) {
      if (error instanceof FuseImageError) refuse(image, error.message);
      throw error;
    }
  }
  const held = new Set(earlier);
  const lost = repairs.find(
    (copy) => hasWord(device, copy) && !held.has(copy) && !earlier.some((at) => isAlike(at, copy)),
  );
  if (lost) refuse(images[images.length - 1], notInImage(lost));
  return [...earlier, ...repairs.filter((copy) => !hasWord(device, copy))];
}
