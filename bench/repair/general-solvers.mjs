// Times the solve calls of two general mixed-integer solvers, and checks their costs against Respare's.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import loadHighs from "highs";
import { folder } from "../process.mjs";
import { timeCall } from "./clock.mjs";
import { compile } from "./generated-c.mjs";
import { source } from "./source.mjs";
import { mean } from "./table.mjs";

const { leastCostOf, programFor } = await source("repair/testing/mip.ts");

const DIES = 100;
const WARM_UP = 3;
/** For each solver on each workload. A die that GLPK leaves open counts as solved, which is in its favour. */
const SECONDS = 1;

const highs = await loadHighs();
await compile(folder, fileURLToPath(new URL("glpk.c", import.meta.url)), "-lglpk", "-o", "glpk").catch(
  ({ message }) => {
    throw new Error(`The baseline needs GLPK's library and header, which Debian calls libglpk-dev.\n${message}`);
  },
);

function runHighs(programs) {
  for (const program of programs.slice(0, WARM_UP)) leastCostOf(highs, program);
  const results = [];
  for (let left = 1e6 * SECONDS; left > 0 && results.length < programs.length; left -= results.at(-1).time) {
    const { value: cost, time } = timeCall(() => leastCostOf(highs, programs[results.length]));
    results.push({ time, cost });
  }
  return results;
}

function runGlpk(files, method) {
  const output = execFileSync(join(folder, "glpk"), [method, `${SECONDS}`, ...files], {
    cwd: folder,
    encoding: "utf8",
  });
  return output
    .trim()
    .split("\n")
    .map((line) => {
      const [time, cost] = line.split(" ");
      return { time: Number(time), cost: cost === "none" ? null : Number(cost), isOpen: cost === "open" };
    });
}

/** Mean microseconds a die. GLPK's is that of the quicker of its two methods. */
export function timeGeneralSolvers(name, device, dies, costs) {
  const posed = dies
    .slice(0, DIES)
    .map(({ fails }, die) => ({ die, program: programFor(device, fails) }))
    .filter(({ program }) => program);
  for (const { die, program } of posed) writeFileSync(join(folder, `${die}.lp`), `${program}\n`);
  const files = posed.map(({ die }) => `${die}.lp`);
  const checked = (solver, results) => {
    for (const [at, { cost, isOpen }] of results.entries()) {
      const { die } = posed[at];
      if (!isOpen && cost !== costs[die])
        throw new Error(`${name}, die ${die}: ${solver} finds a cost of ${cost}, and Respare ${costs[die]}`);
    }
    return mean(results.map(({ time }) => time));
  };
  return {
    glpk: Math.min(...["presolve", "direct"].map((method) => checked("GLPK", runGlpk(files, method)))),
    highs: checked("HiGHS", runHighs(posed.map(({ program }) => program))),
  };
}
