import { Command } from "commander";
import type { Die } from "../../faults/die.ts";
import { FailDataError } from "../../faults/error.ts";
import { FailReader } from "../../faults/read.ts";
import type { Device } from "../../model/device.ts";
import { algorithmNamed, createSolver } from "../../repair/create-solver.ts";
import { Failure } from "../failure.ts";
import { chunksOf, labelOf, print } from "../files.ts";
import { algorithmOption, MODEL_HELP, setOption, settingsOf, wholeNumber } from "../options.ts";
import { Progress } from "../progress.ts";
import { type DieResult, resultLine, resultTable } from "../render/results.ts";
import { counted, printable } from "../render/text.ts";

interface Options {
  algorithm: string;
  maxSteps?: number;
  json?: boolean;
}

/** JSON is printed in pieces of about this many characters, as a write for each die would cost more than its repair. */
const BATCH = 2 ** 16;

export const repairCommand = new Command("repair")
  .description("find a repair for each die in a fail file")
  .argument("<model>", MODEL_HELP)
  .argument("<fails>", "a CSV file of failing cells, or - for standard input")
  .addOption(algorithmOption())
  .addOption(setOption())
  .option("--max-steps <number>", "give up on a die after this many steps", wholeNumber(1))
  .option("--json", "print a line of JSON for each die")
  .action(async (modelPath: string, failsPath: string, { json, algorithm, maxSteps }: Options, command: Command) => {
    if (modelPath === "-" && failsPath === "-") command.error("error: only one file can come from standard input");
    const chosen = algorithmNamed(algorithm);
    const options = settingsOf(command, chosen.options);
    const { readSoundModel } = await import("../model-file.ts");
    const { device } = await readSoundModel(modelPath);
    const refusal = chosen.refusal?.(device);
    if (refusal) throw new Failure(`${labelOf(modelPath)}: ${printable(refusal)}`);
    const progress = new Progress();
    const dies = await readDies(device, failsPath, progress).finally(() => progress.clear());
    const solve = createSolver(device, { algorithm, maxSteps, options });

    const results: DieResult[] = [];
    let lines = "";
    for (const [at, { name, fails }] of dies.entries()) {
      progress.update(() => `Repairing die ${at + 1} of ${dies.length}`);
      const result = { die: name, ...solve(fails) };
      if (json) lines += resultLine(result);
      else results.push(result);
      if (lines.length < BATCH) continue;
      progress.clear();
      await print(lines);
      lines = "";
    }
    progress.clear();
    await print(json ? lines : resultTable(results));
  });

async function readDies(device: Device, path: string, progress: Progress): Promise<Die[]> {
  const reader = new FailReader(device);
  let bytes = 0;
  try {
    for await (const chunk of chunksOf(path)) {
      reader.push(chunk);
      bytes += chunk.length;
      progress.update(() => `Read ${counted(Math.round(bytes / 1e6), "megabyte")}`);
    }
    return reader.finish();
  } catch (error) {
    if (error instanceof FailDataError)
      throw new Failure(`${labelOf(path)}:${error.line}: ${printable(error.message)}`);
    throw error;
  }
}
