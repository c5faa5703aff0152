import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { WHOLE } from "../faults/die.ts";
import { writeFails } from "../faults/write.ts";
import { createSolver } from "../repair/create-solver.ts";
import { JSON_LINES } from "../repair/export/results.ts";
import { scoreOf } from "../repair/testing/leaving.ts";
import { bestRepair } from "../repair/testing/oracle.ts";
import { VARIANTS } from "../repair/testing/variants.ts";
import { generate } from "./generate.ts";
import { compile } from "./testing/compile.ts";
import { expectDriverToAgree, laterDies, withSpoiledPriors } from "./testing/later-insertions.ts";
import { leanLot, lotFor, plainLot } from "./testing/lots.ts";

/** No result tells its steps, so they are read from the budget that was made last. */
const latest = vi.hoisted(() => ({ budget: { steps: 0 } }));
vi.mock("../repair/budget.ts", async (original) => {
  const real = await original();
  class Budget extends real.Budget {
    constructor(...given) {
      super(...given);
      // The fallback's own allowance has no listener.
      if (given.length === 2) latest.budget = this;
    }
  }
  return { ...real, Budget };
});

const MAIN = { path: "main.c", text: readFileSync(new URL("testing/steps.c", import.meta.url), "utf8") };

const counted = (cells) => `${cells.length / 3} ${cells.join(" ")}`;

/** What steps.c prints for each die. */
function stepsInC(counter, device, dies, maxSteps) {
  const numbers = new Map([...device.memories, ...device.spares].map(({ name }, at) => [name, at]));
  const block = (name) => numbers.get(name) ?? -1;
  const lines = dies.map(({ fails, weak = [], prior = [], hold = {} }) => {
    const repairs = prior.map(
      ({ spare, index, memory, row, col, shape = "-" }) =>
        `${block(spare)} ${index} ${block(memory)} ${row} ${col} ${shape}\n`,
    );
    const held = Object.entries(hold).map(([spare, copies]) => `${block(spare)} ${copies}`);
    return `${[maxSteps, repairs.length, ...repairs, held.length, ...held, counted(fails), counted(weak)].join(" ")}\n`;
  });
  const { status, stdout, stderr } = counter.run(lines.join(""));
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.trim().split("\n").map(Number);
}

function checkLaterInsertions(program, counter, device, lots, options) {
  const maxSteps = 50_000;
  const tests = laterDies(lots, options);
  const solve = createSolver(device, { options, maxSteps });
  const sound = tests.map(({ die }) => die);
  const dies = [...sound, ...withSpoiledPriors(device, sound)];
  const solved = dies.map((die) => {
    latest.budget.steps = 0;
    try {
      return { result: solve(die.fails, die), steps: latest.budget.steps };
    } catch (error) {
      if (error instanceof RangeError) return { steps: -1 };
      throw error;
    }
  });
  expectDriverToAgree(
    program,
    device,
    tests,
    solved.map(({ result }) => result),
    options.ecc,
  );
  const inC = stepsInC(counter, device, dies, maxSteps);
  for (const [at, { name, prior }] of dies.entries())
    expect(inC[at], `${name} after ${JSON.stringify(prior)}`).toBe(solved[at].steps);
  expect(solved.filter(({ steps }) => steps < 0).length).toBeGreaterThan(50);
}

/** By brute force, which knows no whole lines. */
function bestOf({ device, die: { fails, weak } }, ecc) {
  const [block, row, col] = weak;
  if (row !== WHOLE && col !== WHOLE) return bestRepair(device, fails, { weak, ecc });
  const { width, height } = device.memories[block];
  const line = Array.from({ length: col === WHOLE ? width : height }, (_, at) =>
    col === WHOLE ? [block, row, at] : [block, at, col],
  );
  return bestRepair(device, fails, { weak: line.flat(), ecc });
}

/** Only a hurried search may end with a bound, which must be true, or without an answer. */
function expectBest(result, best, ecc, hurried) {
  if (hurried && result.status === "unsolved") return;
  if (hurried && result.boundOn)
    expect(result.bound, result.die).toBeLessThanOrEqual(best[result.boundOn === "ecc" ? "left" : result.boundOn]);
  else expect(scoreOf(result, ecc), result.die).toEqual(best);
}

const IN_C = VARIANTS.filter(({ algorithm }) => algorithm.targets.includes("c"));
const PLAIN = { ...IN_C[0], label: "exact on plain rows and columns", isPlain: true };

const LEAN = { ...IN_C[0], label: "exact with the least code", isLean: true };

// Answers and steps share a test so that each solver is generated, compiled and run in TypeScript once.
test.for([...IN_C, PLAIN, LEAN])(
  "$label gives the engine's answers in C, in the same steps",
  async ({ label, algorithm: { name: algorithm }, options, isPlain, isLean }) => {
    // An algorithm meets every lot with its defaults, and a part of them with its other options.
    const stride = label === algorithm ? 1 : 3;
    const { device, dies, small, later } = isPlain ? plainLot() : isLean ? leanLot() : lotFor(algorithm, { stride });
    const files = generate(device, { algorithm, target: "c", options });
    if (isPlain) expect(files.find(({ path }) => path === "repair.c").text).toContain("cut_network");
    const program = await compile(files);
    const counter = await compile([...files, MAIN]);
    const best = small.map((each) => bestOf(each, options.ecc));
    for (const maxSteps of [25, 50_000]) {
      const solve = createSolver(device, { algorithm, options, maxSteps });
      const solved = dies.map((die) => {
        latest.budget.steps = 0;
        return { line: JSON_LINES.lines({ die: die.name, ...solve(die.fails, die) }), steps: latest.budget.steps };
      });
      const answers = program.run(writeFails(device, dies), "--max-steps", `${maxSteps}`);
      expect(answers.stderr).toBe("");
      expect(answers.stdout.split(/(?<=\n)/)).toEqual(solved.map(({ line }) => line));

      const printed = answers.stdout.split("\n", best.length).map((line) => JSON.parse(line));
      for (const [at, result] of printed.entries()) expectBest(result, best[at], options.ecc, maxSteps === 25);

      const steps = solved.map((die) => die.steps);
      // Only esp makes one pass and counts nothing.
      expect(new Set(steps).size > 5).toBe(algorithm !== "esp");
      expect(stepsInC(counter, device, dies, maxSteps)).toEqual(steps);
    }
    if (later.length > 0) checkLaterInsertions(program, counter, device, later, options);
  },
);
