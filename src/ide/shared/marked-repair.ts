import type { PlacedCopy } from "../../faults/die.ts";
import { shownLot, useLots } from "../lots/store.ts";
import { useFuseboxView } from "./fusebox-view.ts";

/** Marks the fuse word of one of the selected die's repairs. */
export function markRepair(copy: PlacedCopy): void {
  const die = shownLot()?.dies[useLots.getState().selected];
  if (die) useFuseboxView.setState({ tab: "map", marked: { die, copy } });
}

/** Nothing once another die is selected, or this one edited. */
export function useMarkedRepair(): PlacedCopy | undefined {
  const die = useLots((state) => shownLot(state)?.dies[state.selected]);
  return useFuseboxView(({ marked }) => (marked?.die === die ? marked?.copy : undefined));
}

export function isSameCopy(one: PlacedCopy | undefined, other: PlacedCopy | undefined): boolean {
  const keys = ["spare", "index", "memory", "row", "col", "shape"] as const;
  return !!one && !!other && keys.every((key) => one[key] === other[key]);
}
