import { expect, test } from "vitest";
import { encodeImage } from "../../repair/fuse-image/encode-checked.ts";
import { toFlat } from "../export/flat.ts";
import { toJson } from "../export/json.ts";
import { format } from "../format.ts";
import { deviceOf } from "../testing/models.ts";
import { check } from "./check.ts";

const ROWS = `Memory M { width: 48; height: 32; };
Redundancy Rows { width: 48; height: 2; count: 2; };
Placement P { source: Rows; target: M; expression: "y % 2 == 0"; };
`;
const BOTH = `${ROWS}Redundancy Io { width: 6; height: 32; };
Placement Q { source: Io; target: M; expression: "x % 6 == 0"; };
Fuses RowFuses { of: Rows; word: "y[4:1], 1"; };
`;
const BANKS = `Module Bank {
  Parameter top { value: 3; };
  Memory M { width: 16; height: 16; };
  Redundancy Rows { width: 16; height: 1; count: 1 + index; };
  Redundancy Cols { width: 1; height: 16; count: 2; };
  Placement P { source: Rows; target: M; };
  Placement Q { source: Cols; target: M; };
  Fuses F { of: Rows; word: "1, ~y[top:0], index[0]"; unused: top - 2; };
};
Fuses Pool { of: B[*].Cols; word: "1, spare[0], copy[0], x[3:0]"; slots: 3; at: 2; };
Instance B { module: Bank; count: 2; };
`;

const found = (text) =>
  check(text).diagnostics.map(({ code, range, message }) => [code, text.slice(range.from, range.to), message]);

test("a word is read field by field", () => {
  const text = `${BOTH}Fuses IoFuses { of: Io; word: "0, ~(x / 6)[2:0]"; unused: 0xF; at: 12; };`;
  expect(found(text)).toEqual([]);
  expect(deviceOf(text).fuses).toMatchObject([
    { name: "RowFuses", of: [0], unused: "00000", at: 0, text: "y[4:1], 1" },
    {
      unused: "1111",
      at: 12,
      fields: [
        { value: { kind: "number", value: 0 }, high: 0, low: 0, inverted: false, text: "0" },
        { value: { kind: "arithmetic", operator: "/" }, high: 2, low: 0, inverted: true, text: "~(x / 6)[2:0]" },
      ],
    },
  ]);
  expect(deviceOf(ROWS)).not.toHaveProperty("fuses");
});

test("constants may be longer than a number", () => {
  const [{ fields, unused }] = deviceOf(
    `${ROWS}Fuses F { of: Rows; word: "0b${"10".repeat(32)}, y[3:0]"; unused: 0x${"F".repeat(17)}; };`,
  ).fuses;
  expect(fields.slice(0, 2)).toMatchObject(Array(2).fill({ value: { value: 0xaaaaaaaa }, high: 31 }));
  expect(unused).toBe("1".repeat(68));
});

test("an instance's fuses come where it is declared, and slots are a limit", () => {
  expect(found(BANKS)).toEqual([]);
  const { fuses, limits } = deviceOf(BANKS);
  expect(fuses.map(({ name, at, text, unused }) => [name, at, text, unused])).toEqual([
    ["Pool", 2, "1, spare[0], copy[0], x[3:0]", "0000000"],
    ["B[0].F", 23, "1, ~y[3:0], 0[0]", "000001"],
    ["B[1].F", 29, "1, ~y[3:0], 1[0]", "000001"],
  ]);
  expect(limits).toEqual([{ name: "Pool", of: [1, 3], max: 3, text: "" }]);
  expect(found(BANKS.replace("slots: 3", "slots: 9"))).toEqual([]);
});

test("the flat export reads back as the same fuses", () => {
  const device = deviceOf(BANKS);
  const again = deviceOf(toFlat(device, new Map()));
  const unnamed = (list) => list.map(({ name, ...rest }) => rest);
  expect(unnamed(again.fuses)).toEqual(unnamed(device.fuses));
  expect(again.limits).toEqual(device.limits);
  expect(JSON.parse(toJson(device)).fuses[0]).toMatchObject({ of: ["B[0].Cols", "B[1].Cols"], at: 2, slots: 3 });
});

test("quotes are optional, and the formatter adds them", () => {
  const bare = `${ROWS}fuses F {of:Rows; WORD: 0b10, ~y[4:1]; unused: 0b1;}`;
  expect(format(bare)).toContain('Fuses F { of: Rows; word: "0b10, ~y[4:1]"; unused: 0b1; };');
  expect(deviceOf(bare)).toEqual(deviceOf(format(bare)));
});

test("Fuses is still a name", () => {
  expect(found(`${ROWS}Fuses F { of: Rows; word: "1, y[4:1]"; };`.replaceAll("Rows", "Fuses"))).toEqual([]);
  expect(found(`Module Fuses { ${ROWS.replace(/\bM\b/g, "Fuses")} }; Instance fuses { module: Fuses; };`)).toEqual([]);
});

test.each([
  ['word: "1, y";', "invalid-value", "y", "Write 'y[4:0]'"],
  ['word: "101, y[4:1]";', "invalid-value", "101", "Write '0b101'"],
  ['word: "1, y[4:1] + 1";', "invalid-value", "y[4:1] + 1", "Write '(y[4:1] + 1)[4:0]'"],
  ['word: "0b12";', "invalid-value", "0b12", "not a binary number"],
  ['word: "1,";', "invalid-value", ",", "Expected a field"],
  ['word: "";', "invalid-value", '""', "empty"],
  ['word: "1, (~y)[3:0]";', "invalid-value", "~", "whole field"],
  ['word: "1, ~ y[1:4]";', "out-of-range", "y[1:4]", "[4:1]"],
  ['word: "1, (2 * row)[3:0]";', "unknown-variable", "row", "Use x, y, mem or shape"],
  ['word: "1, copy[0]";', "unknown-variable", "copy", "with slots"],
  ['word: "1, (y / 0)[0]";', "division-by-zero", "0", "always 0"],
  ['word: "1, y[4:1], (8 / y)[0]";', "possible-division-by-zero", "y", "may be 0"],
  ['word: "1, y[4:1]"; unused: 32;', "out-of-range", "32", "takes 6 bits, but the word has 5"],
  ['word: "1, y[4:1]"; unused: 1111;', "out-of-range", "1111", "write '0b1111'"],
  ['word: "1, y[4:1]"; unused: -1;', "out-of-range", "-1", "at least 0"],
  ['word: "1, y[4:1]"; slots: 0;', "out-of-range", "0", "at least 1"],
  ['word: "1, y[4:1]"; slots: 1000000;', "limit-exceeded", "F", "5,000,000 bits"],
  ['word: "y[4:1]";', "ambiguous-fuse-word", '"y[4:1]"', "an unused copy and for 'Rows' at row 0, column 0 of 'M'"],
  ['word: "1, y[3:1]";', "ambiguous-fuse-word", '"1, y[3:1]"', "row 0, column 0 of 'M' and for 'Rows' at row 16"],
])("%s", (properties, code, place, message) => {
  expect(found(`${ROWS}Fuses F { of: Rows; ${properties} };`)).toEqual([
    [code, place, expect.stringContaining(message)],
  ]);
});

test.each([
  [BANKS.replace("unused: top - 2", "at: 30"), "overlapping-fuses", "30", "from index"],
  [`${BOTH}Fuses F { of: M; word: "1"; };`, "invalid-value", "M", "must name a Redundancy"],
  [BANKS.replace("spare[0], ", ""), "ambiguous-fuse-word", '"1, copy[0], x[3:0]"', "Add the bits of spare"],
  [`${BANKS}Parameter copy { value: 1; };`, "reserved-name", "copy", "Rename the parameter"],
])("between declarations, case %#", (text, code, place, message) => {
  expect(found(text)).toEqual([[code, place, expect.stringContaining(message)]]);
});

test("a word has a stated limit", () => {
  const wide = `${ROWS}Fuses F { of: Rows; word: "${Array(21).fill("y[49:0]")}"; };`;
  expect(found(wide)[0][2]).toBe("The word has 1,050 bits; the limit is 1,024");
});

test("slots must hold the copies that are placed already", () => {
  const text = `Memory M { width: 4; height: 4; };
    ${["A", "B"].map((name, y) => `Redundancy ${name} { width: 4; height: 1; placement: (M, 0, ${y}); }; Placement To${name} { source: ${name}; target: M; };`).join("")}
    Fuses F { of: (A, B); word: "1, spare[0]"; slots: 1; };`;
  expect(found(text)).toContainEqual(["illegal-fixed-placement", "1", expect.stringContaining("raise slots")]);
});

test("placing a spare in the model does not change how mem counts", () => {
  const text = `Module Bank { Memory M { width: 4; height: 4; }; }; Instance B { module: Bank; count: 3; };
    Redundancy R { width: 4; height: 1; placement: (B[2].M, 0, 1); }; Placement P { source: R; target: B[*].M; };
    Fuses F { of: R; word: "mem[1:0], y[1:0]"; unused: 0b1001; };`;
  expect(found(text).map(([code]) => code)).toContain("ambiguous-fuse-word");
  expect(encodeImage(deviceOf(text.replace("0b1001", "0")), [])).toBe("1001");
});
