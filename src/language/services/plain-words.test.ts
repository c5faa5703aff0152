import { expect, test } from "vitest";
import { expressionInWords } from "./expression-words.ts";

test.each([
  ["(y % 2)(x < 512)", "the row is even and the column is below 512"],
  ["y % 2 != 0", "the row is odd"],
  ["!(y % 2 == 1)", "the row is even"],
  ["!(x % 8)", "the column is not a multiple of 8"],
  ["y % 4 == 3", "the row modulo 4 is 3"],
  ["4 <= y", "the row is at least 4"],
  ["!(4 <= y)", "the row is below 4"],
  ["y[0] == 1 & x[9:8] != 2", "row bit 0 is 1 and column bits 9 to 8 are not 2"],
  ["(y + 1) * 2 < M_y", "(the row plus 1) times 2 is below the memory's height"],
  ["(y < 4) + (y > 8)(x = 0)", "the row is below 4 or (the row is above 8 and the column is 0)"],
  ["!!(y < 4 | y > 8) & x = 0", "(the row is below 4 or the row is above 8) and the column is 0"],
  ["y % 2 ^ x % 2", "either the row is even or the column is even, but not both"],
  ["!(y < 4 & x < 4)", "it is not so that (the row is below 4 and the column is below 4)"],
  ["", "always"],
  ["y <", undefined],
  ["y < 4 + y > 8", undefined],
  ["RS_y == 0", undefined],
])("a placement's %s", (text, words) => {
  expect(expressionInWords(text, "Placement")).toBe(words);
});

test.each([
  ["RS_y[9] == RT_y[9]", "both copies share row bit 9"],
  ["RT_x[3:0] != RS_x[3:0]", "the copies differ in column bits 3 to 0"],
  ["RS_y[9] == RT_y[8]", "bit 9 of the source's row is bit 8 of the target's row"],
  ["RS_y == RT_x", "the source's row is the target's column"],
  ["RS_y == RS_y", "the source's row is the source's row"],
  ["RS_mem == RT_mem", "both copies are in the same memory"],
  ["Main != RT_mem", "the target is not in Main"],
  ["Top_y < Main_y", "the row of Top is below the height of Main"],
])("a constraint's %s", (text, words) => {
  expect(expressionInWords(text, "Constraint", (name) => name === "Main")).toBe(words);
});
