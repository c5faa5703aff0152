import { Command } from "commander";
import { description, version } from "../../package.json";

export const USAGE_HINT = "Add --help to see the usage.";

/** In the order of the help: everyday work first. */
const GROUPS: Record<string, Record<string, () => Promise<Command>>> = {
  "Model and check:": {
    serve: async () => (await import("./commands/serve.ts")).serveCommand,
    check: async () => (await import("./commands/check.ts")).checkCommand,
    format: async () => (await import("./commands/format.ts")).formatCommand,
    analyse: async () => (await import("./commands/analyse.ts")).analyseCommand,
    export: async () => (await import("./commands/export.ts")).exportCommand,
    new: async () => (await import("./commands/new.ts")).newCommand,
  },
  "Repair and generate:": {
    repair: async () => (await import("./commands/repair.ts")).repairCommand,
    explain: async () => (await import("./commands/explain.ts")).explainCommand,
    generate: async () => (await import("./commands/generate.ts")).generateCommand,
    verify: async () => (await import("./commands/verify.ts")).verifyCommand,
    algorithms: async () => (await import("./commands/algorithms.ts")).algorithmsCommand,
  },
  "Study yield:": {
    simulate: async () => (await import("./commands/simulate.ts")).simulateCommand,
    faults: async () => (await import("./commands/faults.ts")).faultsCommand,
    merge: async () => (await import("./commands/merge.ts")).mergeCommand,
    submit: async () => (await import("./commands/submit.ts")).submitCommand,
  },
  "Specialised studies:": {
    // From the extensions.
    stack: async () => (await import("../extensions/stacks/cli/stack.ts")).stackCommand,
    salvage: async () => (await import("../extensions/salvage/cli/salvage.ts")).salvageCommand,
    mesh: async () => (await import("../extensions/arrays/cli/mesh.ts")).meshCommand,
    march: async () => (await import("../extensions/march/cli/march.ts")).marchCommand,
  },
};

/** Where `first`, the first argument, names a command, only that one is loaded. Help and suggestions need them all. */
export async function loadProgram(first = ""): Promise<Command> {
  const program = new Command("respare")
    .description(description)
    .version(version)
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText("after", "\nTo begin, run respare alone, or follow docs/tutorial.md in the package.")
    .showHelpAfterError(USAGE_HINT)
    .exitOverride();
  const isCommand = Object.values(GROUPS).some((commands) => Object.hasOwn(commands, first));
  for (const [heading, commands] of Object.entries(GROUPS)) {
    program.commandsGroup(heading);
    for (const [name, load] of Object.entries(commands)) {
      if (name === first || !isCommand) program.addCommand((await load()).copyInheritedSettings(program));
    }
  }
  return program.commandsGroup("Help:").helpCommand("help [command]", "show a command's usage");
}
