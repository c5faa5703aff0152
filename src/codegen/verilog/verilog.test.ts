import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { createSolver } from "../../repair/create-solver.ts";
import { cellsOf, deviceOf, plainArray } from "../../repair/testing/arrays.ts";
import { builtInPackage } from "../built-ins.ts";
import { generate } from "../generate.ts";
import { randomMaps } from "./random-maps.ts";
import { vectorsOf } from "./vectors.ts";

const SRAM = deviceOf(readFileSync("examples/word-oriented-sram.rml", "utf8"));

const filesFor = (device, sharing = "prefix") =>
  generate(device, { algorithm: "cresta", target: "verilog", options: { sharing } });

function edited(files, name, from, to) {
  const text = files.find(({ path }) => path === name).text;
  expect(text).toMatch(from);
  return [...files, { path: name, text: text.replace(from, to) }];
}

const withMaps = (files, device, maps) => [...files, { path: "vectors.txt", text: vectorsOf(device, maps) }];

/** Of two files with one path, the later is used. */
function make(goal, files) {
  const folder = mkdtempSync(join(tmpdir(), "respare-verilog-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const { path, text } of files) writeFileSync(join(folder, path), text);
  const { status, stdout, stderr } = spawnSync("make", ["-s", "-C", folder, goal], { encoding: "utf8" });
  return { status, stdout, stderr };
}

const passes = (maps) => ({ status: 0, stdout: `PASS: ${maps} fail maps agree with the engine\n`, stderr: "" });

function synthesised(files) {
  const { stdout, ...rest } = make("synth", files);
  expect(rest).toEqual({ status: 0, stderr: "" });
  const [, cells, flipFlops] = /^Number of cells: (\d+) \((\d+) flip-flops\)\n$/.exec(stdout).map(Number);
  return { cells, flipFlops };
}

describe("the Verilog agrees with the engine", () => {
  it("on 10,000 random maps", () => {
    const maps = randomMaps(SRAM, 10_000, 2);
    const solve = createSolver(SRAM, { algorithm: "cresta" });
    const statuses = maps.map((fails) => solve(fails).status);
    for (const status of ["good", "repaired", "unrepairable"])
      expect(statuses.filter((each) => each === status).length).toBeGreaterThan(500);
    expect(make("test", withMaps(filesFor(SRAM), SRAM, maps))).toEqual(passes(10_000));
  });

  it.for(["flat", "prefix"])("on its own vectors, bit-oriented and %s", (sharing) => {
    expect(make("test", filesFor(plainArray(20, 3, 2), sharing))).toEqual(passes(1000));
  });

  it("on like and unlike memories, and those that lack a kind of spare", () => {
    const device = deviceOf(`
      Module Bank {
        Memory M { width: 24; height: 10; }
        Redundancy Top { width: 24; height: 1; cost: 6; }
        Redundancy Bottom { width: 24; height: 1; cost: 6; }
        Redundancy Cols { width: 4; height: 10; count: 2; cost: 4; }
        Placement PTop { source: Top; target: M; }
        Placement PBottom { source: Bottom; target: M; }
        Placement PCols { source: Cols; target: M; expression: "x % 4"; }
      }
      Instance B { module: Bank; count: 2; }
      Memory wire { width: 8; height: 8; }
      Memory OnlyRows { width: 8; height: 1; }
      Memory OnlyCols { width: 80; height: 4; }
      Redundancy Rows { width: 8; height: 1; count: 2; }
      Redundancy Words { width: 40; height: 4; count: 2; }
      Placement PRows { source: Rows; target: OnlyRows; }
      Placement PWords { source: Words; target: OnlyCols; expression: "x % 40"; }`);
    const files = filesFor(device);
    expect(files.find(({ path }) => path === "cresta_analyser.v").text.match(/^module /gm)).toHaveLength(4);
    expect(make("test", files)).toEqual(passes(400));
    expect(synthesised(files).cells).toBeGreaterThan(0);
  });
});

it.for([
  ["WRRW, as in Niaraki Asli et al. 2013", "0,3 2,0 5,1 7,6 1,3 2,2 5,4 4,6", "111011 rows 2 5 words 3 6"],
  ["RRCC, which starts with two of a kind", "0,0 1,1 2,2 3,3 0,4 1,5 4,2 5,3", "011111 rows 0 1 words 2 3"],
])("one strategy survives: %s", ([, faults, outcome]) => {
  const device = deviceOf(`
    Memory M { width: 32; height: 8; }
    Redundancy Rows { width: 32; height: 1; count: 2; }
    Redundancy Words { width: 4; height: 8; count: 2; }
    Placement PRows { source: Rows; target: M; }
    Placement PWords { source: Words; target: M; expression: "x % 4"; }`);
  const cells = faults.split(" ").map((pair) => pair.split(",").map((number, axis) => number * (axis ? 4 : 1)));
  const failed = [0, 1, 2, 3, 4, 5].map((strategy) => `dut.u_M_analyser.failed[${strategy}]`);
  const lines = ["row", "col"].flatMap((kind) => [`M_${kind}_address[2:0]`, `M_${kind}_address[5:3]`]);
  const probe = `$display("%b rows %0d %0d words %0d %0d", {${failed}}, ${lines}); $finish;`;
  const files = edited(filesFor(device), "respare_repair_tb.v", /\$finish;/, () => probe);
  expect(make("test", withMaps(files, device, [cellsOf(...cells)])).stdout).toBe(`${passes(1).stdout}${outcome}\n`);
});

describe("the test bench fails", () => {
  const files = filesFor(SRAM);
  it.for([
    ["the other tie-break", "cresta_select.v", "cost < least", "cost <= least"],
    ["a comparator that lacks a bit", "cresta_cell.v", "line != fault_line", "line >> 1 != fault_line >> 1"],
    ["a cell that is not cleared", "cresta_cell.v", "else if (clear) ", "else if (1'b0) "],
    ["a faulty spare in use", "cresta_spares.v", /healthy\[spare\]/g, "(healthy[spare] || 1'b1)"],
    ["a wrong cost", "cresta_analyser.v", /COST\((\d+)'d2\)/, "COST($1'd1)"],
    ["an ignored mask", "cresta_analyser.v", " && |fault_mask", ""],
    ["a late fault that counts", "cresta_analyser.v", "collecting && ", ""],
    ["an idle spare that answers", "respare_remap.v", "enable[spare] && ", ""],
    ["a word with two homes", "respare_remap.v", "!overridden && ", ""],
    ["vectors that are cut short", "vectors.txt", /\nstart[\s\S]*/, "\n"],
  ])("on %s", ([, file, from, to]) => {
    const { status, stdout } = make("test", edited(files, file, from, to));
    expect(status).not.toBe(0);
    expect(stdout).toMatch(/^FAIL at line \d+ of vectors.txt/m);
    expect(stdout).not.toContain("PASS");
  });
});

it("shared prefixes synthesise to fewer gates, and save the flip-flops of six cells", () => {
  const [flat, shared] = ["flat", "prefix"].map((sharing) => synthesised(filesFor(SRAM, sharing)));
  expect(shared.cells).toBeLessThan(flat.cells);
  expect(flat.flipFlops - shared.flipFlops).toBe(3 * (7 + 1) + 3 * (6 + 1));
});

it("refuses too large an analyser, as a built-in and as a package", () => {
  const device = plainArray(64, 7, 7);
  expect(() => filesFor(device)).toThrow("3,432 sub-analysers");
  expect(() => generate(device, { package: builtInPackage("cresta", "verilog") })).toThrow("3,432 sub-analysers");
});
