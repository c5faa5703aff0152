/** Lists of spares: the `of` of a limit or of fuses, and a spare's `overrides`. */
import { LIMITS } from "../../model/limits.ts";
import type { Range } from "../diagnostic.ts";
import { quote } from "../problems.ts";
import { listItems } from "../syntax.ts";
import { blocksAt, type Origin } from "./copy.ts";
import type { Definition } from "./definitions.ts";
import type { DeviceDraft } from "./draft.ts";
import { type Element, placeOf } from "./elements.ts";
import { type Reference, resolve } from "./references.ts";
import { gapInList, type Reading, refuse, tokenOf, writtenValue } from "./values.ts";

/** As its body has it, before flattening. */
export type SpareList = { reference: Reference; range: Range }[];

type Key = "of" | "overrides";

/** `admits` hears of each reference, and says whether to go on. */
export function readSpareList(
  { problems }: Reading,
  definition: Definition,
  element: Element,
  key: Key,
  admits: (reference: Reference) => boolean,
): SpareList | undefined {
  const list = writtenValue(element, key);
  if (!list) return undefined;
  const items = listItems(list.text, tokenOf(list).range.from);
  const gap = gapInList(items, key, "a Redundancy");
  if (gap) return refuse(problems, "invalid-value", gap, placeOf(element, key));
  const wrongKind = element.kind === "Limit" ? "limit-member" : "invalid-value";
  const members: SpareList = [];
  let size = 0;
  for (const { text, range } of items) {
    const place = { ...placeOf(element, key), range };
    const reference = resolve(problems, definition, { text, range }, "Redundancy", wrongKind, place);
    if (reference && !admits(reference)) return undefined;
    if (reference) members.push({ reference, range });
    // That is enough for the count of the flat device to refuse it.
    size += reference?.size ?? 0;
    if (size > LIMITS.members) return members;
  }
  return members.length < items.length ? undefined : members;
}

export function flatSizeOf(list: SpareList): number {
  return list.reduce((size, { reference }) => size + reference.size, 0);
}

/** The spares of the flat device that a list names. */
export function listedSpares(
  draft: DeviceDraft,
  { copy, element }: Origin,
  key: Key,
  list: SpareList,
): number[] | undefined {
  const listed = new Set<number>();
  for (const { reference, range } of list) {
    const spares = blocksAt(copy, reference);
    if (spares.length === 0) return undefined;
    const again = spares.find((spare) => listed.has(spare));
    if (again !== undefined) {
      const message = `${quote(draft.spares[again].name)} is listed twice in ${quote(element.name)}. List it once`;
      return refuse(draft.problems, "listed-twice", message, { ...placeOf(element, key), range });
    }
    for (const spare of spares) listed.add(spare);
  }
  return [...listed];
}

export function readOverridden(draft: DeviceDraft): void {
  for (const copy of draft.copies) {
    for (const [element, list] of copy.definition.overrides) {
      const spare = copy.blocks.get(element);
      const overridden = listedSpares(draft, { copy, element }, "overrides", list);
      if (spare !== undefined && overridden) draft.spares[spare].overrides = overridden.sort((a, b) => a - b);
    }
  }
}
