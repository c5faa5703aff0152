/** Fuse words from which the repair cannot be read back. */
import { groupBy } from "../../base/group-by.ts";
import type { FuseBank } from "../../model/device.ts";
import { type Clash, FuseClashes, type Seat } from "../../model/sets/fuse-clashes.ts";
import { quote } from "../problems.ts";
import type { DeviceDraft } from "./draft.ts";
import { placeOf } from "./elements.ts";

function seatInWords({ spares, memories }: DeviceDraft, { spare, memory, x, y, shape, copy }: Seat): string {
  const subject = `${copy === undefined ? "" : `copy ${copy} of `}${quote(spares[spare].name)}${shape ? ` as ${shape}` : ""}`;
  return `${subject} at row ${y}, column ${x} of ${quote(memories[memory].name)}`;
}

function clashInWords(draft: DeviceDraft, { word, seats }: Clash): string {
  const [one, other] = seats.map((seat) => seatInWords(draft, seat));
  if (!other) {
    return `The word ${quote(word)} stands both for an unused copy and for ${one}. Add an enable bit, or change unused`;
  }
  const [a, b] = seats;
  const telling = {
    spare: a.spare !== b.spare,
    mem: a.memory !== b.memory,
    shape: a.shape !== b.shape,
    y: a.y !== b.y,
    x: a.x !== b.x,
  };
  const name = Object.entries(telling).find(([, differs]) => differs)?.[0] ?? "copy";
  return `The word ${quote(word)} stands both for ${one} and for ${other}. Add the bits of ${name} that tell them apart`;
}

export function warnOfFuseClashes(draft: DeviceDraft): void {
  const isSound = ({ of }: FuseBank): boolean => of.every((spare) => draft.isCertain(draft.spares[spare]));
  const sound = draft.fuses.filter(isSound);
  if (sound.length === 0) return;
  const clashes = new FuseClashes(draft);
  for (const [element, banks] of groupBy(sound, (bank) => draft.elementOf(bank))) {
    const [found, place] = [banks.map((bank) => clashes.firstIn(bank)), placeOf(element, "word")];
    const clash = found.find(Boolean);
    if (clash) {
      draft.problems.report("ambiguous-fuse-word", clashInWords(draft, clash), place);
    } else if (found.includes(undefined)) {
      const message = `${quote(element.name)} is too intricate to check that each position has a word of its own. Simplify its word or its spares' placements, or check it by hand`;
      draft.problems.report("unchecked-fuse-word", message, place);
    }
  }
}
