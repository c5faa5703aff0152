import { expect, test } from "vitest";
import { check } from "../../language/check/check.ts";
import { fuseWriter } from "./fuses.ts";
import { csvWriter, JSON_LINES, textCell, writeResults } from "./results.ts";

const repairs = [{ spare: "Rows", index: 1, memory: "B", row: 6, col: 0 }];
const results = [
  { die: "=1+1", status: "repaired", optimal: true, cost: 1, repairs },
  { die: "a,b", status: "unrepairable", optimal: false, cost: null, repairs: [] },
];

test("CSV has a line for each repair, and for each die without one", () => {
  expect(
    writeResults(csvWriter(check("Memory B { width: 8; height: 16; };").device), results)
      .split("\n")
      .slice(1),
  ).toEqual(["'=1+1,repaired,true,1,Rows,1,B,6,0", '"a,b",unrepairable,false,,,,,,', ""]);
});

test("a line of JSON has each field of a result, in order and escaped", () => {
  const cell = { memory: 'B"\\', row: 2 ** 31 - 1, col: 10 };
  const full = {
    ...{ die: 'a"\n\u00e9', lot: "L\t1", wafer: "01", x: -1, y: 0 },
    ...{ status: "repaired", optimal: false, cost: 3, bound: 0, boundOn: "cost" },
    repairs: [...repairs, { spare: "Rows", index: 1, ...cell, shape: "tall" }, { spare: "Rows", index: 0, ...cell }],
    ...{
      ecc: [cell],
      weak: [cell],
      swaps: [{ ...cell, partner: "C" }],
      uncovered: { count: 1 },
      fuses: "01".repeat(2000),
    },
  };
  for (const result of [...results, full]) expect(JSON_LINES.lines(result)).toBe(`${JSON.stringify(result)}\n`);
});

test("names stay text in a spreadsheet", () => {
  for (const name of ["+x", "-x", "@x", " =x", "007", "1-2", "1E5", "TRUE", "Mar-3"])
    expect(textCell(name)).toBe(`'${name}`);
  for (const name of ["d1", "E5", "B[3].M", "W12-3"]) expect(textCell(name)).toBe(name);
});

test("fuses are the bits of a position that can vary", () => {
  const { device } = check(`
    Memory A { width: 8; height: 16; }; Memory B { width: 8; height: 16; };
    Redundancy Rows { width: 8; height: 1; count: 2; };
    Placement P { source: Rows; target: A; expression: "y % 2"; };
    Placement Q { source: Rows; target: B; expression: "y % 2"; };`);
  expect(writeResults(fuseWriter(device), results)).toBe(
    "die,spare,index,memory,row,col,fuses,bits\n'=1+1,Rows,1,B,6,0,memory[0] row[3:1],0b1011\n",
  );
});

test("the comma in a joined shape's name shifts no column", () => {
  const shape = "1x2+1x2@(0,6)";
  const { device } = check(`Memory M { width: 8; height: 8; };
    Redundancy C { width: 1; height: 4; shapes: (1x4, ${shape}); }; Placement P { source: C; target: M; };`);
  const { name } = device.placements[1].shape;
  const repairs = [{ spare: "C", index: 0, memory: "M", row: 0, col: 3, shape: name }];
  for (const writer of [fuseWriter(device), csvWriter(device)])
    expect(writer.lines({ ...results[0], repairs })).toContain(`,0,3,"${name}"`);
});
