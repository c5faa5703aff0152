import { Keyboard, Maximize2, Monitor, Moon, Search, Sun } from "lucide-react";
import type { Command } from "../commands/command.ts";
import { PANES } from "../panes/panes.ts";
import { focusNextDock, goToPane, toggleMaximised } from "./docks.ts";
import { setTheme } from "./theme.ts";

export const paneCommands: Record<string, Command> = Object.fromEntries(
  PANES.map(({ id, title, icon, onDemand }) => [
    id,
    { menu: onDemand ? "Tools" : "View", title, icon, run: () => goToPane(id) },
  ]),
);

export const windowCommands = {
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
    run: async (): Promise<void> => (await import("../commands/palette.tsx")).showPalette(),
  },
  shortcuts: {
    menu: "Help",
    title: "Keyboard shortcuts…",
    icon: Keyboard,
    keys: ["F1"],
    run: async (): Promise<void> => (await import("../commands/shortcut-help.tsx")).showShortcuts(),
  },
} satisfies Record<string, Command>;
