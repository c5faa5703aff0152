import { Keyboard, Maximize2, Monitor, Moon, Scale, Search, Sun } from "lucide-react";
import type { Command, LocalKeys } from "../../commands/command.ts";
import { documentCommands } from "../../commands/edit/commands.ts";
import { lotCommands } from "../../commands/lot.ts";
import { undoCommands } from "../../commands/undo/commands.ts";
import { diagramCommands, diagramKeys } from "../../panes/diagram/commands.ts";
import { fuseboxCommands, fuseboxKeys } from "../../panes/fusebox/commands.ts";
import { generateCommands } from "../../panes/generate/commands.ts";
import { layoutCommands, layoutKeys } from "../../panes/layout/commands.ts";
import { textCommands } from "../../panes/text/commands.ts";
import { yieldCommands } from "../../panes/yield/commands.ts";
import { focusNextDock, goToPane, toggleMaximised } from "../../ui/docks/docks.ts";
import { folderCommands, workspaceCommands } from "../files/commands.ts";
import { PANES } from "../panes.ts";
import { setTheme } from "../theme.ts";

export const paneCommands: Record<string, Command> = Object.fromEntries(
  PANES.map(({ id, title, icon, onDemand }) => [
    id,
    { menu: onDemand ? "Tools" : "View", title, icon, run: () => goToPane(id) },
  ]),
);

const windowCommands = {
  maximise: {
    menu: "View",
    title: "Maximise or restore pane",
    icon: Maximize2,
    keys: ["Mod+Shift+Enter"],
    run: () => toggleMaximised(),
  },
  nextDock: { menu: "View", title: "Focus next pane", keys: ["F6"], run: () => focusNextDock(1) },
  previousDock: { menu: "View", title: "Focus previous pane", keys: ["Shift+F6"], run: () => focusNextDock(-1) },
  light: { menu: "View", title: "Light theme", icon: Sun, run: () => setTheme("light") },
  dark: { menu: "View", title: "Dark theme", icon: Moon, run: () => setTheme("dark") },
  system: { menu: "View", title: "System theme", icon: Monitor, run: () => setTheme("system") },
} satisfies Record<string, Command>;

export const helpCommands = {
  palette: {
    menu: "Help",
    title: "Command palette…",
    icon: Search,
    keys: ["Mod+K", "Mod+Shift+P"],
    run: async (): Promise<void> => (await import("./palette.tsx")).showPalette(COMMANDS),
  },
  shortcuts: {
    menu: "Help",
    title: "Keyboard shortcuts…",
    icon: Keyboard,
    keys: ["F1"],
    run: async (): Promise<void> => (await import("./shortcut-help.tsx")).showShortcuts([...COMMANDS, ...LOCAL_KEYS]),
  },
  notices: {
    menu: "Help",
    title: "Third-party notices",
    icon: Scale,
    // The build writes this beside the page.
    run: (): void => void window.open("third-party-licences.md", "_blank", "noopener"),
  },
} satisfies Record<string, Command>;

/** Each feature keeps its commands in a `commands` file and is listed here. Menus draw a line between features. */
export const COMMAND_GROUPS: readonly (readonly Command[])[] = [
  workspaceCommands,
  folderCommands,
  undoCommands,
  documentCommands,
  paneCommands,
  diagramCommands,
  layoutCommands,
  textCommands,
  fuseboxCommands,
  lotCommands,
  yieldCommands,
  generateCommands,
  windowCommands,
  helpCommands,
].map((commands) => Object.values<Command>(commands));

/** Every command, in menu order. */
export const COMMANDS: readonly Command[] = COMMAND_GROUPS.flat();

const LOCAL_KEYS: readonly LocalKeys[] = [...diagramKeys, ...layoutKeys, ...fuseboxKeys];
