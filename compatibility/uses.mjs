import { readFileSync } from "node:fs";
import { join } from "node:path";

const command = (line, status) => (desk) => desk.respare(line, status);

function configuration(desk) {
  desk.respare("generate device.rml --target config-json --out config");
  return readFileSync(join(desk.folder, "config/device.json"), "utf8");
}

function testerProgram(desk) {
  desk.respare("generate device.rml --out c");
  desk.run("cc", "-std=c99 -Wall -Wextra -Werror -pedantic -Ic tester.c c/repair.c -o tester".split(" "));
  return desk.run("./tester", []);
}

const packageInC = (model, lot) => (desk) => {
  desk.respare(`generate ${model}.rml --package exact-c.zip --out ${model}`);
  desk.run("make", ["-C", model, "CFLAGS=-std=c99 -Wall -Wextra -Werror -pedantic"]);
  return desk.run(`${model}/repair`, [lot]);
};

const embedded = (generator) => (desk) => {
  desk.respare(`generate device.rml ${generator} --out .`);
  return desk.typescript("embedder.mts");
};

const SIMULATE = "--faults poisson:mean=3 --dies 200 --seed 5 --jobs 1 --json";

/**
 * What users do with the release, by the file in release/printed that holds its output.
 * A use in a folder other than `core` needs the extension of that name.
 */
export const USES = {
  "core/algorithms.json": command("algorithms --json"),
  "core/analyse.json": command("analyse device.rml --json"),
  "core/check.json": command("check faulty.rml --json", 1),
  "core/explain.jsonl": command("explain device.rml lot.csv --json"),
  "core/export.json": command("export device.rml --to json"),
  "core/faults.csv": command("faults device.rml --faults poisson:mean=2,row=0.2 --dies 8 --seed 5"),
  "core/generate.json": configuration,
  "core/repair.jsonl": command("repair device.rml lot.csv --json"),
  "core/repair-shapes.jsonl": command("repair shapes.rml shapes.csv --json"),
  "core/simulate.json": command(`simulate die.rml --worth ${SIMULATE}`),
  "core/verify.json": command("verify device.rml lot.csv tester.jsonl --json", 1),
  "core/mapping.jsonl": command("repair device.rml words.log --mapping words.mapping.json --json"),
  "core/study.json": command("simulate device.study.json --jobs 1 --json"),
  "core/shards.json": command("merge shard-1.json shard-2.json --json"),
  "core/package-in-c.jsonl": packageInC("device", "lot.csv"),
  "core/package-in-c-shapes.jsonl": packageInC("shapes", "shapes.csv"),
  "core/package-in-typescript.jsonl": embedded("--package exact-typescript.zip"),
  "core/typescript-program.jsonl": embedded("--target typescript"),
  "core/c-program.txt": testerProgram,
  "core/library-program.jsonl": (desk) => desk.typescript("program.mts"),
  "stacks/stack.json": command("stack die.rml dies.csv --json"),
  "stacks/block-swap.jsonl": command("repair layers.rml layers.csv --algorithm block-swap --set blocks=2 --json"),
  "arrays/mesh.jsonl": command("mesh die.rml dies.csv --die d --json"),
  "march/march.csv": command("march die.rml injected.csv"),
  "salvage/salvage.jsonl": command("salvage device.rml lot.csv --json"),
  "salvage/simulate.json": command(`simulate device.rml --salvage ${SIMULATE}`),
};
