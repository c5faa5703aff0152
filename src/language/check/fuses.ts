/** The `Fuses` of the flat device, and where each lies in the image. */
import { figure } from "../../base/figures.ts";
import { copiesUnder, type FuseBank } from "../../model/device.ts";
import { LIMITS } from "../../model/limits.ts";
import { quote } from "../problems.ts";
import type { Copy, Origin } from "./copy.ts";
import type { DeviceDraft } from "./draft.ts";
import { placeOf } from "./elements.ts";
import type { ExpressionReader } from "./expressions.ts";
import { readUnused, readWord, widthOf } from "./fuse-words.ts";
import { addLimit } from "./limits.ts";
import { listedSpares } from "./spare-lists.ts";
import { fuseVariables } from "./variables.ts";

/** In the order of the text, where an instance stands for those of its copies. */
function* declaredIn(copy: Copy): Generator<Origin> {
  for (const element of copy.definition.elements.ofKind("Fuses", "Instance")) {
    if (element.kind === "Fuses") yield { copy, element };
    for (const inner of copy.inner.get(element) ?? []) yield* declaredIn(inner);
  }
}

function readBank(
  draft: DeviceDraft,
  origin: Origin,
  next: number,
  expressions: ExpressionReader,
): FuseBank | undefined {
  const [{ copy, element }, { problems }] = [origin, draft];
  const { fuses, values } = copy.definition;
  const read = fuses.get(element);
  const of = read && listedSpares(draft, origin, "of", read.members);
  const variables = fuseVariables(draft, of ?? [], element.properties.has("slots"), values);
  const fields = readWord(problems, element, variables, expressions);
  const unused = fields && readUnused({ problems, values }, element, widthOf(fields));
  if (!read || !of || !fields || !unused) return undefined;
  const { at = next, slots } = read;
  const text = fields.map((field) => field.text).join(", ");
  return { name: copy.prefix + element.name, of, fields, unused, at, ...(slots && { slots }), text };
}

/** The character after its last word. */
function endOf(draft: DeviceDraft, bank: FuseBank): number {
  return bank.at + (bank.slots ?? copiesUnder(draft, bank)) * bank.unused.length;
}

function checkOverlaps(draft: DeviceDraft, banks: readonly FuseBank[]): void {
  const span = (bank: FuseBank): string => `${quote(bank.name)} (characters ${bank.at} to ${endOf(draft, bank) - 1})`;
  let furthest: FuseBank | undefined;
  for (const bank of banks.toSorted((a, b) => a.at - b.at)) {
    if (furthest && bank.at < endOf(draft, furthest)) {
      const [own, other] = [draft.elementOf(bank), draft.elementOf(furthest)];
      const advice =
        own === other
          ? "Work at out from index, or leave it out"
          : `Start ${quote(bank.name)} at ${endOf(draft, furthest)} or later`;
      const message = `${span(bank)} overlaps ${span(furthest)} in the fuse image. ${advice}`;
      draft.problems.report("overlapping-fuses", message, placeOf(own, "at"));
    }
    if (!furthest || endOf(draft, bank) > endOf(draft, furthest)) furthest = bank;
  }
}

function warnOfUnfused(draft: DeviceDraft, holders: ReadonlyMap<number, FuseBank>): void {
  for (const [index, spare] of draft.spares.entries()) {
    if (holders.has(index) || spare.placed || !draft.homes.has(index) || !draft.isCertain(spare)) continue;
    const message = `${quote(spare.name)} is in no Fuses, so its repairs are not in the fuse image. List it in one`;
    draft.problems.report("unfused-spare", message, placeOf(draft.elementOf(spare)));
  }
}

function readImage(draft: DeviceDraft, root: Copy, expressions: ExpressionReader): void {
  const holders = new Map<number, FuseBank>();
  const placed: FuseBank[] = [];
  // After a declaration with a fault, there is no telling where the next one starts, or what it would have listed.
  let [next, isNextKnown, isWhole] = [0, true, true];
  for (const origin of declaredIn(root)) {
    const { element } = origin;
    const bank = readBank(draft, origin, next, expressions);
    isNextKnown = bank !== undefined && (isNextKnown || element.properties.has("at"));
    isWhole &&= bank !== undefined;
    if (!bank) continue;
    next = endOf(draft, bank);
    if (next > LIMITS.fuseImage) {
      const message = `With ${quote(bank.name)} the fuse image would have ${figure(next)} bits; the limit is ${figure(LIMITS.fuseImage)}`;
      draft.problems.report("limit-exceeded", message, placeOf(element));
      return;
    }
    const again = bank.of.find((spare) => holders.has(spare));
    if (again !== undefined) {
      const message = `${quote(draft.spares[again].name)} already has its fuses in ${quote(holders.get(again)?.name ?? "")}. List it in one Fuses only`;
      draft.problems.report("fused-twice", message, placeOf(element, "of"));
    }
    for (const spare of bank.of) holders.set(spare, bank);
    draft.add(draft.fuses, bank, origin);
    if (isNextKnown) placed.push(bank);
    if (bank.slots) addLimit(draft, { name: bank.name, of: bank.of, max: bank.slots, text: "" }, origin);
  }
  checkOverlaps(draft, placed);
  if (isWhole && holders.size > 0) warnOfUnfused(draft, holders);
}

/** Needs the spares' homes and fixed places. Modules that nothing uses each have an image of their own. */
export function readFuses(draft: DeviceDraft, expressions: ExpressionReader): void {
  for (const root of draft.copies) if (!root.outer) readImage(draft, root, expressions);
}
