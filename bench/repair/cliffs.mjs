// Two lots that are far harder than their devices' usual dies, beside another build of Respare in the same run.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as current from "../../dist/node/index.js";
import { timeEngine } from "./engine.mjs";
import { build, timeC, timeProved } from "./generated-c.mjs";
import { deviceAt, simulated } from "./source.mjs";
import { figure, printTable } from "./table.mjs";

const CLIFFS = {
  "section fuses": {
    model: "bench/repair/section-fuses.rml",
    faults: "poisson:mean=70,row=0.1,pair=0.2",
    inC: 100,
    inEngine: 25,
  },
  "16 Gbit": {
    model: "examples/16-gbit.rml",
    faults: "poisson:mean=900,row=0.1,column=0.01,cluster=0.1,pair=0.2",
    inC: 200,
    inEngine: 100,
  },
};

async function rowsOf(name, other, most) {
  const { model, faults, inC, inEngine } = CLIFFS[name];
  const [before, now] = await Promise.all(
    [other, current].map(async ({ check, generate, createSolver }) => {
      const device = deviceAt(model, check);
      return { device, createSolver, place: await build(device, { generator: generate }) };
    }),
  );
  const dies = simulated(now.device, faults, Math.min(inC, most));
  const c = [timeC(before.place, dies, { rounds: 0 }), timeProved(now.place, dies, { rounds: 0 })];
  if (c[0].results.some(({ proved, cost }, at) => proved && cost !== c[1].results[at].cost))
    throw new Error(`${name}: the two builds disagree`);
  const engine = [before, now].map(({ device, createSolver }) =>
    timeEngine(device, dies.slice(0, inEngine), {}, createSolver),
  );
  return Object.entries({ C: c, engine }).map(([solver, [slow, quick]]) => [
    `${name}, ${solver}`,
    ...[slow.mean, quick.mean, slow.mean / quick.mean].map(figure),
  ]);
}

export async function run({ wanted, against, dies = Number.POSITIVE_INFINITY }) {
  const other = await import(pathToFileURL(resolve(against, "dist/node/index.js")));
  const rows = [];
  for (const name of Object.keys(CLIFFS).filter(wanted)) rows.push(...(await rowsOf(name, other, dies)));
  printTable(["Hard lot", "Other build, µs a die", "This build", "Times as fast"], rows);
}
