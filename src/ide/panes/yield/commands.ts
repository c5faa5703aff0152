import { FileUp } from "lucide-react";
import type { Command } from "../../commands/command.ts";

export const yieldCommands = {
  openStudy: {
    menu: "File",
    title: "Open yield study…",
    icon: FileUp,
    run: async () => (await import("./settings/files.ts")).pickStudy(),
  },
} satisfies Record<string, Command>;
