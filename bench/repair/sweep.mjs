// Takes each gallery model through the fault rates at which its yield falls from 90% to 10%, to find the hardest dies.
import { readdirSync } from "node:fs";
import { buildAll, timeC } from "./generated-c.mjs";
import { deviceAt, simulated } from "./source.mjs";
import { count, figure, mean, printTable } from "./table.mjs";

/** Lines force their spares and so make a die easier. The second mix has few. */
const MIXES = ["row=0.1,column=0.1,pair=0.2,cluster=0.1", "row=0.02,column=0.002,pair=0.2,cluster=0.05"];
const RATES = 5;
const DIES = 500;
/** For each rate, so that one slow model does not hold up the rest. */
const SECONDS = 1;
const TRIAL = { dies: 60, maxSteps: 20_000, seconds: 0.2, rounds: 0 };
const WORST_SHOWN = 5;

const specOf = (rate, mix) => `poisson:mean=${Number(rate.toPrecision(3))},${mix}`;

/** Mean counts of defects, evenly spaced from that of 90% yield to that of 10%. */
function ratesFor(device, place, mix) {
  const yields = new Map();
  const yieldAt = (rate) => {
    if (!yields.has(rate)) {
      const { results } = timeC(place, simulated(device, specOf(rate, mix), TRIAL.dies), TRIAL);
      // A die that the short trial leaves open may go either way.
      yields.set(rate, mean(results.map(({ status, cost }) => (status === "unsolved" ? 0.5 : Number(cost !== null)))));
    }
    return yields.get(rate);
  };
  const [first, last] = [0.9, 0.1].map((wanted) => {
    let high = 1;
    while (yieldAt(high) > wanted) high *= 2;
    let low = high === 1 ? 0 : high / 2;
    for (let halving = 0; halving < 5; halving++) {
      const middle = (low + high) / 2;
      if (yieldAt(middle) > wanted) low = middle;
      else high = middle;
    }
    return high;
  });
  return Array.from({ length: RATES }, (_, at) => first + ((last - first) * at) / (RATES - 1));
}

function sweepModel(name, device, place, dies) {
  const results = MIXES.flatMap((mix) =>
    ratesFor(device, place, mix).flatMap((rate) => {
      const faults = specOf(rate, mix);
      const timed = timeC(place, simulated(device, faults, dies), { seconds: SECONDS, rounds: 0 });
      return timed.results.map((result, at) => ({ ...result, rate, faults, die: at + 1 }));
    }),
  );
  return { name, results, worst: results.reduce((a, b) => (b.time > a.time ? b : a)) };
}

function rowOf({ name, results, worst }) {
  const most = (key) => results.reduce((value, result) => Math.max(value, result[key]), 0);
  const meanOf = (key) => figure(mean(results.map((result) => result[key])));
  const open = (wanted) => count(results.filter(({ status, proved }) => !proved && status === wanted).length);
  return [
    `\`${name}\``,
    `${figure(results[0].rate)} to ${figure(most("rate"))}`,
    count(results.length),
    meanOf("time"),
    figure(worst.time),
    meanOf("steps"),
    count(most("steps")),
    open("repaired"),
    open("unsolved"),
  ];
}

export async function run({ wanted, dies = DIES }) {
  const names = readdirSync("examples")
    .flatMap((file) => /^(.*)\.rml$/.exec(file)?.[1] ?? [])
    .filter(wanted);
  const devices = names.map((name) => deviceAt(`examples/${name}.rml`));
  const places = await buildAll(devices);
  const swept = names.map((name, at) => sweepModel(name, devices[at], places[at], dies));
  swept.sort((a, b) => b.worst.time - a.worst.time);
  printTable(
    ["Model", "Defects", "Dies", "Mean, µs", "Worst", "Mean steps", "Most", "Unproved", "Unsolved"],
    swept.map(rowOf),
  );
  const open = swept.flatMap(({ name, results }) => {
    const worst = results.find(({ status }) => status === "unsolved") ?? results.find(({ proved }) => !proved);
    return worst ? [{ name, worst }] : [];
  });
  console.log("The slowest dies, and any left open. Each is the last that its command writes.\n");
  for (const { name, worst } of [...swept.slice(0, WORST_SHOWN), ...open]) {
    const verdict = `${worst.status}${worst.proved ? "" : " without proof"}, ${figure(worst.time)} µs, ${count(worst.steps)} steps`;
    console.log(`    respare faults examples/${name}.rml --faults ${worst.faults} --dies ${worst.die} # ${verdict}`);
  }
  if (open.length > 0) process.exitCode = 1;
}
