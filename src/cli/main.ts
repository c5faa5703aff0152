#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { description, version } from "../../package.json";
import { algorithmsCommand } from "./commands/algorithms.ts";
import { analyseCommand } from "./commands/analyse.ts";
import { checkCommand } from "./commands/check.ts";
import { explainCommand } from "./commands/explain.ts";
import { exportCommand } from "./commands/export.ts";
import { faultsCommand } from "./commands/faults.ts";
import { formatCommand } from "./commands/format.ts";
import { generateCommand } from "./commands/generate.ts";
import { marchCommand } from "./commands/march.ts";
import { mergeCommand } from "./commands/merge.ts";
import { meshCommand } from "./commands/mesh.ts";
import { newCommand } from "./commands/new.ts";
import { repairCommand } from "./commands/repair.ts";
import { salvageCommand } from "./commands/salvage.ts";
import { serveCommand } from "./commands/serve.ts";
import { simulateCommand } from "./commands/simulate.ts";
import { stackCommand } from "./commands/stack.ts";
import { submitCommand } from "./commands/submit.ts";
import { verifyCommand } from "./commands/verify.ts";
import { causeOf, EXIT, Failure, WrongUsage } from "./failure.ts";

const USAGE_HINT = "Add --help to see the usage.";

const program = new Command("respare")
  .description(description)
  .version(version)
  .showHelpAfterError(USAGE_HINT)
  .exitOverride();

for (const command of [
  serveCommand,
  newCommand,
  checkCommand,
  formatCommand,
  exportCommand,
  analyseCommand,
  generateCommand,
  repairCommand,
  explainCommand,
  verifyCommand,
  faultsCommand,
  marchCommand,
  simulateCommand,
  mergeCommand,
  submitCommand,
  stackCommand,
  salvageCommand,
  meshCommand,
  algorithmsCommand,
]) {
  program.addCommand(command.copyInheritedSettings(program));
}

// A reader that has seen enough, such as `head`, closes the pipe. That is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  console.error(`Cannot write the results: ${causeOf(error)}.`);
  process.exit(EXIT.faultyInput);
});

// Commander's own default command would swallow a misspelt one, where it can otherwise suggest the right one.
const args = process.argv.slice(2);
if (args.length === 0 || args[0].startsWith("--port")) args.unshift("serve");

program.parseAsync(args, { from: "user" }).catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.wrongUsage;
  } else if (error instanceof WrongUsage) {
    console.error(`error: ${error.message}\n${USAGE_HINT}`);
    process.exitCode = EXIT.wrongUsage;
  } else if (error instanceof Failure) {
    console.error(error.message);
    process.exitCode = EXIT.faultyInput;
  } else {
    throw error;
  }
});
