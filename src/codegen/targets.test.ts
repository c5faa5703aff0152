import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { check } from "../language/check/check.ts";
import { holds } from "../model/evaluate.ts";
import { hashOf } from "../model/hash.ts";
import { joinedShape } from "../model/shapes.ts";
import { ALGORITHMS } from "../repair/algorithms.ts";
import { createSolver, refusalOf } from "../repair/create-solver.ts";
import { decodeImage } from "../repair/fuse-image/decode.ts";
import { encodeImage } from "../repair/fuse-image/encode-checked.ts";
import { wordsOf } from "../repair/fuse-image/layout.ts";
import { arithmetic, number, position } from "../repair/testing/expressions.ts";
import { lotWithFuses } from "../repair/testing/fuses.ts";
import { randomDevice, randomDies } from "../repair/testing/index.ts";
import { smallLotWithWeakCells } from "../repair/testing/leaving.ts";
import { sideBySide } from "../repair/testing/side-by-side.ts";
import { verify } from "../repair/verify.ts";
import { builtInPackage } from "./built-ins.ts";
import { generate } from "./generate.ts";
import { TARGETS } from "./targets.ts";
import { compile } from "./testing/compile.ts";

const parts = Array.from({ length: 60 }, (_, seed) => randomDevice(seed + 1));
const { device, move } = sideBySide(parts);
const dies = parts.flatMap((part, at) => randomDies(part, at, 10).map((die) => move(at, die)));
const example = (name) => check(readFileSync(`examples/${name}.rml`, "utf8")).device;
const range = (length) => Array.from({ length }, (_, at) => at);
const cellsOf = ({ width, height }) => range(height).flatMap((y) => range(width).map((x) => ({ x, y })));

function allows({ spare, memory, condition }, { x, y }) {
  const [copy, size] = [device.spares[spare], device.memories[memory]];
  const scope = { memories: device.memories, positionOf: () => ({ memory, x, y }) };
  return x + copy.width <= size.width && y + copy.height <= size.height && holds(condition, scope);
}

/** Type-checks the files alone, strictly and without the DOM, and loads the first. */
function loadTypeScript([{ path, text }]) {
  const folder = mkdtempSync(join(tmpdir(), "respare-ts-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, path), text);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    target: "es2023",
    lib: ["es2023"],
    module: "nodenext",
    types: [],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  expect(spawnSync("npx", ["tsc", "-p", folder], { encoding: "utf8" })).toMatchObject({ stdout: "", status: 0 });
  return import(join(folder, path.replace(/ts$/, "js")));
}

async function printedBy(files, header, body) {
  const main = `#include <stdio.h>\n#include "${header}"\nint main(void) {\n${body}\nreturn 0; }\n`;
  const make = "repair:\n\t$(CC) -std=c99 -Wall -Wextra -pedantic $(CFLAGS) -o $@ main.c\n";
  const program = await compile([...files, { path: "main.c", text: main }, { path: "Makefile", text: make }]);
  return program.run("").stdout;
}

describe("a built-in generator", () => {
  const generators = TARGETS.flatMap(({ name: target, hasAlgorithm }) =>
    hasAlgorithm
      ? ALGORITHMS.filter(({ targets }) => targets.includes(target)).map(({ name }) => [target, name])
      : [[target, "exact"]],
  );
  it.each(generators)("for %s (%s) names the hash, and gives the same bytes as a package", (target, algorithm) => {
    const taken = refusalOf(algorithm, parts[0]) ? example("rows-and-columns") : parts[0];
    const files = generate(taken, { algorithm, target });
    expect(files.map(({ text }) => text).join()).toContain(hashOf(taken));
    expect(generate(structuredClone(taken), { package: builtInPackage(algorithm, target) })).toEqual(files);
  });
});

describe("a device with fuses", () => {
  const lots = range(10).map((seed) => lotWithFuses(seed, 4));
  const { device, move } = sideBySide(lots.map((lot) => lot.device));
  const dies = lots.flatMap((lot, at) => lot.dies.map((die) => move(at, die)));
  const solve = createSolver(device);
  const results = dies.map(({ fails }) => solve(fails));
  const repaired = results.filter(({ repairs }) => repairs.length > 0);

  it("gives the engine's images in the TypeScript module", async () => {
    const module = await loadTypeScript(generate(device, { target: "typescript" }));
    const own = module.createSolver();
    expect(dies.map(({ fails }) => own(fails))).toEqual(results);
    expect(repaired.length).toBeGreaterThan(5);
    for (const { repairs, fuses } of repaired) {
      expect(module.encodeImage(repairs)).toBe(fuses);
      expect(module.decodeImage(fuses)).toEqual(decodeImage(device, fuses));
    }
    expect(() => module.decodeImage("1".repeat(module.FUSE_BITS + 1))).toThrow("The image has");
    expect(() => module.encodeImage([{ spare: "None", index: 0, memory: "M", row: 0, col: 0 }])).toThrow(
      expect.objectContaining({ name: "FuseImageError" }),
    );
  });

  it("has its words in config-h", async () => {
    const blank = encodeImage(device, []);
    const copies = repaired.flatMap(({ repairs }) => repairs);
    const numberIn = (list, name) => list.findIndex((each) => each.name === name);
    const calls = copies.map(({ spare, index, memory, row, col, shape }) => {
      const [own, home] = [numberIn(device.spares, spare), numberIn(device.memories, memory)];
      return `for (m = device_fuse_members; m->spare != ${own} || m->memory != ${home};) m++;
        for (s = 0; ${shape ? `strcmp(device_fuse_shape(${own}, s), ${JSON.stringify(shape)})` : 0};) s++;
        device_fuse_word(m->bank, ${col}, ${row}, m->mem, s, m->place, ${index}, word);
        printf("%.*s\\n", (int)device_fuse_banks[m->bank].width, word);`;
    });
    const body = `const device_fuse_member *m; int s; char word[99];\n${calls.join("\n")}`;
    const printed = await printedBy(
      generate(device, { target: "config-h" }),
      'device_config.h"\n#include "string.h',
      body,
    );
    const words = copies.map((copy) => {
      const image = encodeImage(device, [copy]);
      const spans = wordsOf(device).map(({ at, width }) => [at, at + width]);
      return image.slice(...spans.find((span) => image.slice(...span) !== blank.slice(...span)));
    });
    expect(printed.trim().split("\n")).toEqual(words);
  });

  it("has its map in config-json and the report, and is refused by what does not list the feature", () => {
    const { device } = check(`Memory M { width: 16; height: 32; };
      Redundancy Rows { width: 16; height: 1; count: 2; };
      Placement P { source: Rows; target: M; };
      Fuses F { of: Rows; word: "~y[4:0], 1"; at: 3; };`);
    const json = JSON.parse(generate(device, { target: "config-json" })[0].text);
    expect(json).toMatchObject({ version: 2, fuse_bits: 15 });
    expect(json.fuses).toMatchObject([
      {
        ...{ name: "F", at: 3, width: 6, words: 2, slots: null, unused: "000000" },
        members: [{ spare: 0, at: 3, memories: [0], shapes: [] }],
        fields: [
          { text: "~y[4:0]", at: 0, width: 5 },
          { text: "1", at: 5, width: 1 },
        ],
      },
    ]);
    const report = generate(device, { target: "report" })[0].text;
    expect(report).toContain("| F | Rows | 3 | 2, one for each copy | 6 | `000000` |\n");
    expect(report).toContain("| F | \\~y\\[4:0\\] | 0 | 5 |\n");
    expect(() => generate(device, { target: "verilog", algorithm: "cresta" })).toThrow('the feature "fuses"');
    const manifest = JSON.stringify({ name: "a", target: "report", context: 1 });
    const stored = new Map(Object.entries({ "manifest.json": manifest, "a.liquid": "" }));
    expect(() => generate(device, { package: stored })).toThrow('The package a does not accept the feature "fuses"');
  });
});

it("the TypeScript module passes strict checks and gives the engine's answers", async () => {
  const lots = [
    ...parts.map((part, at) => ({ device: part, dies: randomDies(part, at, 10) })),
    ...range(20).map((seed) => smallLotWithWeakCells(seed, 5)),
  ];
  const { device, move } = sideBySide(lots.map((lot) => lot.device));
  const dies = lots.flatMap((lot, at) => lot.dies.map((die) => move(at, die)));
  const options = { ecc: "fewest-spares" };
  const files = generate(device, { target: "typescript", options });
  expect(files[0].text).not.toMatch(/^import /m);
  const solve = (await loadTypeScript(files)).createSolver();
  const fromEngine = createSolver(device, { options });
  const results = dies.map(({ fails, weak }) => solve([...fails], weak && { weak: [...weak] }));
  expect(results).toEqual(dies.map((die) => fromEngine(die.fails, die)));
  expect(results.filter(({ weak }) => weak).length).toBeGreaterThan(5);
  const later = dies.map(({ fails }, at) => {
    const earlier = results[at].repairs;
    return { fails, prior: earlier.slice(1), hold: earlier.length > 0 && at % 2 ? { [earlier[0].spare]: 9 } : {} };
  });
  const again = later.map((die) => solve(die.fails, die));
  expect(again).toEqual(later.map((die) => fromEngine(die.fails, die)));
  expect(again).not.toEqual(later.map(({ fails, prior }) => solve(fails, { prior })));
  expect(again).not.toEqual(later.map(({ fails, hold }) => solve(fails, { hold })));
  expect(() => solve([], { weak: [0, 0] })).toThrow("whole numbers");
  expect(() => solve([0, 0.5, 0])).toThrow("whole numbers");
});

describe("placements in the target language mean what the model says", () => {
  const expected = device.placements.flatMap((each) =>
    cellsOf(device.memories[each.memory]).map((at) => +allows(each, at)),
  );

  it("in the configuration header", async () => {
    const body = `for (int p = 0; p < DEVICE_PLACEMENT_COUNT; p++) {
      device_memory m = device_memories[device_placements[p].memory];
      for (int y = 0; y < m.height; y++) for (int x = 0; x < m.width; x++) printf("%d", device_allows(p, x, y)); }`;
    expect(await printedBy(generate(device, { target: "config-h" }), "device_config.h", body)).toBe(expected.join(""));
  });

  it("in TypeScript", async () => {
    const template = `{{ helpers }}
      type Seat = { memory: number; x: number; y: number };
      declare const size_x: (seat: Seat) => number, size_y: typeof size_x;
      export const tests = [{% for p in placements %}(x: number, y: number): boolean => {{ p.expression.code }},{% endfor %}];
      export const rules = [{% for c in constraints %}(source: Seat, target: Seat, seats: Seat[]) => {{ c.expression.code }},{% endfor %}];`;
    const files = new Map([
      ["manifest.json", '{ "name": "a", "target": "typescript", "context": 1 }'],
      ["a.ts.liquid", template],
    ]);
    const { tests } = await loadTypeScript(generate(device, { package: files }));
    const found = device.placements.flatMap((each, index) =>
      cellsOf(device.memories[each.memory]).map(
        (at) => +(allows({ ...each, condition: { kind: "constant", value: true } }, at) && tests[index](at.x, at.y)),
      ),
    );
    expect(found).toEqual(expected);
  });
});

it("the region lookup gives the spares that can reach each cell", async () => {
  const expected = device.memories.flatMap((size, memory) => {
    const seats = device.spares.map(({ placed }, spare) => {
      if (placed) return placed.memory === memory ? [placed] : [];
      const edges = device.placements.filter((each) => each.spare === spare && each.memory === memory);
      return cellsOf(size).filter((at) => edges.some((each) => allows(each, at)));
    });
    return cellsOf(size).map(({ x, y }) =>
      device.spares.flatMap(({ width, height }, spare) =>
        seats[spare].some((at) => x >= at.x && x < at.x + width && y >= at.y && y < at.y + height)
          ? ` ${device.memories.length + spare}`
          : [],
      ),
    );
  });
  const body = `static const int sizes[][2] = {${device.memories.map(({ width, height }) => `{${width}, ${height}}`)}};
    for (int m = 0; m < ${device.memories.length}; m++) {
      if (respare_region_of(m, sizes[m][1], 0) != -1) puts("outside");
      for (int y = 0; y < sizes[m][1]; y++) for (int x = 0; x < sizes[m][0]; x++) {
        respare_region r = respare_regions[respare_region_of(m, y, x)];
        for (int at = 0; at < r.spare_count; at++) printf(" %d", respare_region_spares[r.first_spare + at]);
        puts(""); } }`;
  expect(await printedBy(generate(device), "regions.h", body)).toBe(
    expected.map((row) => `${row.join("")}\n`).join(""),
  );
});

it("the configurations and the report give shapes and ECC", async () => {
  const { device } = check(`Memory M { width: 4; height: 2; ecc_word: 2; ecc_cap: 0; };
    Redundancy S { width: 2; height: 1; shapes: (1x2, A/XA); }; Placement P { source: S; target: M; };`);
  const body = `for (int p = 0; p < DEVICE_PLACEMENT_COUNT; p++) {
      const device_shape *shape = &device_placements[p].shape;
      printf("%s ", shape->name);
      for (int x = 0; x < 4; x++) printf("%d%d ", device_allows(p, x, 0), device_covers(shape, x, 0)); }
    printf("%d %d", device_memories[0].ecc.word, device_memories[0].ecc.cap);`;
  expect(await printedBy(generate(device, { target: "config-h" }), "device_config.h", body)).toBe(
    "1x2 11 10 10 10 A/XA 11 10 01 00 2 0",
  );
  const { memories, placements } = JSON.parse(generate(device, { target: "config-json" })[0].text);
  expect(memories[0].ecc).toEqual({ word: 2, interleave: 1, corrects: 1, cap: 0 });
  expect(placements[1]).toMatchObject({ shape: "A/XA", width: 3, height: 1, mask: { x: 2, y: 0 } });
  const [{ text }] = generate(device, { target: "report" });
  expect(text).toContain("| M | 2 | 4 | corrects 1 in 2 cells, at most 0 in all |");
  expect(text).toContain("| P | S as 1x2 | M |");
});

describe("limits and joined shapes", () => {
  const { device: plain } = check(`Memory M { width: 4; height: 4; }; Memory N { width: 4; height: 4; };
    Redundancy A { width: 1; height: 2; count: 8; }; Placement P { source: A; target: M; };
    Redundancy B { width: 1; height: 2; count: 8; }; Placement Q { source: B; target: N; };
    Constraint Never { source: A; target: B; expression: "RS_x < 0"; };`);
  const shape = joinedShape([0, 3].map((row) => ({ row, col: 0, width: 1, height: 1 })));
  const device = {
    ...plain,
    placements: plain.placements.with(1, { ...plain.placements[1], shape }),
    constraints: [{ ...plain.constraints[0], condition: { kind: "constant", value: false }, text: "false" }],
    limits: [
      { name: "Sets", of: [0, 1], max: 2, text: "" },
      { name: "Half", of: [1], max: 1, per: arithmetic(position("source", "x"), "/", number(2)), text: "x / 2" },
    ],
  };

  it("are in the configuration header", async () => {
    const body = `for (int p = 0; p < 2; p++) for (int y = 0; y < 4; y++) printf("%d", device_covers(&device_placements[p].shape, 0, y));
      for (int l = 0; l < DEVICE_LIMIT_COUNT; l++) {
        device_limit limit = device_limits[l];
        printf(" %s %d %d %d:", limit.name, limit.max, limit.per, (int)device_limit_value(l, 3, 0));
        for (int at = 0; at < limit.spare_count; at++) printf("%d", device_limit_spares[limit.first_spare + at]); }`;
    expect(await printedBy(generate(device, { target: "config-h" }), "device_config.h", body)).toBe(
      "11001001 Sets 2 0 0:01 Half 1 1 1:1",
    );
  });

  it("are in the JSON configuration, under a version that older readers do not know", () => {
    const { version, placements, limits } = JSON.parse(generate(device, { target: "config-json" })[0].text);
    expect([version, placements[1].parts[1]]).toEqual([2, { x: 0, y: 3, width: 1, height: 1 }]);
    expect(limits).toEqual([
      { index: 0, name: "Sets", spares: [0, 1], max: 2, per: null },
      { index: 1, name: "Half", spares: [1], max: 1, per: "x / 2" },
    ]);
  });

  it("are in the report", () => {
    const [{ text }] = generate(device, { target: "report" });
    expect(text).toContain("| Q | B as 1x1 + 1x1@(0, 3) | N |");
    expect(text).toContain("| every pair of copies | the two copies are never both placed |");
    expect(text).toContain("| Sets | A, B | 2 of 16 | ties 2 memories | 2, of 18 bits in all, not 64 |");
    expect(text).toContain("| Half | B | 1 of 8 in each memory for each value of x / 2 | can bind | per copy |");
    expect(text).toContain("| numbers 0, 1 | none | Sets |");
  });

  it.each([
    ["limits", { ...plain, constraints: [], limits: device.limits }],
    ["joined-shapes", { ...plain, constraints: [], placements: device.placements }],
  ])("%s are refused by Verilog, and by a package that does not list them", (feature, using) => {
    const manifest = (more) =>
      new Map([
        ["manifest.json", JSON.stringify({ name: "a", target: "report", context: 1, ...more })],
        ["a.liquid", ""],
      ]);
    expect(() => generate(using, { package: manifest({}) })).toThrow(`does not accept the feature "${feature}"`);
    expect(generate(using, { package: manifest({ accepts: ["shapes", feature] }) })).toHaveLength(1);
    expect(() => generate(using, { target: "verilog", algorithm: "cresta" })).toThrow(/the feature "(limits|shapes)"/);
  });
});

it("the JSON configuration lists the device", () => {
  const config = JSON.parse(generate(example("shared-columns"), { target: "config-json" })[0].text);
  expect(config.spares).toEqual([{ index: 0, name: "Cols", width: 1, height: 512, count: 4, cost: 1, placed: null }]);
  expect(config.placements[1]).toEqual({
    index: 1,
    name: "InRight",
    spare: 0,
    memory: 1,
    shape: null,
    width: 1,
    height: 512,
    mask: null,
    expression: "",
  });
  expect(config.partitions).toEqual([{ index: 0, memories: [0, 1], spares: [0] }]);
});

it("the configurations and the report say which spares override which, where any does", async () => {
  const plain = parts.find(({ spares }) => spares.length === 3);
  const late = { ...plain, spares: plain.spares.with(2, { ...plain.spares[2], overrides: [0, 2] }) };
  const [json, header, report] = ["config-json", "config-h", "report"].map((target) => {
    expect(generate(plain, { target })[0].text).not.toMatch(/overrid/i);
    return generate(late, { target });
  });
  expect(JSON.parse(json[0].text).overrides).toEqual([{ index: 0, spare: 2, overridden: [0, 2] }]);
  const body = `for (int at = 0; at < 9; at++) printf("%d", DEVICE_HAS_OVERRIDES && device_overrides(at / 3, at % 3));`;
  expect(await printedBy(header, "device_config.h", body)).toBe("000000101");
  expect(report[0].text).toContain("| --- | --- |\n| S2 | S0, S2 |\n\n## Repair regions");
});

it("the report gives the figures, and keeps names as text", () => {
  const plain = example("shared-columns");
  const [{ text }] = generate({ ...plain, spares: [{ ...plain.spares[0], name: "<b>|_" }] }, { target: "report" });
  expect(text).toContain("| Spare area overhead | 0.39% |");
  expect(text).toContain("| Left | rows 0 to 511, columns 0 to 511 | 262144 | \\<b\\>\\|\\_ |");
});

it.each(["cheapest", "listed"])("the worked example makes legal repairs, %s first", async (order) => {
  const folder = "examples/packages/first-fit";
  const files = new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));
  const program = await compile(generate(device, { package: files, options: { order } }));
  const results = program.repair(device, dies);
  const { name } = device.memories[0];
  expect(program.run(`die,memory,row,col,weak\na,${name},0,0,0\na,${name},0,0,1\n`)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: '<stdin>:3: this solver does not accept the feature "weak-cells": die "a" has a weak cell\n',
  });
  for (const [flag, feature] of [
    ["--prior", "earlier-repairs"],
    ["--hold", "held-copies"],
  ]) {
    const stderr = expect.stringContaining(`${flag}: this solver does not accept the feature "${feature}"`);
    expect(program.run("", flag, "Rows=1")).toMatchObject({ status: 2, stdout: "", stderr });
  }
  expect(new Set(results.map(({ status }) => status))).toEqual(new Set(["good", "repaired", "unsolved"]));
  expect(dies.flatMap(({ fails }, at) => verify(device, fails, results[at]))).toEqual([]);
});
