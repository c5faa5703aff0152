// What the benchmark needs from the source that the library does not export.
import { readFileSync } from "node:fs";
import { lezer } from "@lezer/generator/rollup";
import { runnerImport } from "vite";
import { check } from "../../dist/node/index.js";

export const source = async (path) => (await runnerImport(`./src/${path}`, { plugins: [lezer()] })).module;
const { createGenerator } = await source("faults/models/generator.ts");
const { parseFaults } = await source("faults/models/spec.ts");

export function deviceAt(path, checker = check) {
  const read = (file) => readFileSync(file, "utf8");
  const { device, diagnostics } = checker(read(path), { path, read });
  if (!device) throw new Error(`${path}: ${diagnostics[0].message}`);
  return device;
}

/** The dies that `respare faults` writes. */
export function simulated(device, faults, count) {
  const draw = createGenerator(device, parseFaults(faults), 1);
  return Array.from({ length: count }, (_, at) => ({ name: `${at}`, ...draw(at) }));
}
