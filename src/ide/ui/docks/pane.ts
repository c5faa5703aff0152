import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";

/** The four areas of the window: `main` above `details` on the left, `side` above `output` on the right. */
export type DockId = "main" | "details" | "side" | "output";

export interface Pane {
  id: string;
  title: string;
  icon: LucideIcon;
  dock: DockId;
  /** Mounted when first shown. Wrap it in `lazy` to keep it out of the first load. */
  content: ComponentType;
  /** Shown in the tab, after the title. */
  badge?: ComponentType;
  /** A specialised pane has no tab until it is opened, from the Tools menu or the palette, and can be closed. */
  onDemand?: boolean;
  /** It has the whole window while it is in front, until the user restores the panes. */
  wide?: boolean;
  /** For a bottom pane: whether it has nothing to say under this pane, so that its dock folds. */
  useIsQuiet?(above: string): boolean;
  /** Stands beside its tab while it is folded. */
  quietNote?: string;
}
