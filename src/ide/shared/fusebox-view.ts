/** What the Fusebox pane shows, which commands and the Repair pane also set. */
import { create } from "zustand";
import type { PlacedCopy } from "../../faults/die.ts";
import { showPane } from "../ui/docks/shown-panes.ts";

interface FuseboxView {
  tab: string;
  /** The repair that was last selected, and the die that it belongs to. */
  marked?: { die: object; copy: PlacedCopy };
}

export const useFuseboxView = create<FuseboxView>(() => ({ tab: "address" }));

export function showFusebox(tab: "address" | "map"): void {
  useFuseboxView.setState({ tab });
  showPane("fusebox");
}
