import { documentCommands } from "../document/commands.ts";
import { diagramCommands } from "../panes/diagram/commands.ts";
import { generateCommands } from "../panes/generate/commands.ts";
import { paneCommands } from "../shell/commands.ts";
import { workspaceCommands } from "../workspace/commands.tsx";
import type { Command } from "./command.ts";

/** Every command, in menu order. Each feature keeps its own in a `commands` file and is listed here. */
export const COMMANDS: readonly Command[] = [
  workspaceCommands,
  documentCommands,
  paneCommands,
  diagramCommands,
  generateCommands,
].flatMap((commands) => Object.values<Command>(commands));
