import { Command } from "commander";
import { analyse } from "../../model/analysis/analyse.ts";
import { print } from "../files.ts";
import { MODEL_HELP } from "../options.ts";
import { renderAnalysis } from "../render/analysis.ts";

export const analyseCommand = new Command("analyse")
  .description("show coverage, regions, partitions, spare area and fuse bits")
  .argument("<model>", MODEL_HELP)
  .option("--json", "print the whole analysis as JSON")
  .action(async (path: string, { json }: { json?: boolean }) => {
    const { readSoundModel } = await import("../model-file.ts");
    const { device } = await readSoundModel(path);
    const analysis = analyse(device);
    await print(json ? `${JSON.stringify(analysis)}\n` : renderAnalysis(analysis, device));
  });
