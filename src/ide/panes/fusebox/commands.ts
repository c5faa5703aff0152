import type { Command } from "../../commands/command.ts";

export const fuseboxCommands = {} satisfies Record<string, Command>;
