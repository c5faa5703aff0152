import { describe, expect, it } from "vitest";
import { generate } from "../../codegen/generate.ts";
import { compile } from "../../codegen/testing/compile.ts";
import { EXPORTS } from "../../diagram/exports.ts";
import { readFails } from "../../faults/read.ts";
import { createSolver } from "../../repair/create-solver.ts";
import { readSource } from "../edits/source.ts";
import { format } from "../format.ts";
import { BANKS, deviceOf } from "../testing/models.ts";
import { check } from "./check.ts";

const [BANK, TOP] = BANKS.split(/(?=Instance)/);
const among = (texts) => ({ path: "chip/top.rml", read: (path) => texts[path] });
const tower = (levels, count, base = BANK) =>
  base +
  Array.from(
    { length: levels },
    (_, i) => `Module L${i} { Instance I { module: ${i ? `L${i - 1}` : "Bank"}; count: ${count}; } }`,
  ).join("\n") +
  `Instance Top { module: L${levels - 1}; }`;

describe("imports", () => {
  it("are relative to the importing file, and a file met twice is read once", () => {
    const files = among({
      "lib/all.rml": 'Import "bank.rml";',
      "lib/bank.rml": `${BANK} Memory Own { width: 1; height: 1; }`,
    });
    const { device, diagnostics } = check(`Import "../lib/all.rml"; import “..\\lib\\bank.rml” ${TOP}`, files);
    expect(diagnostics).toEqual([]);
    expect(device).toEqual(deviceOf(BANKS));
  });

  it("show a module's fault once, in its own file", () => {
    const files = among({ "chip/bank.rml": BANK.replace("RT_x", "RT_z") });
    expect(check(`Import "bank.rml"; ${TOP}`, files).diagnostics).toMatchObject([
      { code: "unknown-variable", file: "chip/bank.rml", module: "Bank", element: "Near", line: 6 },
    ]);
  });

  it("may be libraries, whose modules are checked alone", () => {
    expect(check(BANK)).toMatchObject({ diagnostics: [], device: undefined, isLibrary: true });
    expect(check(BANK.replace("M; };", "M; expression: x > 99; };")).diagnostics).toMatchObject([
      { code: "no-position" },
    ]);
  });
});

it.each([
  [tower(3, 1000), "blocks"],
  [tower(3, 1000, "Module Bank {} Memory M { width: 1; height: 1; }"), "copies of modules"],
  [`${BANKS.replace("count: 4", "count: 40000")} Constraint C { source: B[*].Cols; target: B[*].Cols; }`, "placements"],
  [tower(16, 1), "nest at most 16"],
])("refuses a small file that expands too far (case %#)", (text, words) => {
  const { diagnostics, blocks } = check(text);
  expect(diagnostics).toMatchObject([{ code: "limit-exceeded", message: expect.stringContaining(words) }]);
  expect(blocks()).toEqual([]);
});

it("binds every pair between ranges, and a block to itself where it has copies to bind", () => {
  const pairsOf = (pairs) =>
    deviceOf(`${BANKS} Constraint C { source: B[0..1].Cols; target: B[0..2].Cols; pairs: ${pairs}; }`)
      .constraints.filter(({ name }) => name.startsWith("C["))
      .map(({ source, target }) => `${source}${target}`);
  expect(pairsOf("all")).toEqual(["00", "01", "02", "10", "11", "12"]);
  expect(pairsOf("same_index")).toEqual(["01", "02", "10", "12"]);
});

it("lays banks in a grid with their spares beside them, and blames an overlap on the later of the two", () => {
  const { memories, spares } = deviceOf(BANKS);
  const corners = (blocks) => blocks.map(({ originRow, originCol }) => `${originRow},${originCol}`).join(" ");
  expect(corners(memories)).toBe("0,0 0,18 8,0 8,18");
  expect(corners(spares)).toBe("0,16 0,34 8,16 8,34 16,0");

  const at = "origin_row: 5; origin_col: 5;";
  const { diagnostics, blocks } = check(BANKS.replace("count: 4;", `count: 4; ${at}`).replace("cost: 3;", at));
  expect(diagnostics).toMatchObject([{ code: "overlap", element: "Pool" }]);
  expect(blocks()[3]).toMatchObject({ name: "B[3].M", element: "B", originRow: 13, originCol: 23 });
});

it.each(["“”", "„“", "‘’", "«»"])("reads the quotes %s", ([open, close]) => {
  expect(deviceOf(BANKS.replace(/"(.*)"/, `${open}$1${close}`))).toEqual(deviceOf(BANKS));
});

it("formats modules with nested indentation", () => {
  expect(format("import “a”\nmodule A{ // one\nmemory M{width:1;\nheight:1;}\n// two\n}")).toBe(
    'Import "a";\nModule A { // one\n  Memory M {\n    width: 1;\n    height: 1;\n  };\n  // two\n};\n',
  );
});

it("draws a constraint among all banks through one junction", () => {
  const text = `${BANKS} Constraint C { source: B[*].Cols; target: B[*].Cols; expression: RS_x > 1; }`;
  const [{ device }, source] = [check(text), readSource(text)];
  const dot = EXPORTS.dot.write(device, { source });
  expect(dot.match(/-> "C"/g)).toHaveLength(4);
  expect(dot.match(/subgraph/g)).toHaveLength(4);
  expect(EXPORTS.svg.write(device, { source }).match(/: RS_x &#62; 1<\/text/g)).toHaveLength(1);
});

it("repairs fail data in either spelling, in TypeScript and in C", async () => {
  const device = deviceOf(BANKS);
  const data = 'die,memory,row,col\nd,B[3].M,2,1\nd,B_3_M,2,9\nd,"B_0_Cols",0,0\nd,B_0_M,1,1\n';
  const expected = {
    status: "repaired",
    cost: 4,
    repairs: expect.arrayContaining([
      expect.objectContaining({ spare: "Pool", memory: "B[3].M", row: 2 }),
      expect.objectContaining({ spare: "B[0].Cols", index: 1, memory: "B[0].M" }),
    ]),
  };
  expect(createSolver(device)(readFails(device, data)[0].fails)).toMatchObject(expected);
  const program = await compile(generate(device, { algorithm: "exact", target: "c" }));
  expect(JSON.parse(program.run(data).stdout)).toMatchObject(expected);
});
