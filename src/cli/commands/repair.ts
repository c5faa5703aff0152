import { type Command, Option } from "commander";
import { amount } from "../../base/figures.ts";
import { labelOf as resultLabelOf } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import type { Algorithm } from "../../repair/algorithm.ts";
import { algorithmNamed, createSolver, refusalOf } from "../../repair/create-solver.ts";
import { batchFor, csvWriter, JSON_LINES, type ResultWriter } from "../../repair/export/results.ts";
import { watchingSteps } from "../../repair/step-watch.ts";
import { BIN_LINES } from "../../repair/wafers/bins.ts";
import { refuseDies } from "../die-refusal.ts";
import { Failure } from "../failure.ts";
import { labelOf, print } from "../files.ts";
import {
  algorithmOption,
  holdOption,
  type InsertionFlags,
  type LotFlags,
  lotCommand,
  maxStepsOption,
  priorOption,
  setOption,
  settingsOf,
} from "../options.ts";
import { Progress } from "../progress.ts";
import { ResultTable } from "../render/results.ts";
import { printable } from "../render/text.ts";
import type { WaferFlags } from "../wafer-output.ts";

interface Options extends LotFlags, InsertionFlags, WaferFlags {
  algorithm: string;
  csv?: boolean;
  fuses?: boolean;
}

/** Results are printed in pieces of about this many characters, as a write for each die would cost more than its repair. */
const BATCH = 2 ** 16;

export const repairCommand = lotCommand("repair", "<fails...>")
  .description("find a repair for each die in a lot")
  .addOption(priorOption())
  .addOption(holdOption())
  .addOption(algorithmOption())
  .addOption(setOption())
  .addOption(maxStepsOption("a die"))
  .option("--json", "print a line of JSON for each die")
  .addOption(new Option("--csv", "print a line of CSV for each repair").conflicts("json"))
  .addOption(new Option("--fuses", "print the fuse bits of each used spare, as CSV").conflicts(["json", "csv"]))
  .addOption(
    new Option("--bins", "print each die's wafer, position and bin, as CSV").conflicts(["json", "csv", "fuses"]),
  )
  .option("--wafer-map <file>", "also write a map of each wafer, as SVG")
  .action(async (modelPath: string, failPaths: string[], given: Options, command: Command) => {
    const { algorithm, maxSteps } = given;
    const chosen = algorithmNamed(algorithm);
    const options = settingsOf(command, chosen.options);
    const [{ readSoundModel }, { readInsertion }] = await Promise.all([
      import("../model-file.ts"),
      import("../insertion.ts"),
    ]);
    const { device } = await readSoundModel(modelPath, given);
    const refusal = refusalOf(algorithm, device);
    if (refusal) throw new Failure(`${labelOf(modelPath)}: ${printable(refusal)}`);
    const fuses = given.fuses ? await fuseWriterFor(device, chosen) : undefined;
    const progress = new Progress();
    const { count, dies, origin, summary, features } = await readInsertion(device, failPaths, progress, given);
    const hasWeak = summary.weak !== undefined;
    // This pass over the lot is made only where it is sure to end in a refusal.
    if (features.some((feature) => !chosen.accepts.includes(feature)))
      refuseDies(algorithm, chosen.accepts, device, dies, "Use exact.");
    const wafers =
      given.bins || given.waferMap !== undefined
        ? await (await import("../wafer-output.ts")).waferOutput(given, origin(), [
            modelPath,
            ...failPaths,
            given.mapping,
            ...(given.prior ?? []),
          ])
        : undefined;
    const writer =
      (given.bins ? BIN_LINES : fuses) ??
      (given.json
        ? JSON_LINES
        : given.csv
          ? csvWriter(device, chosen.table, origin(), hasWeak)
          : new ResultTable(chosen));
    const solve = watchingSteps((onOutOfSteps) => createSolver(device, { algorithm, maxSteps, options, onOutOfSteps }));

    const batch = batchFor(writer);
    let done = 0;
    const imageless: string[] = [];
    for (const die of dies) {
      done++;
      progress.update(() => `Repairing die ${done} of ${count}`);
      const result = Object.assign(resultLabelOf(die), solve(die.fails, die));
      wafers?.add(result);
      if (result.fusesError) imageless.push(`Die "${die.name}" has no fuse image. ${result.fusesError}`);
      batch.add(result);
      if (batch.length < BATCH) continue;
      progress.clear();
      await print(batch.take());
    }
    progress.clear();
    await print(batch.take());
    if (writer instanceof ResultTable) await print(writer.footer());
    await wafers?.finish();
    if (imageless.length === 0) return;
    const others = imageless.length > 1 ? ` In all, ${amount(imageless.length, "die")} have none.` : "";
    throw new Failure(printable(imageless[0]) + others);
  });

async function fuseWriterFor(device: Device, { table }: Algorithm): Promise<ResultWriter> {
  const { fuseWriter } = await import("../../repair/export/fuses.ts");
  try {
    return fuseWriter(device, table);
  } catch (error) {
    throw error instanceof RangeError ? new Failure(error.message) : error;
  }
}
