import { InvalidArgumentError, Option } from "commander";
import { refuseDies } from "../../../cli/die-refusal.ts";
import { Failure, WrongUsage } from "../../../cli/failure.ts";
import { labelOf, print } from "../../../cli/files.ts";
import { type LotFlags, lotCommand, MODEL_HELP, maxStepsOption, wholeNumber } from "../../../cli/options.ts";
import { Progress } from "../../../cli/progress.ts";
import { printable } from "../../../cli/render/text.ts";
import { asUsage } from "../../../cli/usage.ts";
import { FIRST_FEATURES } from "../../../faults/features.ts";
import type { BondOptions } from "../bonding/bond.ts";
import type { Margins } from "../bonding/margins.ts";
import { MAX_LAYERS, SCOPES } from "../model/sharing.ts";
import { stackRefusal, withoutFuses } from "../model/stack-context.ts";

interface Options extends BondOptions, LotFlags {
  vias?: boolean;
  csv?: boolean;
}

export const stackCommand = lotCommand("stack", "<fails...>", `the model of one die: ${MODEL_HELP}`)
  .description("choose which dies to bond into stacks that share spares")
  .option("--layers <number>", "dies in a stack", wholeNumber(2, MAX_LAYERS), 2)
  .addOption(new Option("--scope <scope>", "which layers share spares").choices(SCOPES).default("all"))
  .option("--group <number>", "layers to a group, with --scope groups", wholeNumber(1, MAX_LAYERS))
  .option("--local <number>", "copies of each spare that serve only their own layer", wholeNumber(0))
  .option("--margins <rows,columns,total>", "spares to keep in each block position for bonding faults", marginsOf)
  .addOption(maxStepsOption("a die or a stack"))
  .option("--json", "print the stacks, their repairs and the unused dies as JSON")
  .addOption(new Option("--csv", "print a line of CSV for each repair").conflicts("json"))
  .addOption(new Option("--vias", "add yield against via count").conflicts(["json", "csv"]))
  .action(async (modelPath: string, failPaths: string[], options: Options) => {
    if (options.group !== undefined && options.scope !== "groups") throw new WrongUsage("--group needs --scope groups");
    try {
      await print(await bondingOf(modelPath, failPaths, options));
    } catch (error) {
      throw error instanceof RangeError ? new Failure(printable(error.message)) : error;
    }
  });

function marginsOf(text: string): Margins {
  if (!/^\d{1,4}(,\d{1,4}){2}$/.test(text)) throw new InvalidArgumentError("Give three whole numbers, such as 1,1,2.");
  const [rows, columns, total] = text.split(",").map(Number);
  return { rows, columns, total };
}

async function bondingOf(modelPath: string, failPaths: string[], options: Options): Promise<string> {
  const { readSoundModel } = await import("../../../cli/model-file.ts");
  const { readLot } = await import("../../../cli/fail-file.ts");
  const { bondLot, checkLotSize, groupOf } = await import("../bonding/bond.ts");
  const { bondingCsv, bondingJson } = await import("../bonding/report.ts");
  const { viaCurve } = await import("../bonding/via-curve.ts");
  const { renderBonding, renderViaCurve } = await import("./render.ts");

  const { device } = await readSoundModel(modelPath, options);
  const refusal = stackRefusal(withoutFuses(device));
  if (refusal) throw new Failure(printable(`${labelOf(modelPath)}: ${refusal}`));
  asUsage(() => groupOf(device, options));
  const progress = new Progress();
  const { count, dies } = await readLot(device, failPaths, progress, options);
  checkLotSize(count);
  const lot = [...dies];
  refuseDies("Die matching", [...FIRST_FEATURES, "fuses"], device, lot);
  const tell = (stage: string, done: number, of: number): void => progress.update(() => `${stage}: ${done} of ${of}`);
  const bonding = bondLot(device, lot, options, tell);
  const curve = options.vias && count > 0 ? `\n${renderViaCurve(bonding, viaCurve(device, lot, options, tell))}` : "";
  progress.clear();
  for (const warning of bonding.warnings) console.error(`warning: ${warning}`);
  if (options.json) return bondingJson(bonding);
  return options.csv ? bondingCsv(device, bonding) : renderBonding(bonding) + curve;
}
