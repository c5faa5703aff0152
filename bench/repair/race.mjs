// `exact` against the faster of two general solvers: the C's solve call, the C's whole process and the engine's.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { folder } from "../process.mjs";
import { timeProcess } from "./clock.mjs";
import { timeEngine } from "./engine.mjs";
import { timeGeneralSolvers } from "./general-solvers.mjs";
import { buildAll, timeProved } from "./generated-c.mjs";
import { source } from "./source.mjs";
import { figure, printTable } from "./table.mjs";

const { TIMED, lotOf } = await source("repair/testing/workloads.ts");
const { writeFails } = await source("faults/write.ts");

const DIES = 10_000;
const MOST_CELLS = 2e6;

function race(name, place, most) {
  const workload = TIMED[name];
  const cellsADie = lotOf(workload, 20, 1).dies.reduce((sum, { fails }) => sum + fails.length / 3, 0) / 20;
  const { device, dies } = lotOf(workload, Math.min(most, Math.round(MOST_CELLS / cellsADie)), 1);
  const { mean: call, results } = timeProved(place, dies);
  const engine = timeEngine(device, dies);
  if (results.some(({ cost }, at) => cost !== engine.costs[at]))
    throw new Error(`${name}: the C and the engine disagree`);
  const { glpk, highs } = timeGeneralSolvers(name, device, dies, engine.costs);
  writeFileSync(join(folder, "lot.rml"), workload.model);
  writeFileSync(join(folder, "lot.csv"), writeFails(device, dies));
  const processes = [
    timeProcess(join(place, "repair"), "lot.csv"),
    timeProcess(process.execPath, resolve("dist/node/cli.js"), "repair", "lot.rml", "lot.csv", "--json"),
  ].map((time) => time / dies.length);
  const worst = Math.max(...results.map(({ time }) => time));
  return {
    name,
    ratios: [call, ...processes].map((time) => Math.min(glpk, highs) / time),
    times: [glpk, highs, call, worst, engine.mean, ...processes],
  };
}

export async function run({ wanted, dies = DIES }) {
  const names = Object.keys(TIMED).filter(wanted);
  const places = await buildAll(
    names.map((name) => lotOf(TIMED[name], 0, 1).device),
    { driver: true },
  );
  const raced = names.map((name, at) => race(name, places[at], dies)).sort((a, b) => a.ratios[0] - b.ratios[0]);
  printTable(
    ["Times as fast as the faster peer", "C solve call", "C process", "Engine process"],
    raced.map(({ name, ratios }) => [name, ...ratios.map(figure)]),
  );
  printTable(
    ["µs a die", "GLPK", "HiGHS", "C call", "Its worst die", "Engine call", "C process", "Engine process"],
    raced.map(({ name, times }) => [name, ...times.map(figure)]),
  );
}
