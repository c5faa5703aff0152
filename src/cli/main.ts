#!/usr/bin/env node
import { CommanderError } from "commander";
import { causeOf, EXIT, Failure, WrongUsage } from "./failure.ts";
import { loadProgram, USAGE_HINT } from "./program.ts";

// A reader that has seen enough, such as `head`, closes the pipe. That is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  console.error(`Cannot write the results: ${causeOf(error)}.`);
  process.exit(EXIT.faultyInput);
});

// Commander's own default command would swallow a misspelt one, where it can otherwise suggest the right one.
const args = process.argv.slice(2);
if (args.length === 0 || args[0].startsWith("--port")) args.unshift("serve");

loadProgram(args[0])
  .then((program) => program.parseAsync(args, { from: "user" }))
  .catch((error: unknown) => {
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
