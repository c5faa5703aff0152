import { Command } from "commander";
import { ALGORITHMS } from "../../repair/algorithms.ts";
import { print } from "../files.ts";
import { table } from "../render/text.ts";

export const algorithmsCommand = new Command("algorithms")
  .description("list the repair algorithms")
  .option("--json", "print a JSON list")
  .action(({ json }: { json?: boolean }) => {
    if (json) return print(`${JSON.stringify(ALGORITHMS, ["name", "exact", "targets", "summary"])}\n`);
    const rows = ALGORITHMS.map((each) => [
      each.name,
      each.exact ? "yes" : "no",
      each.targets.join(", "),
      each.summary,
    ]);
    return print(table([["Name", "Exact", "Targets", "Summary"], ...rows]));
  });
