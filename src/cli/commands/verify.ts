import { Command } from "commander";
import { decodeText } from "../../model/decode.ts";
import { audit } from "../../repair/audit/audit.ts";
import { createSolver } from "../../repair/create-solver.ts";
import { EXIT, Failure } from "../failure.ts";
import { chunksOf, labelOf, print } from "../files.ts";
import { checkOneStandardInput, FAILS_HELP, MODEL_HELP, mappingOption, wholeNumber } from "../options.ts";
import { Progress } from "../progress.ts";
import { renderAudit, renderLineErrors } from "../render/audit.ts";

interface Options {
  mapping?: string;
  maxSteps?: number;
  json?: boolean;
}

const MOST_MEGABYTES = 256;

export const verifyCommand = new Command("verify")
  .description("judge another program's repairs: illegal ones, missed ones and the yield lost")
  .argument("<model>", MODEL_HELP)
  .argument("<fails>", FAILS_HELP)
  .argument("<results>", "a line of JSON for each die, or - for standard input")
  .addOption(mappingOption())
  .option("--max-steps <number>", "bound the exact search on each die", wholeNumber(1))
  .option("--json", "print the findings as JSON")
  .action(async (modelPath: string, failsPath: string, resultsPath: string, options: Options, command: Command) => {
    checkOneStandardInput(command, [...command.args, options.mapping]);
    const { readSoundModel } = await import("../model-file.ts");
    const { device } = await readSoundModel(modelPath);
    const results = await readResults(resultsPath);
    const { readDies } = await import("../fail-file.ts");
    const progress = new Progress();
    const dies = await readDies(device, failsPath, progress, options.mapping);
    const solve = createSolver(device, { maxSteps: options.maxSteps });
    let judged = 0;
    const report = audit(device, dies, results, (fails) => {
      judged++;
      progress.update(() => `Judging die ${judged} of ${dies.length}`);
      return solve(fails);
    });
    progress.clear();

    const { errors, verdicts } = report;
    if (errors.length + verdicts.illegal + verdicts.missing > 0) process.exitCode = EXIT.faultyInput;
    process.stderr.write(renderLineErrors(labelOf(resultsPath), errors));
    await print(options.json ? `${JSON.stringify(report)}\n` : renderAudit(report));
  });

async function readResults(path: string): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(path)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MOST_MEGABYTES * 1e6) {
      throw new Failure(`Cannot read ${labelOf(path)}: results take at most ${MOST_MEGABYTES} MB. Split the lot.`);
    }
  }
  return decodeText(Buffer.concat(chunks));
}
