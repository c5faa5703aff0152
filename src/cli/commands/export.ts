import { Command, Option } from "commander";
import { EXPORTS, type ExportFormat } from "../../diagram/exports.ts";
import { readSource } from "../../language/edits/source.ts";
import { MODEL_HELP, type ModelFlags, outOption, paramOption } from "../options.ts";
import { deliver } from "../save.ts";

export const exportCommand = new Command("export")
  .description("print a model in another form")
  .argument("<model>", MODEL_HELP)
  .addOption(paramOption())
  .addOption(new Option("--to <form>", "what to export").choices(Object.keys(EXPORTS)).makeOptionMandatory())
  .addOption(outOption())
  .action(async (path: string, { to, out, param }: ModelFlags & { to: ExportFormat; out?: string }) => {
    const { readSoundModel } = await import("../model-file.ts");
    const { device, text, imported, parameters } = await readSoundModel(path, { param });
    const source = readSource(text, { path, read: (file) => imported.get(file) });
    const values = new Map(parameters.map(({ name, value }) => [name, value]));
    await deliver(EXPORTS[to].write(device, { source, parameters: values }), out);
  });
