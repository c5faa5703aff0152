/** Run with `npx vitest bench --run bench/analysis.bench.ts`. The 16 Gbit example should take under a second. */
import { readFileSync } from "node:fs";
import { bench, describe } from "vitest";
import { deviceOf } from "../src/language/testing/models.ts";
import { analyse } from "../src/model/analysis/analyse.ts";

const EXAMPLE = readFileSync("examples/16-gbit.rml", "utf8");

describe("analyse", () => {
  for (const groups of [8, 80, 800]) {
    const device = deviceOf(EXAMPLE.replace("BankGroup; count: 8", `BankGroup; count: ${groups}`));
    const blocks = device.memories.length + device.spares.length;
    bench(`${blocks} blocks`, () => void analyse(device), { iterations: 5, warmupIterations: 1 });
  }
});
