import type { Command } from "../commands/command.ts";
import { PANES } from "../panes/panes.ts";
import { showPane } from "./shown-panes.ts";

export const paneCommands: Record<string, Command> = Object.fromEntries(
  PANES.map(({ id, title, icon }) => [id, { menu: "View", title, icon, run: () => showPane(id) }]),
);
