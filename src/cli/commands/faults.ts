import { Command } from "commander";
import { outOption } from "../options.ts";
import { Progress } from "../progress.ts";
import { addFaultOptions, type FaultFlags } from "../studies/options.ts";
import { deliverWhole } from "../studies/whole-file.ts";

export const faultsCommand = addFaultOptions(new Command("faults"))
  .description("write a lot of simulated dies as a fail file")
  .addOption(outOption())
  .action(async (path: string, flags: FaultFlags & { out?: string }) => {
    const { readJob } = await import("../studies/read-job.ts");
    const { lotOf } = await import("../studies/lot.ts");
    const onScreen = process.stdout.isTTY && (flags.out ?? "-") === "-";
    await deliverWhole(lotOf(await readJob(path, flags), onScreen ? undefined : new Progress()), flags.out);
  });
