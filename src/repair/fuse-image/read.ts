/** Reads the copies out of an image, word by word. Whether they are legal together is not its concern. */
import { amount, figure } from "../../base/figures.ts";
import { groupBy } from "../../base/group-by.ts";
import type { PlacedCopy } from "../../faults/die.ts";
import { copiesUnder, type Device } from "../../model/device.ts";
import { type BlownWord, bitsFor, blownWords, copyInWords } from "./encode.ts";
import { FuseImageError } from "./error.ts";
import { bitsIn, type FuseWord, layoutOf, wordInWords } from "./layout.ts";
import { copiesWith, MOST_STEPS, readsCopy } from "./positions.ts";

/** Just the 0s and 1s of an image that may have spaces, underscores and a leading `0b`. */
function plainImage(device: Device, written: string): string {
  const { banks, blank } = layoutOf(device);
  const image = written.replace(/[\s_]+/g, "").replace(/^0b/i, "");
  const stray = /[^01]/u.exec(image);
  if (stray)
    throw new FuseImageError(`Character ${stray.index} of the image is ${JSON.stringify(stray[0])}, and not 0 or 1.`);
  if (image.length !== blank.length) {
    throw new FuseImageError(
      `The image has ${amount(image.length, "bit")}, but the model's Fuses have ${figure(blank.length)}.`,
    );
  }
  let end = 0;
  for (const bank of banks.toSorted((a, b) => a.at - b.at)) {
    const set = image.slice(end, bank.at).indexOf("1");
    if (set >= 0) throw new FuseImageError(`Character ${end + set} of the image is 1, but lies in no word.`);
    end = Math.max(end, bank.at + bank.unused.length * (bank.slots ?? copiesUnder(device, bank)));
  }
  return image;
}

/** Hands out, once each, the copy that has a word's bits. */
function matcherOf(
  device: Device,
  copies: readonly PlacedCopy[],
): (word: FuseWord, bits: string) => PlacedCopy | undefined {
  const { banks, spares } = layoutOf(device);
  const byWord = groupBy(copies, (copy) => {
    const fused = spares.get(copy.spare);
    if (!fused) return "";
    const bits = bitsFor(device, fused, copy);
    return banks[fused.bank].slots === undefined ? `${fused.spare} ${copy.index} ${bits}` : `${fused.bank} ${bits}`;
  });
  return ({ bank, spare, index }, bits) =>
    byWord.get(spare === undefined ? `${bank} ${bits}` : `${spare} ${index} ${bits}`)?.shift();
}

export interface ReadOptions {
  /** The legal repairs of earlier insertions, whose words must be intact. */
  earlier?: readonly PlacedCopy[];
  /** Copies that are said to be in the image. A word that one of them has is taken for it, with no search. */
  listed?: readonly PlacedCopy[];
  /** Where a slot does not say which copy it holds, this one is passed over. */
  isFaulty?: (spare: number, index: number) => boolean;
}

/** The words that hold a copy, in the order declared, without those of earlier copies and of the model's own. */
export function readWords(
  device: Device,
  written: string,
  { earlier = [], listed = [], isFaulty }: ReadOptions = {},
): BlownWord[] {
  const { banks, words, spares } = layoutOf(device);
  const image = plainImage(device, written);
  const settled = new Map(blownWords(device, earlier).map((blown) => [blown.word, blown]));
  const listedWith = matcherOf(device, listed);
  const blown: BlownWord[] = [];
  const unnumbered = new Set<PlacedCopy>();
  for (const [number, word] of words.entries()) {
    const { unused, fields } = banks[word.bank];
    const [bits, fixed] = [bitsIn(image, word), settled.get(word)];
    if (bits === (fixed?.bits ?? unused)) continue;
    const refuse = (cause: string, gaveUp = false): never => {
      throw new FuseImageError(`In the image, ${wordInWords(device, word)} is ${bits}, ${cause}.`, gaveUp);
    };
    if (fixed && earlier.includes(fixed.copy))
      refuse(
        `but an earlier insertion made it ${fixed.bits} for ${copyInWords(fixed.copy)}. A blown word cannot change`,
      );
    if (fixed) refuse(`but the model has placed ${copyInWords(fixed.copy)}, which is ${fixed.bits}`);
    if (word.slot && bitsIn(image, words[number - 1]) === unused)
      refuse("but the slot before it is unused, and slots are taken in order");
    let copy = listedWith(word, bits);
    if (!copy) {
      const [first, second] =
        copiesWith(device, word, bits) ??
        refuse(`and the search for its position gave up after ${figure(MOST_STEPS)} steps. It may be legal`, true);
      if (!first) refuse("which stands for no position that a placement allows");
      if (second) refuse(`which could be ${copyInWords(first)} or ${copyInWords(second)}`);
      if (word.slot !== undefined && !readsCopy(fields)) unnumbered.add(first);
      copy = first;
    }
    const isGuessed = unnumbered.has(copy) && device.spares[spares.get(copy.spare)?.spare ?? -1].count > 1;
    blown.push({ word, copy, bits, isGuessed });
  }
  for (const copy of unnumbered) {
    const taken = new Set(
      [...earlier, ...blown.map((each) => each.copy)].flatMap((other) =>
        other.spare === copy.spare && !unnumbered.has(other) ? other.index : [],
      ),
    );
    const spare = spares.get(copy.spare)?.spare ?? -1;
    while (taken.has(copy.index) || isFaulty?.(spare, copy.index)) copy.index++;
    unnumbered.delete(copy);
  }
  return blown;
}
