import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { createSolver } from "../repair/create-solver.ts";
import { cellsOf, plainArray } from "../repair/testing/arrays.ts";
import { Random } from "../repair/testing/random.ts";
import { generate } from "./generate.ts";
import { compile } from "./testing/compile.ts";

const DEVICE = plainArray(12, 5, 4);
const random = new Random(14);
const MAPS = Array.from({ length: 500 }, () =>
  Array.from({ length: random.between(8, 30) }, () => [random.below(12), random.below(12)]),
);

it.for(["minimised-tree", "esp"])(
  "a controller with only the analyser of %s works as the engine does",
  async (algorithm) => {
    const files = generate(DEVICE, { algorithm }).filter(({ path }) => /^(analyser|lines|arrays)\.h$/.test(path));
    const main = readFileSync(new URL("testing/controller.c", import.meta.url), "utf8");
    const make = "repair:\n\t$(CC) -std=c99 -Wall -Wextra -pedantic $(CFLAGS) -o $@ main.c\n";
    const program = await compile([...files, { path: "main.c", text: main }, { path: "Makefile", text: make }]);

    const solve = createSolver(DEVICE, { algorithm });
    const expected = MAPS.map((cells) => {
      const { repairs, backtracks = 0 } = solve(cellsOf(...cells));
      return `${repairs.map(({ spare, row, col }) => `${spare[0]}${row + col} `).join("")}${backtracks}\n`;
    });
    const input = MAPS.map((cells) => `${cells.flat().join(" ")} -1 -1\n`).join("");
    expect(program.run(input)).toMatchObject({ stdout: expected.join(""), stderr: "" });
  },
);

it.for(["minimised-tree", "esp"])("%s has no warning when optimised, and heeds the budget alike", async (algorithm) => {
  const program = await compile(generate(DEVICE, { algorithm }), "-O2 -Werror");
  const dies = MAPS.map((cells, at) => ({ name: `d${at}`, fails: cellsOf(...cells) }));
  for (const maxSteps of [20, 60, 100_000]) {
    const solve = createSolver(DEVICE, { algorithm, maxSteps });
    const expected = dies.map(({ name, fails }) => ({ die: name, ...solve(fails), backtracks: undefined }));
    expect(program.repair(DEVICE, dies, "--max-steps", `${maxSteps}`)).toEqual(expected);
  }
});
