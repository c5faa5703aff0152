import type { PlacedCopy } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { bitsOf, evaluate, type Scope } from "../../model/evaluate.ts";
import { FuseImageError } from "./error.ts";
import { type FusedSpare, type FuseWord, layoutOf, wordInWords } from "./layout.ts";

/** A word that holds a copy. */
export interface BlownWord {
  word: FuseWord;
  copy: PlacedCopy;
  bits: string;
  /** Its slot does not say which of several copies it holds. */
  isGuessed?: boolean;
}

export function copyInWords({ spare, index, memory, row, col, shape }: PlacedCopy): string {
  return `${spare}[${index}] at ${memory} row ${row} col ${col}${shape === undefined ? "" : ` as ${shape}`}`;
}

/** Nothing for a position that the spare's fields have no number for. */
export function bitsFor(device: Device, fused: FusedSpare, copy: PlacedCopy): string | undefined {
  const { banks, memories } = layoutOf(device);
  const position = { memory: memories.get(copy.memory) ?? -1, x: copy.col, y: copy.row };
  const mem = fused.memories.indexOf(position.memory);
  const shape = copy.shape === undefined && fused.shapes.length === 0 ? 0 : fused.shapes.indexOf(copy.shape ?? "");
  if (mem < 0 || shape < 0) return undefined;
  const selectors = { mem, shape, spare: fused.place, copy: copy.index };
  const scope: Scope = { memories: device.memories, positionOf: () => position, selectors };
  let bits = "";
  for (const { value, high, low, inverted } of banks[fused.bank].fields) {
    const whole = evaluate(value, scope);
    bits += bitsOf(inverted ? -1 - whole : whole, high, low)
      .toString(2)
      .padStart(high - low + 1, "0");
  }
  return bits;
}

const modelCopies = new WeakMap<Device, PlacedCopy[]>();

/** Those that the model has placed and that have fuses, in the order in which they take slots. */
function modelCopiesOf(device: Device): PlacedCopy[] {
  const copies =
    modelCopies.get(device) ??
    [...layoutOf(device).spares].flatMap(([name, { spare }]) => {
      const { placed } = device.spares[spare];
      if (!placed) return [];
      return { spare: name, index: 0, memory: device.memories[placed.memory].name, row: placed.y, col: placed.x };
    });
  modelCopies.set(device, copies);
  return copies;
}

/** The word of each copy that has fuses, those that the model has placed first. */
export function blownWords(device: Device, copies: readonly PlacedCopy[]): BlownWord[] {
  const { banks, words, spares } = layoutOf(device);
  const slotsTaken = new Map<number, number>();
  const blown = new Map<FuseWord, BlownWord>();
  for (const copy of [...modelCopiesOf(device), ...copies]) {
    const fused = spares.get(copy.spare);
    if (!fused) continue;
    const { name, slots } = banks[fused.bank];
    const exists = Number.isInteger(copy.index) && copy.index >= 0 && copy.index < device.spares[fused.spare].count;
    const bits = exists ? bitsFor(device, fused, copy) : undefined;
    if (bits === undefined) throw new FuseImageError(`${name} has no word for ${copyInWords(copy)}.`);
    const slot = slotsTaken.get(fused.bank) ?? 0;
    if (slot === slots) throw new FuseImageError(`${name} has no slot left for ${copyInWords(copy)}.`);
    slotsTaken.set(fused.bank, slot + 1);
    const word = words[fused.firstWord + (slots === undefined ? copy.index : slot)];
    if (blown.has(word)) throw new FuseImageError(`${copy.spare}[${copy.index}] is used twice.`);
    blown.set(word, { word, copy, bits });
  }
  return [...blown.values()];
}

/**
 * For a repair that is known to be legal. `copies` take slots in the order given, so earlier ones come first. Throws a
 * `FuseImageError` where a copy's word would read as unused.
 */
export function imageOf(device: Device, copies: readonly PlacedCopy[]): string {
  const { banks, blank } = layoutOf(device);
  let image = "";
  for (const { word, copy, bits } of blownWords(device, copies).sort((a, b) => a.word.at - b.word.at)) {
    if (bits === banks[word.bank].unused) {
      throw new FuseImageError(
        `${copyInWords(copy)} would make ${wordInWords(device, word)} ${bits}, which means unused. ` +
          "Give the word an enable bit, or another value for unused.",
      );
    }
    image += blank.slice(image.length, word.at) + bits;
  }
  return image + blank.slice(image.length);
}
