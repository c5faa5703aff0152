import type { Command } from "../../commands/command.ts";

export const layoutCommands = {} satisfies Record<string, Command>;
