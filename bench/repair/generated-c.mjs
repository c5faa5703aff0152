// Builds a device's generated C and times its solve call.
import { execFile, execFileSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { generate } from "../../dist/node/index.js";
import { folder } from "../process.mjs";

const TIMER = fileURLToPath(new URL("timer.c", import.meta.url));
const STATUSES = ["good", "repaired", "unrepairable", "unsolved"];

export const compile = (cwd, ...args) =>
  promisify(execFile)(process.env.CC ?? "cc", ["-std=c99", "-O3", ...args], { cwd });

/** Gives the folder of the build, which holds `timer`, and with `driver` the program `repair` too. */
export async function build(device, { driver = false, generator = generate } = {}) {
  const place = mkdtempSync(join(folder, "c-"));
  const files = generator(device, { algorithm: "exact", target: "c" });
  for (const { path, text } of files) writeFileSync(join(place, path), text);
  await compile(place, "-c", "repair.c");
  await compile(place, "-I.", "repair.o", TIMER, "-o", "timer");
  const sources = files.map(({ path }) => path).filter((path) => /^(main|driver\w*)\.c$/.test(path));
  if (driver) await compile(place, "repair.o", ...sources, "-o", "repair");
  return place;
}

/** Compiling takes longer than timing, so it has two cores, and is over before any timing starts. */
export async function buildAll(devices, options) {
  const places = [];
  const waiting = devices.entries();
  const work = async () => {
    for (const [at, device] of waiting) places[at] = await build(device, options);
  };
  await Promise.all([work(), work()]);
  return places;
}

/** Times are microseconds of CPU. `results` ends early where the dies take more than `seconds`. */
export function timeC(place, dies, { maxSteps = 0, seconds = Number.POSITIVE_INFINITY, rounds = 2 } = {}) {
  const parts = dies.flatMap(({ fails }) => [Int32Array.of(fails.length / 3), fails]);
  const input = Buffer.concat(parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength)));
  const output = execFileSync(join(place, "timer"), [maxSteps, seconds, rounds].map(String), {
    input,
    maxBuffer: 2 ** 28,
  });
  const lines = `${output}`
    .trim()
    .split("\n")
    .map((line) => line.split(" ").map(Number));
  const [workspace, mean] = lines.pop();
  const results = lines.map(([time, code, optimal, cost, steps]) => {
    const status = STATUSES[code];
    if (!status) throw new Error(`The C refused a die, with status ${code}`);
    const passes = status === "good" || status === "repaired";
    return {
      time,
      status,
      steps,
      cost: passes ? cost : null,
      proved: status === "repaired" ? optimal === 1 : status !== "unsolved",
    };
  });
  return { mean, workspace, results };
}

/** The same, but throws unless every die is proved best or unrepairable. */
export function timeProved(place, dies, options) {
  const timed = timeC(place, dies, options);
  const open = timed.results.findIndex(({ proved }) => !proved);
  if (open >= 0) throw new Error(`The C leaves die ${dies[open].name} ${timed.results[open].status}, without proof`);
  return timed;
}
