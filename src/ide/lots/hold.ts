/** The copies that a lot holds back. They are kept by name, so they outlive edits to the model. */
import { useMemo } from "react";
import type { Device } from "../../model/device.ts";
import { groupName } from "../../model/flat-name.ts";
import { holdOf } from "../../repair/insertions/hold.ts";
import type { Lot } from "./store.ts";

/** The spares that a repair may spend, as `--hold` names them, with the most copies that each has. */
export function holdableGroups({ spares }: Device): Map<string, number> {
  const groups = new Map<string, number>();
  for (const { name, count, placed } of spares) {
    const group = groupName(name);
    if (!placed) groups.set(group, Math.max(count, groups.get(group) ?? 0));
  }
  return groups;
}

interface Holding {
  /** By the name of each flat spare. */
  hold?: Record<string, number>;
  /** The names that the model no longer has. */
  gone: string[];
}

export function useHolding(device: Device, wishes: Lot["hold"]): Holding {
  const { written, gone } = useMemo(() => {
    const groups = wishes && holdableGroups(device);
    const met = wishes?.filter(([name]) => groups?.has(name)) ?? [];
    const gone = wishes?.map(([name]) => name).filter((name) => !groups?.has(name)) ?? [];
    return { written: met.length > 0 ? JSON.stringify(holdOf(device, met)) : undefined, gone };
  }, [device, wishes]);
  // `failuresOf` keeps an entry for each die and each object, so an edit to the model must not make a new one.
  const hold = useMemo(() => written && JSON.parse(written), [written]);
  return { hold, gone };
}
