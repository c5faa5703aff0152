import { expect, test } from "vitest";
import { hashOf } from "../../model/hash.ts";
import { toFlat } from "../export/flat.ts";
import { toJson } from "../export/json.ts";
import { format } from "../format.ts";
import { completionsAt } from "../services/completion.ts";
import { hoverAt } from "../services/hover.ts";
import { marked } from "../services/testing/documents.ts";
import { check } from "./check.ts";

const model = ({ memory = "", spare = "", edge = "", side = 16, cells = 16 }) => `
  Memory M { width: ${side}; height: ${side}; ${memory} };
  Redundancy S { width: ${cells}; height: 1; ${spare} };
  Placement P { source: S; target: M; ${edge} };`;

test.each([
  [{ spare: "shapes: (16x1, 1 X 16, 4×4);" }, ["16x1", "1x16", "4x4"]],
  [{ spare: "shapes: axax / AAXX;" }, ["XAX/XX"]],
  [{ spare: "shapes: masks(1);" }, ["A/XXXX", "X/XXX", "XX/XX", "XXX/X", "XXXX/A"]],
  [{ spare: "shapes: (16x1, 4x4);", side: 8 }, ["4x4"]],
  [{ spare: "shapes: masks(2);", edge: "shape: AAXX/AAXX;" }, ["XX/XX"]],
  [{ spare: "shapes: (16x1, 1x16);", edge: "expression: x > 0 | y > 99;" }, ["16x1", "1x16"]],
])("%j gives a placement for each shape that fits", (parts, names) => {
  expect(check(model(parts)).device.placements.map(({ shape }) => shape.name)).toEqual(names);
});

test.each([
  [{ spare: "shapes: (16x1, wide);" }, "invalid-value", "wide"],
  [{ spare: "shapes: (16x1, 0x4);" }, "invalid-value", "0x4"],
  [{ spare: "shapes: ();" }, "invalid-value", "()"],
  [{ spare: "shapes: masks(0);" }, "invalid-value", "masks(0)"],
  [{ spare: "shapes: (X/X, AX/AX);" }, "invalid-value", "AX/AX"],
  [{ spare: "shapes: (4x4, 5x4);" }, "out-of-range", "5x4"],
  [{ spare: "shapes: XXX/XX;" }, "out-of-range", "XXX/XX"],
  [{ spare: "shapes: masks;", cells: 12 }, "invalid-value", "masks"],
  [{ spare: "shapes: masks;", side: 2 ** 30, cells: 2 ** 30 }, "limit-exceeded", "S"],
  [{ spare: "shapes: masks(2);", side: 2 }, "spare-too-large", "M"],
  [{ spare: "shapes: 4x4; placement: (M, 0, 0);" }, "illegal-fixed-placement", "(M, 0, 0)"],
  [{ spare: "shapes: 4x4;", edge: "shape: 2x8;" }, "invalid-value", "2x8"],
  [{ edge: "shape: 16x1;" }, "invalid-value", "16x1"],
  [{ spare: "shapes: (XX/XX, X/XXX);", edge: "expression: x == 1;" }, "no-position", "x == 1"],
  [{ spare: "shapes: XX/XX;", side: 18 }, "unrepairable-cells", "M"],
  [{ memory: "ecc_cap: 2;" }, "missing-property", "M"],
  [{ memory: "ecc_word: 1;" }, "out-of-range", "1"],
  [{ memory: "ecc_word: 8; ecc_interleave: 4;" }, "out-of-range", "8"],
  [{ memory: "ecc_word: 8; ecc_corrects: 9;" }, "out-of-range", "9"],
])("%j is one %s, at %s", (parts, code, at) => {
  const text = model(parts);
  const found = check(text).diagnostics.map(({ code, range }) => [code, text.slice(range.from, range.to)]);
  expect(found).toEqual([[code, at]]);
});

test("cells that no spare reaches are said to rest on ECC", () => {
  const warningWith = (memory) => check(model({ memory, edge: "expression: y > 0;" })).diagnostics[0].message;
  expect(warningWith("ecc_word: 8;")).toMatch(/^Only ECC can correct 16 cells/);
  expect(warningWith("ecc_word: 8; ecc_cap: 0;")).toMatch(/^Nothing can repair 16 cells/);
});

test("shapes count towards the limit on edges", () => {
  const text = `Module Bank { ${model({ spare: "shapes: masks;" })} }; Instance B { module: Bank; count: 4000; };`;
  expect(check(text).diagnostics.map(({ message }) => message)).toEqual([
    expect.stringContaining("280,000 placements"),
  ]);
});

test("exports keep shapes and ECC", () => {
  const parts = { memory: "ecc_word: 4; ecc_interleave: 2; ecc_cap: 0;", spare: "shapes: (16x1, masks(2));" };
  const text = `${model(parts)} Placement Q { source: S; target: M; shape: 16x1; expression: "y % 2"; };`;
  const { device } = check(text);
  expect(device.memories[0].ecc).toEqual({ word: 4, interleave: 2, corrects: 1, cap: 0 });
  expect(hashOf(check(toFlat(device, new Map())).device)).toBe(hashOf(device));
  const { memories, redundancies, placements } = JSON.parse(toJson(device));
  expect(memories[0]).toMatchObject({ ecc_word: 4, ecc_interleave: 2, ecc_corrects: 1, ecc_cap: 0 });
  expect(redundancies[0].shapes).toEqual(["16x1", "masks(2)"]);
  expect(placements.map(({ shape }) => shape)).toEqual([undefined, "16x1"]);
});

test("format tidies a list of shapes", () => {
  expect(format("Redundancy S { SHAPES: 16 x 1,AX / XX,masks( 2 ); }")).toBe(
    "Redundancy S { shapes: (16x1, AX/XX, masks(2)); };\n",
  );
});

test("hover spells a mask out, and completion offers shapes", () => {
  expect(hoverAt(...marked(model({ spare: "shapes: (4x4, AX‸AX/AAXX);" }))).paragraphs).toEqual([
    "16 cells in 2 solid areas, whose addresses differ only in y[2], y[0], x[1], x[0].",
  ]);
  const offered = (parts) => completionsAt(...marked(model(parts))).items.map(({ label }) => label);
  expect(offered({ spare: "shapes: ‸;" })).toEqual(["16x1", "1x16", "masks(1)", "masks(2)", "masks"]);
  expect(offered({ spare: "shapes: (4x4, 2x8);", edge: "shape: ‸;" })).toEqual(["4x4", "2x8"]);
});
