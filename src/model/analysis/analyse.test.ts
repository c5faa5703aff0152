import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { deviceOf } from "../../language/testing/models.ts";
import { spanHolds } from "../sets/spans.ts";
import { analyse } from "./analyse.ts";

const example = (name: string) => analyse(deviceOf(readFileSync(`examples/${name}.rml`, "utf8")));
const spare = (name: string, size: string, expression = "", count = 1) => {
  const [width, height] = size.split("x");
  return `Redundancy ${name} { width: ${width}; height: ${height}; count: ${count}; };
    Placement P${name} { source: ${name}; target: M; expression: "${expression}"; };`;
};
const inMemory = (side: number, ...parts: string[]) =>
  deviceOf(`Memory M { width: ${side}; height: ${side}; }; ${parts.join("")}`);

test("the regions of Milbourn 2010, Table 7.1", () => {
  const { regions, shapes } = analyse(
    inMemory(
      8,
      spare("R1", "1x8", "x < 6"),
      spare("R2", "1x8", "x > 3"),
      spare("R3", "8x1", "y < 4"),
      spare("R4", "8x1", "y > 3"),
      spare("R5", "8x1"),
    ),
  );
  const corners = ({ rows, cols }) => `(${cols.first}, ${rows.first}) (${cols.last}, ${rows.last})`;
  expect(regions.map(({ spares, shape, cells }) => `${spares} ${shapes[shape].map(corners)} ${cells}`)).toEqual([
    "R1,R3,R5 (0, 0) (3, 3) 16",
    "R1,R2,R3,R5 (4, 0) (5, 3) 8",
    "R2,R3,R5 (6, 0) (7, 3) 8",
    "R1,R4,R5 (0, 4) (3, 7) 16",
    "R1,R2,R4,R5 (4, 4) (5, 7) 8",
    "R2,R4,R5 (6, 4) (7, 7) 8",
  ]);
});

test("8 rows and 8 columns have 1.7e29 placements in 256 by 256, however they are declared", () => {
  const rows = Array.from({ length: 8 }, (_, i) => spare(`R${i}`, "256x1", `y < ${256 + i}`));
  for (const written of [spare("R", "256x1", "", 8), rows.join("")]) {
    const { placements, area, fuses } = analyse(inMemory(256, written, spare("C", "1x256", "", 8)));
    expect(placements.text).toBe("1.7e29");
    expect(area.overhead).toBe(1 / 16);
    expect(fuses).toEqual({ address: 128, enable: 16, total: 144 });
  }
});

test.each([
  ["y % 2 == 0", 1, (y) => y % 2 === 0],
  ["y % 3 == 1 & y > 100", 1, (y) => y % 3 === 1 && y > 100],
  ["y % 100 < 7", 1, (y) => y % 100 < 7],
  ["y[0] == 0 & y[9] == 1", 1, (y) => (y & 513) === 512],
  ["y % 7 == 0 | y % 7 == 2", 2, (y) => y % 7 === 0 || y % 7 === 2],
])("rows where %s take %i pieces", (expression, count, holds) => {
  const { spares, shapes } = analyse(inMemory(65536, spare("R", "65536x1", expression)));
  const pieces = shapes[spares[0].coverage[0].shape];
  expect(pieces).toHaveLength(count);
  const wrong = [...Array(65536).keys()].filter((y) => pieces.some(({ rows }) => spanHolds(rows, y)) !== holds(y));
  expect(wrong).toEqual([]);
});

test("the 16 Gbit example has a partition for each group, and one shape", () => {
  const { partitions, hierarchy, shapes, fuses, spares } = example("16-gbit");
  expect(partitions.map(({ memories, spares }) => [memories.length, spares.length])).toEqual(Array(8).fill([4, 9]));
  expect(hierarchy.map(({ level }) => level)).toEqual([...Array(32).fill(0), ...Array(8).fill(1)]);
  expect(shapes).toHaveLength(1);
  expect(fuses.address).toBe(32 * (32 * 15 + 16 * (10 + 2)) + 8 * 4 * (2 + 16));
  expect(spares.find(({ name }) => name === "Groups[0].Pool")).toMatchObject({ compatible: 8, orthogonal: 63 });
});

test("hundreds of segments stay within the budget", () => {
  const segments = Array.from({ length: 256 }, (_, i) => spare(`R${i}`, "65536x1", `y / 256 == ${i}`));
  const { regions } = analyse(inMemory(65536, ...segments, spare("C", "1x65536", "x < 5")));
  expect(regions.filter(({ shape }) => shape !== null)).toHaveLength(512);
});

test("the hierarchy has a level for each breadth of sharing", () => {
  const summary = example("three-levels").hierarchy.map((node) => `${node.level} ${node.memories} ${node.children}`);
  expect(summary).toEqual(["0 1 ", "0 1 ", "0 1 ", "0 1 ", "1 2 0,1", "1 2 2,3", "2 4 4,5"]);
});

test("fixed bits cost no fuse, and shared bits one", () => {
  expect(example("shared-and-fixed-bits").fuses.address).toBe(4 * 6 + 2 + (2 * 6 + 1));
  expect(example("two-banks").fuses.address).toBe(2 * (1 + 9) + 1 + 4 * 8);
  expect(example("tied-rows")).toMatchObject({ fuses: { address: 4 * 9 }, partitions: [{}] });
});

test("bits that are tied only through a spare that may go unused do not all share a fuse", () => {
  const tie = (a: string, b: string) =>
    `Constraint ${a}${b} { source: ${a}; target: ${b}; expression: "RS_y == RT_y"; };`;
  const chain = [...["A", "B", "C"].map((name) => spare(name, "8x1")), tie("A", "B"), tie("B", "C")];
  expect(analyse(inMemory(8, ...chain)).fuses.address).toBe(6);
  expect(analyse(inMemory(8, ...chain, tie("A", "C"))).fuses.address).toBe(3);
});

test("what lies past the budget is unknown, and the rest is still given", () => {
  const device = inMemory(4096, spare("Easy", "4096x1"), spare("Hard", "1x1", "(x * y) % 4093 == 1"));
  const analysis = analyse(device, { each: 50_000, total: 500_000 });
  expect(analysis).toMatchObject({ placements: null, fuses: null, regions: [], unknownMemories: ["M"] });
  expect(analysis.spares).toMatchObject([
    { positions: 4096, compatible: null },
    { positions: null, cells: null, fuses: null },
  ]);
});
