import type { Command } from "../../commands/command.ts";

export const textCommands = {} satisfies Record<string, Command>;
