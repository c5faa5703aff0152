import type { Command } from "commander";
import { decodeText } from "../../base/decode.ts";
import { audit } from "../../repair/audit/audit.ts";
import { algorithmNamed, createBareSolver } from "../../repair/create-solver.ts";
import { EXIT } from "../failure.ts";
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
import { renderAudit, renderLineErrors } from "../render/audit.ts";
import { readSmallFile } from "../small-file.ts";

const MOST_MEGABYTES = 256;

const OTHER_POLICY =
  "\nThe best repair is taken to leave the fewest faults to ECC. If the program saves spares, add --set ecc=fewest-spares.\n";

export const verifyCommand = lotCommand("verify", "<fails>")
  .description("judge another program's repairs, and the yield that it loses")
  .argument("<results>", "JSON lines or a table, with each die's repairs or its fuse image, or - for standard input")
  .addOption(priorOption())
  .addOption(holdOption())
  .addOption(setOption("exact, such as ecc=fewest-spares"))
  .addOption(maxStepsOption("the best repair of a die"))
  .option("--json", "print the findings as JSON")
  .action(
    async (
      modelPath: string,
      failsPath: string,
      resultsPath: string,
      options: LotFlags & InsertionFlags,
      command: Command,
    ) => {
      const settings = settingsOf(command, algorithmNamed("exact").options);
      const { readSoundModel } = await import("../model-file.ts");
      const { device } = await readSoundModel(modelPath, options);
      const results = decodeText(await readSmallFile(resultsPath, "a file of results", MOST_MEGABYTES));
      const { readInsertion } = await import("../insertion.ts");
      const progress = new Progress();
      const dies = [...(await readInsertion(device, [failsPath], progress, options)).dies];
      const solve = createBareSolver(device, { maxSteps: options.maxSteps, options: settings });
      let judged = 0;
      const report = audit(
        device,
        dies,
        results,
        (fails, die) => {
          judged++;
          progress.update(() => `Judging die ${judged} of ${dies.length}`);
          return solve(fails, die);
        },
        settings,
      );
      progress.clear();

      const { errors, verdicts } = report;
      if (errors.length + verdicts.illegal + verdicts.missing > 0) process.exitCode = EXIT.faultyInput;
      process.stderr.write(renderLineErrors(labelOf(resultsPath), errors));
      if (options.json) await print(`${JSON.stringify(report)}\n`);
      else if (errors.length === 0 || report.yield.dies > 0) await print(renderAudit(report));
      const byDefault = !command.opts().set && device.memories.some(({ ecc }) => ecc);
      if (!options.json && byDefault && verdicts.costly > 0) await print(OTHER_POLICY);
    },
  );
