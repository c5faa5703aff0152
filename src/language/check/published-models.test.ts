/** The three devices of Milbourn 2010, rebuilt from their sizes and edges. */
import { expect, it } from "vitest";
import { check } from "./check.ts";

const declare = (kind, name, properties) =>
  `${kind} ${name} {\n${Object.entries(properties)
    .map(([key, value]) => `  ${key}: ${value};\n`)
    .join("")}};\n`;
const block = (origin_row, origin_col, width, height) => ({ origin_row, origin_col, width, height });
const spare = (name, outline, count) => declare("Redundancy", name, { ...outline, placement: 0, count });
const anywhere = (n) => declare("Placement", `P${n}`, { source: `R${n}`, target: "M1", expression: '""' });
const bothEven = (a, b) =>
  declare("Constraint", `C${a}${b}`, { source: `R${a}`, target: `R${b}`, expression: '"(RS_y % 2)(RT_y % 2)"' });

const FOUR = [1, 2, 3, 4];
const MEMORY = declare("Memory", "M1", block(0, 0, 256, 320));
const row = (n, count) => spare(`R${n}`, block(319 + n, 0, 256, 1), count);

it("Figure 6.3: four rows, constrained in pairs", () => {
  const constraints = FOUR.flatMap((a) => FOUR.slice(a).map((b) => bothEven(a, b)));
  const { device, diagnostics } = check([MEMORY, ...FOUR.map((n) => row(n, 1) + anywhere(n)), ...constraints].join(""));
  expect(diagnostics).toEqual([]);
  expect([device.spares.length, device.placements.length, device.constraints.length]).toEqual([4, 4, 6]);
});

it("Figure 6.4: a stack of four rows lies over the three rows left beside it", () => {
  const { diagnostics } = check(
    [MEMORY, ...FOUR.map((n) => row(n, n === 1 ? 4 : 1)), anywhere(1), bothEven(1, 1)].join(""),
  );
  const errors = diagnostics.filter((problem) => problem.severity === "error");
  expect(errors.map(({ code, element }) => `${code} ${element}`)).toEqual(["overlap R2", "overlap R3", "overlap R4"]);
});

it("appendix B.18: three rows and three columns", () => {
  const blocks = [
    declare("Memory", "M1", block(0, 0, 10, 10)),
    spare("R1", block(0, 10, 1, 10), 3),
    spare("R2", block(10, 0, 10, 1), 3),
  ];
  const { device, diagnostics } = check([...blocks, anywhere(2), anywhere(1)].join(""));
  expect(diagnostics).toEqual([]);
  expect(device.spares).toMatchObject([
    { width: 1, count: 3 },
    { height: 1, count: 3 },
  ]);
});
