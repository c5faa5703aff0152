// What a limit costs, on the dies whose best repair it forbids.
import { timeEngine } from "./engine.mjs";
import { buildAll, timeProved } from "./generated-c.mjs";
import { source } from "./source.mjs";
import { figure, printTable } from "./table.mjs";

const { LIMITED, lotOf } = await source("repair/testing/workloads.ts");

async function rowOf(name, count) {
  const { device, dies } = lotOf(LIMITED[name], count, 1);
  const devices = [device, { ...device, limits: [] }];
  const [costs, freeCosts] = devices.map((each) => timeEngine(each, dies).costs);
  const bound = dies.filter((_, at) => costs[at] !== freeCosts[at]);
  const saved = dies.filter((_, at) => costs[at] !== freeCosts[at] && costs[at] !== null);
  const inC = (await buildAll(devices)).map((place) => timeProved(place, bound));
  const inEngine = devices.map((each) => timeEngine(each, bound));
  const ratios = [inC, inEngine].map(([limited, free]) => limited.mean / free.mean);
  return [name, ...[bound.length, saved.length, ...ratios].map(figure)];
}

export async function run({ wanted, dies = 3000 }) {
  const rows = [];
  for (const name of Object.keys(LIMITED).filter(wanted)) rows.push(await rowOf(name, dies));
  printTable(["32 banks under", "Dies that it binds", "Still repaired", "Time against no limit, C", "Engine"], rows);
}
