import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CODES } from "../codes.ts";
import { anyText } from "../testing/arbitraries.ts";
import { BANKS, deviceOf, MEMORY, SECTIONS, TWO_BANKS, withConstraint, withPlacement } from "../testing/models.ts";
import { check } from "./check.ts";

const codesIn = (text) => check(text).diagnostics.map((problem) => problem.code);

const POOL_FUSES = 'Fuses G { of: Pool; word: "1, mem[1:0], y[2:0]"; };';
const fused = (more) => `${BANKS} Fuses F { of: B[*].Cols; word: "1, x[3:0]"; }; ${more}`;

/** The clean model with one thing changed. */
const edit = (from, to) => TWO_BANKS.replace(from, to);
const plus = (more) => TWO_BANKS + more;

const vary = (from, to) => SECTIONS.replace(from, to);

const BLOWN_TOO = `Redundancy Second { width: 64; height: 1; placement: (Right, 0, 6); };
  Placement P7 { source: Second; target: Right; };`;

/** A code, a model with that problem alone, the text that it points at, and words from its message. */
const CASES = [
  ["syntax", edit("width: 64;", "width: 64"), "64", "Expected ';'"],
  ["unknown-keyword", edit("Memory", "Memroy"), "Memroy", "Did you mean 'Memory'?"],
  ["invalid-name", edit("P1", "P-1"), "P-1", "is not a name"],
  ["duplicate-name", edit("P1", "Left"), "Left", "already a Memory"],
  ["duplicate-name", plus("Memory Cols { width: 1; height: 1; };"), "Cols", "already a Redundancy"],
  ["unknown-name", edit("source: RowsL", "source: rowsl"), "rowsl", "Did you mean 'RowsL'?"],
  ["unknown-property", edit("width", "widht"), "widht", "Did you mean 'width'?"],
  ["repeated-property", edit("width: 64;", "width: 64; Width: 3;"), "Width", "given twice"],
  ["missing-property", edit("width: 64;", ""), "Left", "has no width"],
  ["unknown-parameter", edit("width: 64", "width: wide"), "wide", "whole number"],
  ["invalid-value", edit("same_index", "sameindex"), "sameindex", "Did you mean 'same_index'?"],
  ["invalid-value", edit("(Right, 0, 5)", "(Right, 5)"), "(Right, 5)", "(memory, x, y)"],
  ["invalid-value", plus("View { Left: 3; };"), "3", "two whole numbers"],
  ["out-of-range", edit("width: 64", "width: 0"), "0", "at least 1"],
  ["out-of-range", edit("cost: 3", "cost: -3"), "-3", "at least 1"],
  ["limit-exceeded", edit("count: 4", "count: 65537"), "65537", "at most 65536"],
  ["limit-exceeded", edit("cost: 3", "cost: 0x40000000"), "0x40000000", "together"],
  ["missing-file", 'Import "bank.rml"; Instance B { module: Bank; }', '"bank.rml"', "Cannot read"],
  ["import-cycle", plus('Import "./model.rml";'), '"./model.rml"', "model.rml → model.rml"],
  ["module-cycle", "Module A { Instance I { module: B; } } Module B { Instance I { module: A; } }", "A", "A → B → A"],
  ["invalid-index", BANKS.replace("*", "1..4"), "B[1..4].M", "numbered 0 to 3"],
  ["invalid-index", BANKS.replace("*", "3..1"), "B[3..1].M", "Write B[1..3]"],
  ["invalid-index", BANKS.replace("[*]", ""), "B.M", "Say which"],
  ["invalid-index", BANKS.replace("].M", "].M[0]"), "B[*].M[0]", "Only an Instance"],
  ["unknown-name", BANKS.replace("module: Bank", "module: Bnak"), "Bnak", "Did you mean 'Bank'?"],
  ["unknown-name", BANKS.replace("].M", "].N"), "B[*].N", "called 'N' in 'B[*]'"],
  ["unknown-name", BANKS.replace("source: Cols", "source: Pool"), "Pool", "no Redundancy"],
  ["placement-target", BANKS.replace("[*].M", ""), "B", "such as B[*].M"],
  ["duplicate-name", BANKS.replaceAll("Pool", "B_2_M"), "B_2_M", "both 'B_2_M'"],
  ["spare-too-large", BANKS.replace("1; height: 8", "1; height: 9"), "M", "'B[0].Cols'"],
  ["syntax", BANKS.replace("\n};", ""), "Bank", "Expected '}'"],
  ["unknown-keyword", BANKS.replace("Module", "Modul"), "Modul", "Did you mean 'Module'?"],
  ["crossed-ranges", `${BANKS} Placement X { source: B[*].Cols; target: B[*].M; }`, "B[*].M", "B[0..3]"],
  ["no-memory", "// Nothing yet", "", "Add one"],
  ["placement-source", edit("source: RowsL", "source: Right"), "Right", "must name a Redundancy"],
  ["placement-target", edit("target: Left", "target: Cols"), "Cols", "must name a Memory"],
  ["constraint-on-memory", edit("target: RowsR", "target: Left"), "Left", "must name a Redundancy"],
  ["count-mismatch", edit("count: 2", "count: 3"), "same_index", "has 3 and 'RowsR' has 2"],
  ["overlap", TWO_BANKS.replace(/(Left|Cols) {/g, "$& origin_row: 9; origin_col: 9;"), "Cols", "columns 9 to 16"],
  ["spare-too-large", edit("RowsL { width: 64", "RowsL { width: 65"), "Left", "does not fit"],
  ["expression-syntax", edit("x > 60", "x ? 60"), "?", "Expected an operator"],
  ["ambiguous-expression", edit("x > 60", "x < 4 + x > 8"), "x < 4 + x > 8", "(x < 4) + (x > 8)"],
  ["unknown-variable", edit("x > 60", "RS_x > 60"), "RS_x", "Use x, y, M_x or M_y"],
  ["type-mismatch", edit("x > 60", "x"), "x", "Compare it"],
  ["division-by-zero", edit("x > 60", "x % 0"), "0", "always 0"],
  ["overflow", edit("x > 60", "x < 9007199254740992"), "9007199254740992", "2^53"],
  ["no-position", edit("x > 60", "x > 62"), '"x > 62"', "x runs from 0 to 62 and y is 0"],
  ["illegal-fixed-placement", edit("0, 5)", "0, 32)"), "(Right, 0, 32)", "outside"],
  ["illegal-fixed-placement", edit("(Right,", "(Left,"), "(Left, 0, 5)", "no Placement"],
  ["illegal-fixed-placement", edit("placement:", "count: 2; placement:"), "(Right, 0, 5)", "single copy"],
  ["illegal-fixed-placement", edit("source: Blown;", "$& expression: y % 2;"), "(Right, 0, 5)", "not allowed by 'P3'"],
  [
    "illegal-fixed-placement",
    plus(`${BLOWN_TOO} Constraint C { source: Blown; target: Second; expression: RS_y > RT_y; }`),
    "(Right, 0, 6)",
    "break 'C'",
  ],
  ["possible-division-by-zero", edit("x > 60", "60 % x"), "x", "at some positions"],
  ["unused-spare", plus("Redundancy Idle { width: 1; height: 1; };"), "Idle", "Add a Placement"],
  ["unrepairable-cells", withPlacement("x < 15 | y < 3"), "M", "13 cells of 'M', starting at row 3, column 15"],
  ["unrepairable-cells", MEMORY, "M", "Nothing can repair 'M'"],
  ["impossible-constraint", edit("RS_y == RT_y", "RS_mem == RT_mem"), '"RS_mem == RT_mem"', "never hold"],
  ["impossible-constraint", withConstraint("RS_y < RT_y"), '"RS_y < RT_y"', "no two copies"],
  ["idle-constraint", plus("Constraint C { source: Blown; target: Blown; };"), "C", "binds nothing"],
  ["unknown-parameter", vary("size / 2", "sise / 2"), "sise", "Did you mean 'size'?"],
  ["unknown-parameter", vary("size / 2", "sections"), "sections", "sees only its own"],
  ["unknown-parameter", vary("size: side", "size: 32 + index"), "index", "Only a module has an index"],
  ["unknown-parameter", vary("1..sections - 1", "1..1 + last"), "last", "Declare it"],
  ["unknown-parameter", vary("value: 8", "value: eight"), "eight", "no Parameter"],
  ["unknown-parameter", vary("@(0, side", "@(0, wide"), "wide", "Did you mean 'side'?"],
  ["unknown-variable", vary("y < side", "y < sides"), "sides", "Did you mean 'side'?"],
  ["unknown-variable", vary("y / (size", "M_y / (size"), "M_y", "use x and y"],
  ["unknown-property", vary("size: side", "$&; Size: 2"), "Size", "Did you mean 'size'?"],
  ["repeated-property", vary("size: side", "$&; size: 2"), "size", "twice"],
  ["parameter-cycle", vary("value: 4", "value: side / 8"), "sections", "sections → side → sections"],
  ["reserved-name", plus("Parameter x { value: 1; };"), "x", "meaning of its own"],
  ["reserved-name", plus("Parameter Blown_y { value: 1; };"), "Blown_y", "refers to 'Blown'"],
  ["reserved-name", vary("Memory M", "Parameter count { value: 1; }; $&"), "count", "none could set it"],
  ["out-of-range", vary("1 + index % 2", "2 - index"), "2 - index", "is 0 where index is 2"],
  ["division-by-zero", vary("1 + index % 2", "1 + 1 % (3 - index)"), "(3 - index)", "where index is 3"],
  ["invalid-value", vary("size / 2", "size > 2"), "size > 2", "arithmetic over parameters"],
  ["invalid-index", vary("1..sections - 1", "1..sections"), "S[1..sections].M", "S[1..4] where sections is 4"],
  ["spare-too-large", vary("Rows { width: size", "$& + index / 3").replace(/Placement Lent.*/, ""), "M", "'S[3].Rows'"],
  ["length-mismatch", vary("1..sections - 1", "*"), "one_to_one", "3 sources and 4 targets"],
  ["unmatched-ranges", vary("match: one_to_one;", ""), "S[1..sections - 1].M", "match: one_to_one"],
  ["limit-member", vary("Rows, Edge", "Rows, S[0].M"), "S[0].M", "must name a Redundancy"],
  ["listed-twice", vary("Rows, Edge", "Rows, S[2].Rows"), "S[2].Rows", "'S[2].Rows' is listed twice"],
  ["overflow", vary("y / (size", "y * 0x40000000 + (size"), '"y * 0x40000000 + (size / 4)"', "32 bits"],
  ["possible-division-by-zero", vary("y / (size / 4)", "x / y"), "y", "may be 0"],
  ["illegal-fixed-placement", plus("Limit L { of: Blown; max: 0; };"), "0", "'L' allows none"],
  [
    "illegal-fixed-placement",
    plus(`${BLOWN_TOO} Limit L { of: Blown, Second; max: 1; per: y / 4; };`),
    "1",
    "'Blown' and 'Second'",
  ],
  ["constant-per", plus("Limit L { of: RowsL; max: 1; per: 512; };"), "512", 'write "y / 512"'],
  ["idle-limit", plus("Limit L { of: (RowsL, RowsR); max: 4; };"), "4", "only 4 copies"],
  ["invalid-value", vary("1x8", "1xsections"), "1xsections", "in parentheses"],
  ["type-mismatch", vary("y < side / 4", "y[x + 1] == 0"), "x + 1", "same at every position"],
  ["out-of-range", vary("y < side / 4", "y[sections - 5] == 0"), "y[sections - 5]", "from 0 to 52"],
  ["overlapping-parts", vary("side / 2 - 4", "3"), "1x4 + 1x4@(0, 3)", "1x4 and 1x4@(0, 3) overlap"],
  ["invalid-value", vary("side / 2 - 4", "4 - side"), "1x4 + 1x4@(0, 4 - side)", "offsets at least 0"],
  ["spare-too-large", vary("side / 2 - 4), 1x8", "13)"), "S[*].M", "No shape"],
  ["overlapping-fuses", fused('Fuses G { of: Pool; word: "1, mem[1:0], y[2:0]"; at: 39; };'), "39", "at 40 or later"],
  ["fused-twice", fused(`${POOL_FUSES} Fuses H { of: B[2].Cols; word: "1, x[3:0]"; };`), "B[2].Cols", "in 'F'"],
  ["ambiguous-fuse-word", fused('Fuses G { of: Pool; word: "1, y[2:0]"; };'), '"1, y[2:0]"', "bits of mem"],
  [
    "unchecked-fuse-word",
    `${withPlacement("").replaceAll("16", "65536")} Fuses F { of: R; word: "1, (x * y)[31:0]"; };`,
    '"1, (x * y)[31:0]"',
    "too intricate",
  ],
  ["unfused-spare", fused(""), "Pool", "not in the fuse image"],
  ["unused-view-entry", plus("View { Lefty: (0, 0); };"), "Lefty", "Did you mean 'Left'?"],
];

describe("check", () => {
  it("finds nothing in a clean model", () => {
    expect(codesIn(TWO_BANKS)).toEqual([]);
  });

  it.each(CASES)("reports %s alone (case %#)", (code, text, at, words) => {
    const { diagnostics, device } = check(text, { path: "model.rml", read: () => undefined });
    expect(diagnostics).toMatchObject([{ code, message: expect.stringContaining(words) }]);
    expect(text.slice(diagnostics[0].range.from, diagnostics[0].range.to)).toBe(at);
    expect(device === undefined).toBe(CODES[code] === "error");
  });

  it("has a case and a line in the manual for every code", () => {
    const manual = readFileSync("docs/diagnostics.md", "utf8");
    expect(new Set(CASES.map(([code]) => code))).toEqual(new Set(Object.keys(CODES)));
    expect(Array.from(manual.matchAll(/^\| `([a-z-]+)` +\|/gm), (row) => row[1])).toEqual(Object.keys(CODES));
  });

  it("reports unrelated problems in one pass, each with its element and property", () => {
    const text = edit("cost: 3;", "cost: 3").replace("count: 4", "count: 4; colour: red").replace("x > 60", "x > 99");
    expect(check(text).diagnostics.map(({ code, line, element, property }) => [code, line, element, property])).toEqual(
      [
        ["syntax", 4, "RowsL", "cost"],
        ["unknown-property", 7, "Cols", "colour"],
        ["no-position", 13, "P6", "expression"],
      ],
    );
  });

  it("reads a byte-order mark, CRLF, typographic quotes and any letter case like clean text", () => {
    const text = `\ufeff${TWO_BANKS}`.replaceAll("\n", "\r\n").replace(/"(.*)"/g, "“$1”");
    expect(deviceOf(text.replace(/Memory|width|same_index/g, (word) => word.toUpperCase()))).toEqual(
      deviceOf(TWO_BANKS),
    );
  });

  it("answers for each of several like constraints", () => {
    const inMemory = (name, spare) =>
      `Constraint ${name} { source: ${spare}; target: Cols; expression: RS_mem == Left; }`;
    const { diagnostics } = check(plus(inMemory("A", "RowsL") + inMemory("B", "RowsR")));
    expect(diagnostics).toMatchObject([{ code: "impossible-constraint", element: "B" }]);
  });

  it("finds one unreachable column among half a billion cells", () => {
    const text = `Memory M { width: 8193; height: 65536; }; Redundancy R { width: 8; height: 8192; };
      Placement P { source: R; target: M; expression: "(x % 8)(y % 8192)"; };`;
    expect(check(text).diagnostics[0].message).toContain("65,536 cells of 'M', starting at row 0, column 8192");
  });

  it("never throws, and gives a device exactly where there is no error", () => {
    const property = fc.property(anyText, (text) => {
      const { diagnostics, device } = check(text);
      expect(device === undefined).toBe(diagnostics.some((problem) => problem.severity === "error"));
      for (const { range } of diagnostics)
        expect(0 <= range.from && range.from <= range.to && range.to <= text.length).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 800 });
  });
});
