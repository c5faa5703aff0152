/** Knows a die again in another file, by as much of its name, lot, wafer and position as both have. */
import type { Origin } from "../../faults/die.ts";
import { ONLY_DIE } from "../../faults/file-name.ts";
import { coordinateOf, type Identity, positionOf } from "../../faults/lot/identity.ts";
import { prefixesOf } from "../../faults/lot/naming.ts";

/** A die as it is compared. Its name depends on the rest of its lot, which may since have shrunk. */
export interface Mark {
  name: string;
  /** The name without the parts that tell dies apart. Empty where those are all that it has. */
  own: string;
  lot: string;
  wafer: string;
  position: string;
}

export function markOf(written: string, { lot = "", wafer = "", x, y }: Origin): Mark {
  const identity: Identity = ["", lot.normalize(), wafer.normalize(), `${x ?? ""}`, `${y ?? ""}`, ""];
  const [name, prefixes] = [written.normalize(), prefixesOf(identity)];
  const strip = (text: string): string => {
    const prefix = prefixes.find((each) => text.startsWith(`${each}-`));
    return prefix ? strip(text.slice(prefix.length + 1)) : text;
  };
  const own = strip(name);
  return {
    name,
    own: own === ONLY_DIE || prefixes.includes(own) ? "" : own,
    // A spreadsheet makes wafer 01 into 1.
    lot: coordinateOf(identity[1]),
    wafer: coordinateOf(identity[2]),
    position: positionOf(identity),
  };
}

/** Whatever both give must agree, and that must include a name or a position. */
function isSame(a: Mark, b: Mark): boolean {
  if ((["lot", "wafer", "position"] as const).some((part) => a[part] && b[part] && a[part] !== b[part])) return false;
  if (a.name === b.name) return true;
  return a.position && b.position ? a.own === b.own || !a.own || !b.own : a.own === b.own && isUnplaced(a, b);
}

/** A die that goes only by its position is not one that has no name at all. */
function isUnplaced(a: Mark, b: Mark): boolean {
  return a.own !== "" || a.position === b.position;
}

/** Gives the entries that may be a die, without a pass over all of them. */
export function finderOf<Entry extends { mark: Mark }>(entries: readonly Entry[]): (mark: Mark) => Entry[] {
  const [byPosition, byName, unplaced] = [0, 1, 2].map(() => new Map<string, Entry[]>());
  const file = (index: Map<string, Entry[]>, key: string, entry: Entry): unknown =>
    index.get(key)?.push(entry) ?? index.set(key, [entry]);
  for (const entry of entries) {
    const { name, own, position } = entry.mark;
    if (position) file(byPosition, position, entry);
    for (const key of new Set([name, own])) {
      file(byName, key, entry);
      if (!position) file(unplaced, key, entry);
    }
  }
  return (mark) => {
    const named = [mark.name, mark.own].flatMap((key) => (mark.position ? unplaced : byName).get(key) ?? []);
    const near = new Set([...(byPosition.get(mark.position) ?? []), ...named]);
    return [...near].filter((entry) => isSame(mark, entry.mark));
  };
}
