/** Where each word lies in a device's image, and how its fields count memories and shapes. */
import { groupBy } from "../../base/group-by.ts";
import { Coverage } from "../../model/analysis/coverage.ts";
import { copiesUnder, type Device, type FuseBank } from "../../model/device.ts";
import { FuseImageError } from "./error.ts";

/** It has either a `spare` and an `index`, or a `slot`. */
export interface FuseWord {
  /** Its place in the device's `fuses`. */
  bank: number;
  spare?: number;
  index?: number;
  slot?: number;
  /** Its first character in the image. */
  at: number;
  width: number;
}

/** A spare that has fuses. */
export interface FusedSpare {
  spare: number;
  bank: number;
  /** Its place in the bank's `of`, which a field reads as `spare`. */
  place: number;
  /** The memories, by the value of `mem`. */
  memories: number[];
  /** The names of its shapes, by the value of `shape`. Empty for a spare without shapes. */
  shapes: string[];
  /** The number of the word of its copy 0, or of its bank's first slot. */
  firstWord: number;
}

export interface ImageLayout {
  banks: readonly FuseBank[];
  /** In the order declared. */
  words: FuseWord[];
  /** By name. */
  spares: Map<string, FusedSpare>;
  memories: Map<string, number>;
  /** The image in which every word is unused. */
  blank: string;
}

const layouts = new WeakMap<Device, ImageLayout>();

/** Worked out once for a device. */
export function layoutOf(device: Device): ImageLayout {
  const layout = layouts.get(device) ?? layOut(device);
  layouts.set(device, layout);
  return layout;
}

export function wordsOf(device: Device): readonly FuseWord[] {
  return device.fuses ? layoutOf(device).words : [];
}

function layOut(device: Device): ImageLayout {
  const banks = device.fuses;
  if (!banks) throw new FuseImageError("The model declares no Fuses.");
  const [coverage, placements] = [new Coverage(device), groupBy(device.placements, ({ spare }) => spare)];
  const words: FuseWord[] = [];
  const spares = new Map<string, FusedSpare>();
  for (const [bank, { of, slots, unused, at }] of banks.entries()) {
    const [first, width] = [words.length, unused.length];
    const add = (owner: Partial<FuseWord>): number =>
      words.push({ bank, ...owner, at: at + (words.length - first) * width, width });
    for (const [place, spare] of of.entries()) {
      const { name, count } = device.spares[spare];
      // Not from the coverage, which has just one memory for a spare that the model has placed.
      const memories = [...new Set(placements.get(spare)?.map(({ memory }) => memory))].sort((a, b) => a - b);
      spares.set(name, { spare, bank, place, memories, shapes: coverage.shapeNames(spare), firstWord: words.length });
      if (slots === undefined) for (let index = 0; index < count; index++) add({ spare, index });
    }
    for (let slot = 0; slot < (slots ?? 0); slot++) add({ slot });
  }
  let blank = "";
  for (const bank of banks.toSorted((a, b) => a.at - b.at))
    blank = blank.padEnd(bank.at, "0") + bank.unused.repeat(bank.slots ?? copiesUnder(device, bank));
  return { banks, words, spares, memories: new Map(device.memories.map(({ name }, at) => [name, at])), blank };
}

export function bitsIn(image: string, { at, width }: FuseWord): string {
  return image.slice(at, at + width);
}

/** Such as `word Rows[1] of RowFuses (characters 5 to 9)`. */
export function wordInWords(device: Device, { bank, spare, index, slot, at, width }: FuseWord): string {
  const owner = spare === undefined ? `slot ${slot}` : `word ${device.spares[spare].name}[${index}]`;
  const span = width === 1 ? `character ${at}` : `characters ${at} to ${at + width - 1}`;
  return `${owner} of ${layoutOf(device).banks[bank].name} (${span})`;
}
