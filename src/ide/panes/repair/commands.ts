import { FileUp } from "lucide-react";
import type { Command } from "../../commands/command.ts";

function travel(title: string, to: "past" | "future", keys: string[]): Command {
  return { menu: "Edit", title, keys, pane: "repair", run: async () => (await import("./store.ts")).travel(to) };
}

export const repairCommands = {
  importFails: {
    menu: "File",
    title: "Import fail data…",
    icon: FileUp,
    run: async () => (await import("./lot/open.ts")).pickLot(),
  },
  importMapped: {
    menu: "File",
    title: "Import with a column mapping…",
    run: async () => (await import("./lot/open.ts")).pickLot(true),
  },
  undo: travel("Take back die edit", "past", ["Mod+Z"]),
  redo: travel("Put back die edit", "future", ["Mod+Shift+Z", "Mod+Y"]),
} satisfies Record<string, Command>;
