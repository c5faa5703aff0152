import type { PlacedCopy } from "../../../../faults/die.ts";
import type { Device } from "../../../../model/device.ts";
import { blownWords } from "../../../../repair/fuse-image/encode.ts";
import { wordsOf } from "../../../../repair/fuse-image/layout.ts";

export interface ShownWord {
  bank: number;
  name: string;
  /** Its first character in the image. */
  at: number;
  bits: string;
  copy?: PlacedCopy;
  /** Who placed the copy. */
  origin?: "model" | "earlier" | "new";
}

/** Every word, in the order of the image. */
export function shownWords(
  device: Device,
  earlier: readonly PlacedCopy[],
  repairs: readonly PlacedCopy[],
): ShownWord[] {
  const blown = new Map(blownWords(device, [...earlier, ...repairs]).map((each) => [each.word, each]));
  const [before, now] = [new Set(earlier), new Set(repairs)];
  const words = wordsOf(device).map((word): ShownWord => {
    const { bank, at, spare, index, slot } = word;
    const { name: bankName = "", unused = "" } = device.fuses?.[bank] ?? {};
    const name = spare === undefined ? `${bankName} slot ${slot}` : `${device.spares[spare].name}[${index}]`;
    const { bits = unused, copy } = blown.get(word) ?? {};
    return {
      bank,
      name,
      at,
      bits,
      copy,
      origin: copy && (now.has(copy) ? "new" : before.has(copy) ? "earlier" : "model"),
    };
  });
  return words.sort((a, b) => a.at - b.at);
}
