// Run with `npm run build:node && node bench/simulate.mjs`. It times the whole command, start-up included.
import { spawnSync } from "node:child_process";
import { ROOT } from "../scripts/run.mjs";

const DIES = Number(process.argv[2] ?? 1e6);
const STUDY = ["simulate", "examples/rows-and-columns.rml", "--faults", "poisson:mean=6", "--json"];
const REPORT_USAGE = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())));`;

function measure(dies, jobs) {
  const args = ["--import", REPORT_USAGE, "dist/node/cli.js", ...STUDY, "--dies", `${dies}`, "--jobs", `${jobs}`];
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr);
  return {
    dies,
    jobs,
    repaired: JSON.parse(stdout).results[0].repaired,
    "dies/s": Math.round(dies / seconds),
    "dies/CPU s": Math.round((1e6 * dies) / (userCPUTime + systemCPUTime)),
    "peak MB": Math.round(maxRSS / 1024),
  };
}

const [one, two, long] = [measure(DIES, 1), measure(DIES, 2), measure(5 * DIES, 2)];
console.table([one, two, long]);
if (one.repaired !== two.repaired) throw new Error("One worker and two disagree.");
console.log(`One core: ${one["dies/s"]} dies a second. The target is 100000.`);
console.log(`Two cores: ${(two["dies/s"] / one["dies/s"]).toFixed(2)} times that. The target is near 2.`);
console.log(`Five times the dies: ${(long["peak MB"] / two["peak MB"]).toFixed(2)} times the memory. The target is 1.`);
