import { Option } from "commander";
import { shortList } from "../../../base/words.ts";
import { refuseDies } from "../../../cli/die-refusal.ts";
import { Failure, WrongUsage } from "../../../cli/failure.ts";
import { labelOf, print } from "../../../cli/files.ts";
import { lotCommand, type ModelFlags, type ReadFlags } from "../../../cli/options.ts";
import { Progress } from "../../../cli/progress.ts";
import { printable } from "../../../cli/render/text.ts";
import { labelOf as resultLabelOf } from "../../../faults/die.ts";
import { FIRST_FEATURES } from "../../../faults/features.ts";
import type { Device } from "../../../model/device.ts";
import { flatName } from "../../../model/flat-name.ts";
import { captionOf, type Degraded, degrade, STAGES } from "../degraded/degrade.ts";
import { type Mesh, meshOf, meshRefusal } from "../degraded/mesh.ts";
import { meshSvg } from "../degraded/picture.ts";

interface Flags extends ReadFlags, ModelFlags {
  memory?: string;
  die?: string;
  json?: boolean;
  svg?: boolean;
}

function renderMesh(die: string, mesh: Mesh, degraded: Degraded): string {
  const captions = STAGES.map((stage) => `${captionOf(mesh, degraded, stage)}.`);
  return `${printable(die)}: ${mesh.height} × ${mesh.width} elements. ${captions.join(" ")}\n`;
}

function memoryOf({ memories }: Device, wanted: string | undefined): number {
  const names = memories.map(({ name }) => name);
  if (wanted === undefined && names.length === 1) return 0;
  const found = names.findIndex((name) => name === wanted || flatName(name) === wanted);
  if (found < 0) throw new WrongUsage(`choose the mesh with --memory: ${shortList(names, "or")}`);
  return found;
}

export const meshCommand = lotCommand("mesh", "<fails>")
  .description("route the largest logical array through a faulty mesh")
  .option("--memory <name>", "the memory to take as the mesh, where there are several")
  .option("--die <name>", "take only this die")
  .option("--json", "print a line of JSON for each die")
  .addOption(new Option("--svg", "draw one die, before and after").conflicts("json"))
  .action(async (model: string, path: string, flags: Flags) => {
    const { device } = await (await import("../../../cli/model-file.ts")).readSoundModel(model, flags);
    const memory = memoryOf(device, flags.memory);
    const refusal = meshRefusal(device.memories[memory]);
    if (refusal) throw new Failure(`${labelOf(model)}: ${refusal}`);
    const all = await (await import("../../../cli/fail-file.ts")).readDies(device, path, new Progress(), flags);
    const dies = all.filter(({ name }) => name === (flags.die ?? name));
    if (dies.length === 0) {
      throw new Failure(printable(`${labelOf(path)}: there is no die${flags.die ? ` named "${flags.die}"` : ""}`));
    }
    if (flags.svg && dies.length > 1) throw new WrongUsage("a picture is of one die; choose it with --die");
    refuseDies("Mesh routing", [...FIRST_FEATURES, "fuses"], device, dies);
    for (const die of dies) {
      const { name, fails } = die;
      const mesh = meshOf(device, memory, fails);
      const degraded = degrade(mesh);
      if (flags.json) await print(`${JSON.stringify({ ...resultLabelOf(die), ...degraded })}\n`);
      else await print(flags.svg ? meshSvg(mesh, degraded) : renderMesh(name, mesh, degraded));
    }
  });
