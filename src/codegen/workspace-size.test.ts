import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createSolver } from "../repair/create-solver.ts";
import { planOf } from "../repair/device-tables/plan-of.ts";
import { deviceOf } from "../repair/testing/arrays.ts";
import { Random } from "../repair/testing/random.ts";
import { builtInPackage } from "./built-ins.ts";
import { generate } from "./generate.ts";
import { compile } from "./testing/compile.ts";
import { workspaceBytes } from "./workspace-size.ts";

const MAIN = fileURLToPath(new URL("testing/sizes.c", import.meta.url));
const COUNTS = [0, 1, 2, 7, 63, 64, 65, 100, 513, 1000, 1025, 8836, 8837, 10_000, 100_000, 3_000_000, 2 ** 32 - 1];
const MIB = 2 ** 20;

const example = (name) => deviceOf(readFileSync(`examples/${name}.rml`, "utf8"));
const headerOf = (files) => files.find(({ path }) => path === "repair.h").text;

/** What sizes.c prints, as rows of numbers, and the size of each function's frame. */
function measure(files, dies) {
  const cwd = mkdtempSync(join(tmpdir(), "respare-sizes-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  for (const { path, text } of files) writeFileSync(join(cwd, path), text);
  const flags = "-std=c99 -O0 -Wall -Wextra -pedantic -Werror -pthread -I.".split(" ");
  const cc = (...args) => execFileSync(process.env.CC || "cc", [...flags, ...args], { cwd });
  cc("-fstack-usage", "-c", "repair.c");
  cc("-o", "sizes", "repair.o", MAIN);
  const frames = readFileSync(join(cwd, "repair.su"), "utf8")
    .match(/(?<=\t)\d+(?=\t)/g)
    .map(Number);
  const input = dies.map((cells) => `${cells.length} ${cells.flat().join(" ")}\n`).join("");
  const printed = execFileSync(join(cwd, "sizes"), COUNTS.map(String), { input, encoding: "utf8" });
  const [[stack], ...rows] = printed.split("\n").map((line) => line.split(" ").map(Number));
  return { stack, frames, sizes: rows.slice(0, COUNTS.length), solved: rows.slice(COUNTS.length, -1) };
}

test("the examples fit their targets", () => {
  expect(workspaceBytes(example("rows-and-columns"), "exact", 1000)).toBeLessThanOrEqual(MIB / 4);
  expect(workspaceBytes(example("16-gbit"), "exact", 100_000)).toBeLessThanOrEqual(32 * MIB);
});

test.for([
  ["rows-and-columns", "exact"],
  ["16-gbit", "exact"],
  ["tied-rows", "exact"],
  ["shared-fuse-sets", "exact"],
  ["on-die-ecc", "exact"],
  ["shared-fuse-sets", "hierarchical"],
  ["tied-rows", "most-repair"],
  ["rows-and-columns", "esp"],
  ["rows-and-columns", "minimised-tree"],
])("the header's sizes hold for %s by %s", ([name, algorithm]) => {
  const device = example(name);
  const random = new Random(1);
  const { width, height } = device.memories[0];
  const dies = [1, 3, 5, 8, 12, 50].map((length) =>
    Array.from({ length }, () => [0, random.below(height), random.below(width)]),
  );
  const { stack, frames, sizes, solved } = measure(generate(device, { algorithm }), dies);
  for (const [at, [byFunction, byMacro]] of sizes.entries()) {
    expect(byMacro).toBe(workspaceBytes(device, algorithm, COUNTS[at]));
    expect(byMacro, `${COUNTS[at]} faults`).toBeGreaterThanOrEqual(byFunction);
    if (byFunction) expect(byMacro, `${COUNTS[at]} faults`).toBeLessThan(1.25 * byFunction + 2 ** 16);
  }
  expect(frames.reduce((a, b) => a + b)).toBeLessThan(stack);
  expect(solved).toHaveLength(dies.length);
  for (const [status, , used] of solved) {
    expect(status).toBeLessThanOrEqual(3);
    expect(used).toBeLessThan(stack);
  }
});

test("the sizes hold where the spares bound nothing", () => {
  const device = deviceOf(`
    Memory M { width: 100000; height: 100000; }
    Redundancy Patch { width: 50000; height: 50000; count: 2; }
    Placement Anywhere { source: Patch; target: M; }`);
  const { sizes, solved } = measure(generate(device), [[[0, 5, 5]]]);
  for (const [byFunction, byMacro] of sizes) expect(byMacro).toBeGreaterThanOrEqual(byFunction);
  expect(solved[0].slice(0, 2)).toEqual([1, 1]);
});

test("a package has the sizes only while its solver is the built-in one", () => {
  const device = example("tied-rows");
  const files = new Map(builtInPackage("exact", "c"));
  expect(headerOf(generate(device, { package: files }))).toBe(headerOf(generate(device)));
  files.set("repair.c", `${files.get("repair.c")}\nint mine;\n`);
  expect(headerOf(generate(device, { package: files }))).not.toMatch(/WORKSPACE_SIZE|STACK_SIZE/);
});

test("the sizes take the prefix", () => {
  const header = headerOf(generate(example("16-gbit"), { prefix: "sram" }));
  expect(header).toContain("#define SRAM_WORKSPACE_SIZE(n)");
  expect(header).not.toContain("RESPARE_");
});

test("a die that fills the store is repaired, and one fault more is too many", async () => {
  const device = example("16-gbit");
  const cells = [];
  const addRow = (bank, row) => cells.push(...Array.from({ length: 17 }, (_, at) => [bank, row, 4096 + 8 * at]));
  for (let bank = 0; bank < 4; bank++) {
    for (let row = 0; row < 65; row++) addRow(bank, row);
    for (let at = 0; at < 16 * 69; at++) cells.push([bank, 100 + at, 8 * (at % 16) + (at % 7)]);
  }
  expect(cells).toHaveLength(planOf(device).stored.most);
  const dies = [cells, [...cells, [3, 60_000, 8000]]].map((each, at) => ({
    name: `${at}`,
    fails: Int32Array.from(each.flat()),
  }));
  const results = (await compile(generate(device))).repair(device, dies);
  expect(results).toMatchObject([{ status: "repaired", cost: 4 * (64 + 16 + 5) }, { status: "unrepairable" }]);
  const solve = createSolver(device);
  expect(results).toMatchObject(dies.map(({ fails }) => solve(fails)));
});
