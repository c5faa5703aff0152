import { join } from "node:path";
import { Command, Option } from "commander";
import { amount } from "../../base/figures.ts";
import { listOf } from "../../base/words.ts";
import type { GeneratedFile, GenerateOptions } from "../../codegen/generate.ts";
import { PackageError } from "../../codegen/packages/error.ts";
import { readManifest } from "../../codegen/packages/manifest.ts";
import { DEFAULT_PREFIX, prefixProblem } from "../../codegen/prefix.ts";
import { hasAlgorithm, TARGET_NAMES } from "../../codegen/targets.ts";
import { ALGORITHMS } from "../../repair/algorithms.ts";
import { algorithmNamed, refusalOf } from "../../repair/create-solver.ts";
import { destinationOf } from "../destination.ts";
import { Failure, WrongUsage } from "../failure.ts";
import { labelOf, print } from "../files.ts";
import { algorithmOption, MODEL_HELP, paramOption, setOption, settingsOf } from "../options.ts";
import { printable } from "../render/text.ts";
import { save } from "../save.ts";

interface Flags {
  algorithm: string;
  target: string;
  package?: string;
  prefix?: string;
  out: string;
}

function checkPrefix(command: Command, target: string): void {
  const problem = prefixProblem(command.opts<Flags>().prefix ?? DEFAULT_PREFIX, target);
  if (problem) throw new WrongUsage(problem);
}

async function generateFor(model: string, command: Command, options: GenerateOptions): Promise<GeneratedFile[]> {
  const { readSoundModel } = await import("../model-file.ts");
  const { device } = await readSoundModel(model, command.opts());
  const refusal = options.algorithm && refusalOf(options.algorithm, device);
  if (refusal) throw new Failure(`${labelOf(model)}: ${printable(refusal)}`);
  const { generate } = await import("../../codegen/generate.ts");
  try {
    return generate(device, { ...options, prefix: command.opts<Flags>().prefix });
  } catch (error) {
    // The faults of a user's own package are told with its path.
    if (!(error instanceof PackageError) || options.package) throw error;
    throw new Failure(`${labelOf(model)}: ${printable(error.message)}`);
  }
}

function mismatchOf(algorithm: string, targets: readonly string[], target: string): string {
  const able = ALGORITHMS.filter((each) => each.targets.includes(target)).map(({ name }) => name);
  const another = `For ${target}, use --algorithm ${listOf(able, "or")}.`;
  if (targets.length === 0) return `${algorithm} runs only in Respare itself. ${another}`;
  return `${algorithm} has no target ${target}, only ${listOf(targets, "and")}. ${another}`;
}

async function fromBuiltIn(model: string, { algorithm, target }: Flags, command: Command): Promise<GeneratedFile[]> {
  checkPrefix(command, target);
  if (!hasAlgorithm(target)) return generateFor(model, command, { target, options: settingsOf(command, []) });
  const { targets, options } = algorithmNamed(algorithm);
  if (!targets.includes(target)) throw new WrongUsage(mismatchOf(algorithm, targets, target));
  return generateFor(model, command, { algorithm, target, options: settingsOf(command, options) });
}

async function fromPackage(model: string, path: string, out: string, command: Command): Promise<GeneratedFile[]> {
  const { packageFailure, readPackage, checkDestinations } = await import("../package-files.ts");
  try {
    const sources = await readPackage(path);
    const manifest = readManifest(sources);
    checkPrefix(command, manifest.target);
    const options = settingsOf(command, manifest.options);
    const files = await generateFor(model, command, { package: sources, options });
    await checkDestinations(
      out,
      files.map((file) => file.path),
    );
    return files;
  } catch (error) {
    throw error instanceof PackageError ? packageFailure(path, error) : error;
  }
}

export const generateCommand = new Command("generate")
  .description("generate repair code, a tester configuration or a report")
  .argument("<model>", MODEL_HELP)
  .addOption(paramOption())
  .addOption(algorithmOption())
  .addOption(new Option("--target <target>", "what to generate").choices(TARGET_NAMES).default("c"))
  .addOption(
    new Option("--package <path>", "generate with your own package, a folder or a zip").conflicts([
      "algorithm",
      "target",
    ]),
  )
  .addOption(setOption())
  .option("--prefix <name>", "what public names in C start with, in place of respare")
  .requiredOption("--out <folder>", "where the files go")
  .action(async (model: string, flags: Flags, command: Command) => {
    const files = await (flags.package === undefined
      ? fromBuiltIn(model, flags, command)
      : fromPackage(model, flags.package, flags.out, command));
    // One file that is refused must not leave old and new code mixed.
    for (const file of files) destinationOf(join(flags.out, file.path));
    for (const file of files) await save(join(flags.out, file.path), file.text);
    await print(`Wrote ${amount(files.length, "file")} to ${flags.out}\n`);
  });
