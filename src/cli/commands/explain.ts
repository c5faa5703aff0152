import { Command, Option } from "commander";
import type { Die } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { createSolver } from "../../repair/create-solver.ts";
import { explain } from "../../repair/explain/explain.ts";
import { TRACE_DIAGRAMS, type TraceDiagram } from "../../repair/traces/dot.ts";
import { recordTrace } from "../../repair/traces/record-trace.ts";
import { TRACED_ALGORITHMS, type TracedAlgorithm } from "../../repair/traces/trace-data.ts";
import { Failure } from "../failure.ts";
import { labelOf, print } from "../files.ts";
import { checkOneStandardInput, FAILS_HELP, MODEL_HELP, mappingOption, wholeNumber } from "../options.ts";
import { Progress } from "../progress.ts";
import { renderExplanation } from "../render/explanation.ts";
import { counted, printable } from "../render/text.ts";

interface Options {
  die?: string;
  mapping?: string;
  maxSteps?: number;
  json?: boolean;
  trace?: TraceDiagram;
  algorithm?: TracedAlgorithm;
}

export const explainCommand = new Command("explain")
  .description("say why dies cannot be repaired and what would save them, or trace the repair of one")
  .argument("<model>", MODEL_HELP)
  .argument("<fails>", FAILS_HELP)
  .addOption(mappingOption())
  .option("--die <name>", "take only this die")
  .option("--max-steps <number>", "give up on each search after this many steps", wholeNumber(1))
  .option("--json", "print a line of JSON for each explanation")
  .addOption(
    new Option("--trace <diagram>", "print a diagram of one die's repair as DOT")
      .choices(Object.keys(TRACE_DIAGRAMS))
      .conflicts("json"),
  )
  .addOption(
    new Option("--algorithm <name>", "the algorithm to trace; the first by default").choices(TRACED_ALGORITHMS),
  )
  .action(async (modelPath: string, failsPath: string, options: Options, command: Command) => {
    const { die, trace, algorithm, mapping, maxSteps } = options;
    checkOneStandardInput(command, [...command.args, mapping]);
    if (algorithm && !trace) command.error("error: --algorithm needs --trace, as explanations always come from exact");
    const { readSoundModel } = await import("../model-file.ts");
    const { device } = await readSoundModel(modelPath);
    const { readDies } = await import("../fail-file.ts");
    const progress = new Progress();
    const all = await readDies(device, failsPath, progress, mapping).finally(() => progress.clear());
    const dies = die === undefined ? all : [dieNamed(all, die, failsPath)];
    if (!trace) return explainEach(device, dies, options);

    const [first, second] = dies;
    if (!first) throw new Failure(`${labelOf(failsPath)}: there is no die to trace`);
    if (second) command.error("error: a trace is of one die; choose it with --die");
    await print(TRACE_DIAGRAMS[trace](recordTrace(device, first.fails, { algorithm, maxSteps })));
  });

function dieNamed(dies: Iterable<Die>, name: string, path: string): Die {
  for (const die of dies) if (die.name === name) return die;
  throw new Failure(`${labelOf(path)}: there is no die named "${printable(name)}"`);
}

async function explainEach(device: Device, dies: Iterable<Die>, { die, json, maxSteps }: Options): Promise<void> {
  const solve = createSolver(device, { maxSteps });
  const progress = new Progress();
  let passed = 0;
  for (const { name, fails } of dies) {
    const show = (done: number): void => progress.update(() => `${printable(name)}: ${Math.round(100 * done)}%`);
    show(0);
    if (die === undefined && solve(fails).cost !== null) {
      passed++;
      continue;
    }
    const explanation = explain(device, fails, { maxSteps, onProgress: show });
    progress.clear();
    await print(json ? `${JSON.stringify({ die: name, ...explanation })}\n` : renderExplanation(name, explanation));
  }
  progress.clear();
  if (!json && passed > 0) await print(`Good or repairable: ${counted(passed, "die")}.\n`);
}
