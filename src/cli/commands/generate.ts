import { join } from "node:path";
import { Command, Option } from "commander";
import { ALGORITHMS } from "../../repair/algorithms.ts";
import { print, save } from "../files.ts";
import { algorithmOption, MODEL_HELP } from "../options.ts";
import { counted } from "../render/text.ts";

const TARGETS = [...new Set(ALGORITHMS.flatMap(({ targets }) => targets))];

export const generateCommand = new Command("generate")
  .description("generate repair code for a model")
  .argument("<model>", MODEL_HELP)
  .addOption(algorithmOption())
  .addOption(new Option("--target <language>", "the language of the code").choices(TARGETS).default("c"))
  .requiredOption("--out <folder>", "where the files go")
  .action(async (path: string, { algorithm, target, out }: { algorithm: string; target: string; out: string }) => {
    const { readSoundModel } = await import("../model-file.ts");
    const { device } = await readSoundModel(path);
    const { generate } = await import("../../codegen/generate.ts");
    const files = generate(device, { algorithm, target });
    for (const file of files) await save(join(out, file.path), file.text);
    await print(`Wrote ${counted(files.length, "file")} to ${out}\n`);
  });
