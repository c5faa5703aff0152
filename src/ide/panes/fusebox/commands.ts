import { Binary } from "lucide-react";
import type { Command, LocalKeys } from "../../commands/command.ts";
import { showFusebox } from "../../shared/fusebox-view.ts";

export const fuseboxCommands = {
  edit: { menu: "Model", title: "Fix or share fuse bits…", icon: Binary, run: () => showFusebox("address") },
  map: { menu: "Model", title: "Show the fuse map", run: () => showFusebox("map") },
} satisfies Record<string, Command>;

export const fuseboxKeys: readonly LocalKeys[] = [
  { pane: "fusebox", title: "Go to a bit", keys: ["Arrows"] },
  { pane: "fusebox", title: "Free, fix or share it", keys: ["X", "0", "1", "S"] },
];
