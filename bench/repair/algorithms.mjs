// What two classic algorithms take and repair on the same workloads, beside `exact`, all in the engine.
import { timeEngine } from "./engine.mjs";
import { source } from "./source.mjs";
import { figure, printTable } from "./table.mjs";

const { TIMED, lotOf } = await source("repair/testing/workloads.ts");

const DIES = 1000;
/** Best-first search does not finish on most of these, so it gets few dies, and some tens of milliseconds for each. */
const BEST_FIRST = { algorithm: "branch-and-bound", maxSteps: 100_000 };
const BEST_FIRST_DIES = 100;
const GREEDY = { algorithm: "most-repair", options: { order: "fullest-line" } };

const repaired = (costs) => costs.filter((cost) => cost !== null).length;

function rowOf(name, count) {
  const { device, dies } = lotOf(TIMED[name], count, 1);
  const exact = timeEngine(device, dies);
  const others = [timeEngine(device, dies, GREEDY), timeEngine(device, dies.slice(0, BEST_FIRST_DIES), BEST_FIRST)];
  const rateOf = (costs) => `${Math.round((100 * repaired(costs)) / repaired(exact.costs.slice(0, costs.length)))}%`;
  return [name, figure(exact.mean), ...others.flatMap(({ mean, costs }) => [figure(mean), rateOf(costs)])];
}

export function run({ wanted, dies = DIES }) {
  printTable(
    ["Workload", "`exact`, µs", "`most-repair`", "Repair rate", "`branch-and-bound`", "Repair rate"],
    Object.keys(TIMED)
      .filter(wanted)
      .map((name) => rowOf(name, dies)),
  );
}
