import { Pencil, Trash2 } from "lucide-react";
import type { Command } from "../commands/command.ts";
import { focusProperty } from "../panes/properties/focus.ts";
import { perform } from "./perform.ts";
import { selectedElements } from "./selection.ts";

export const documentCommands = {
  rename: {
    menu: "Edit",
    title: "Rename",
    icon: Pencil,
    keys: ["F2"],
    pane: "diagram",
    enabled: () => selectedElements().length === 1,
    run: () => focusProperty("name"),
  },
  remove: {
    menu: "Edit",
    title: "Delete selection",
    icon: Trash2,
    keys: ["Delete", "Backspace"],
    pane: "diagram",
    enabled: () => selectedElements().length > 0,
    run: () => perform({ type: "remove", elements: selectedElements() }),
  },
} satisfies Record<string, Command>;
