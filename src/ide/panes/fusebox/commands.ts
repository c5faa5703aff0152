import { Binary } from "lucide-react";
import type { Command } from "../../commands/command.ts";
import { showPane } from "../../shell/shown-panes.ts";

export const fuseboxCommands = {
  edit: { menu: "Model", title: "Fix or share fuse bits…", icon: Binary, run: () => showPane("fusebox") },
} satisfies Record<string, Command>;
