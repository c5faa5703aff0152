import { type Command, Option } from "commander";
import { amount } from "../../base/figures.ts";
import { type Die, labelOf as resultLabelOf } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { algorithmNamed, createSolver } from "../../repair/create-solver.ts";
import { type Explanation, explain } from "../../repair/explain/explain.ts";
import { LpRefusal } from "../../repair/explain/lp/size.ts";
import { describeFailure } from "../../repair/explain/sentences.ts";
import { decisiveFails } from "../../repair/faulty-copies.ts";
import type { OptionValues } from "../../repair/settings.ts";
import { TRACE_DIAGRAMS, type TraceDiagram } from "../../repair/traces/dot.ts";
import { recordTrace } from "../../repair/traces/record-trace.ts";
import { TRACED_ALGORITHMS, type TracedAlgorithm } from "../../repair/traces/trace-data.ts";
import { refuseDies } from "../die-refusal.ts";
import { Failure } from "../failure.ts";
import { labelOf, print } from "../files.ts";
import {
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
import { MORE_STEPS, printable } from "../render/text.ts";

interface Options extends LotFlags, InsertionFlags {
  die?: string;
  lp?: boolean;
  trace?: TraceDiagram;
  algorithm?: TracedAlgorithm;
}

const MOST_FAILURES = 200;

/** The conflict's failures follow the sentence that introduces them. */
function renderExplanation(die: string, { status, conflict, irreducible, undecided, sentences }: Explanation): string {
  const [first, ...rest] = sentences;
  const failures = conflict.length > 1 ? conflict.map((failure) => `  ${describeFailure(failure)}`) : [];
  const others = failures.splice(MOST_FAILURES).length;
  if (others > 0) failures.push(`  and ${amount(others, "other")}; --json lists them all`);
  const gaveUp = status === "unrepairable" && (!irreducible || undecided.length > 0);
  const body = [first, ...failures, ...rest, ...(gaveUp ? [MORE_STEPS] : [])].map((line) => `  ${line}\n`);
  return `${printable(die)}: ${status}\n${body.join("")}\n`;
}

export const explainCommand = lotCommand("explain", "<fails...>")
  .description("say why dies cannot be repaired, or trace the repair of one, or write its problem for another solver")
  .option("--die <name>", "take only this die")
  .addOption(priorOption())
  .addOption(holdOption())
  .addOption(setOption("exact, or of the algorithm that is traced"))
  .addOption(maxStepsOption("each search"))
  .option("--json", "print a line of JSON for each explanation")
  .addOption(
    new Option("--lp", "print one die's problem in LP format, for any solver to check").conflicts([
      "json",
      "trace",
      "maxSteps",
    ]),
  )
  .addOption(
    new Option("--trace <diagram>", "print a diagram of one die's repair as DOT")
      .choices(Object.keys(TRACE_DIAGRAMS))
      .conflicts("json"),
  )
  .addOption(
    new Option("--algorithm <name>", "the algorithm to trace; the first by default").choices(TRACED_ALGORITHMS),
  )
  .action(async (modelPath: string, failPaths: string[], options: Options, command: Command) => {
    const { die, lp, trace, algorithm, maxSteps } = options;
    if (algorithm && !trace) command.error("error: --algorithm needs --trace, as explanations always come from exact");
    const chosen = algorithmNamed(trace ? (algorithm ?? TRACED_ALGORITHMS[0]) : "exact");
    const settings = settingsOf(command, chosen.options);
    const { readSoundModel } = await import("../model-file.ts");
    const { device } = await readSoundModel(modelPath, options);
    const { readInsertion } = await import("../insertion.ts");
    const { dies: all } = await readInsertion(device, failPaths, new Progress(), options);
    const lot = failPaths.map(labelOf).join(", ");
    const dies = die === undefined ? all : [dieNamed(all, die, lot)];
    if (!trace && !lp) return explainEach(device, dies, options, settings);

    const [first, second] = dies;
    if (!first) throw new Failure(`${lot}: there is no die to ${trace ? "trace" : "write"}`);
    if (second) command.error(`error: ${trace ? "a trace" : "an LP file"} is of one die; choose it with --die`);
    if (!trace) return printProblem(device, first, settings);
    refuseDies(chosen.name, chosen.accepts, device, [first], "Such a die can be explained, but not traced.");
    await print(TRACE_DIAGRAMS[trace](recordTrace(device, first.fails, { algorithm, maxSteps, options: settings })));
  });

async function printProblem(device: Device, die: Die, options: OptionValues): Promise<void> {
  const { lpProblemOf } = await import("../../repair/explain/lp/problem.ts");
  try {
    await print(lpProblemOf(device, die, options).text);
  } catch (error) {
    if (!(error instanceof LpRefusal)) throw error;
    const advice = "Try part of its faults, such as one bank's: if those have no repair, nor has the die";
    throw new Failure(printable(`the problem of die "${die.name}" is too large for --lp: ${error.message}. ${advice}`));
  }
}

function dieNamed(dies: Iterable<Die>, name: string, lot: string): Die {
  for (const die of dies) if (die.name === name) return die;
  throw new Failure(`${lot}: there is no die named "${printable(name)}"`);
}

async function explainEach(
  device: Device,
  dies: Iterable<Die>,
  { die, json, maxSteps }: Options,
  options: OptionValues,
): Promise<void> {
  // Any repair shows that there is nothing to explain.
  const ecc = options.ecc === "spares-only" ? options.ecc : "fewest-spares";
  const solve = createSolver(device, { maxSteps, options: { ...options, ecc } });
  const progress = new Progress();
  let passed = 0;
  for (const each of dies) {
    const { name, fails, weak, prior, hold } = each;
    const show = (done: number): void => progress.update(() => `${printable(name)}: ${Math.round(100 * done)}%`);
    show(0);
    // A weak cell in an earlier copy is a memory's, and only the solver can tell it from one in a free copy.
    const decisive = prior?.length ? { fails, weak } : { fails: decisiveFails(device, fails, each) };
    if (die === undefined && solve(decisive.fails, { weak: decisive.weak, prior, hold }).cost !== null) {
      passed++;
      continue;
    }
    const explanation = explain(device, fails, { weak, prior, hold, maxSteps, options, onProgress: show });
    progress.clear();
    await print(
      json ? `${JSON.stringify({ ...resultLabelOf(each), ...explanation })}\n` : renderExplanation(name, explanation),
    );
  }
  progress.clear();
  if (!json && passed > 0) await print(`Good or repairable: ${amount(passed, "die")}.\n`);
}
