import { documentCommands } from "../document/commands.ts";
import { diagramCommands } from "../panes/diagram/commands.ts";
import { fuseboxCommands } from "../panes/fusebox/commands.ts";
import { generateCommands } from "../panes/generate/commands.ts";
import { layoutCommands } from "../panes/layout/commands.ts";
import { textCommands } from "../panes/text/commands.ts";
import { paneCommands } from "../shell/commands.ts";
import { workspaceCommands } from "../workspace/commands.tsx";
import type { Command } from "./command.ts";

/** Every command, in menu order. Each feature keeps its own in a `commands` file and is listed here. */
export const COMMANDS: readonly Command[] = [
  workspaceCommands,
  documentCommands,
  paneCommands,
  diagramCommands,
  layoutCommands,
  textCommands,
  fuseboxCommands,
  generateCommands,
].flatMap((commands) => Object.values<Command>(commands));
