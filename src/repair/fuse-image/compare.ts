/** Sets an image beside what else is known of its die. */
import type { PlacedCopy } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { type BlownWord, copyInWords } from "./encode.ts";
import { layoutOf, wordInWords } from "./layout.ts";

export function hasWord(device: Device, { spare }: PlacedCopy): boolean {
  return layoutOf(device).spares.has(spare);
}

/** Why an image cannot stand for a die's whole repair; nothing where it can. */
export function whyNotAlone(device: Device): string | undefined {
  if (!device.fuses) return "The model declares no Fuses, so it cannot read an image.";
  const { spares } = layoutOf(device);
  const lacking = device.spares.find(({ name, count, placed }) => count > 0 && !placed && !spares.has(name));
  return (
    lacking && `${lacking.name} is in no Fuses, so an image alone does not tell the whole repair. Give "repairs" too.`
  );
}

export function notInImage(copy: PlacedCopy): string {
  return `The repairs list ${copyInWords(copy)}, which the image does not hold.`;
}

/** `blown` was read with `repairs` as the listed copies. */
export function disagreements(device: Device, blown: readonly BlownWord[], repairs: readonly PlacedCopy[]): string[] {
  const [held, listed] = [new Set(blown.map(({ copy }) => copy)), new Set(repairs)];
  return [
    ...repairs.filter((copy) => hasWord(device, copy) && !held.has(copy)).map(notInImage),
    ...blown
      .filter(({ copy }) => !listed.has(copy))
      .map(
        ({ word, copy }) =>
          `In the image, ${wordInWords(device, word)} holds ${copyInWords(copy)}, which the repairs do not list.`,
      ),
  ];
}
