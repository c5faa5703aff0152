import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../language/check/check.ts";
import { readSource } from "../language/edits/source.ts";
import { applyEdits } from "../language/edits/text-edit.ts";
import { writePositions } from "../language/edits/view.ts";
import { inLanes, labelRoom, routeOf } from "./edge-routes.ts";
import { EXPORTS } from "./exports.ts";
import { boxOf, FRAME_TITLE, overlap } from "./graph.ts";
import { levelGraph } from "./level-graph.ts";
import { nestedGraph, openedToFit, storedMoves } from "./nested-graph.ts";
import { toSvg } from "./svg.ts";

const read = (path) => readFileSync(path, "utf8");
const example = (name) => readSource(read(`examples/${name}`), { path: `examples/${name}`, read });
const atFirst = (source) => nestedGraph(source, openedToFit(source));
const joins = ({ edges }) => edges.map(({ source, target }) => `${source} > ${target}`);

test("the 16 Gbit part shows its array, its spares and their placements, as its export does", () => {
  const source = example("16-gbit.rml");
  const graph = atFirst(source);
  expect(graph.nodes.map(({ name, count }) => `${name} ×${count}`)).toEqual([
    "Groups ×8",
    "Groups.Banks ×4",
    "Groups.Banks.Array ×1",
    "Groups.Banks.Rows ×32",
    "Groups.Banks.Cols ×16",
    "Groups.Pool ×4",
  ]);
  expect(joins(graph)).toEqual(["Pool", "Banks.Rows", "Banks.Cols"].map((at) => `Groups.${at} > Groups.Banks.Array`));
  expect(EXPORTS.svg.write(check(source.text).device, { source })).toBe(toSvg(graph));
  expect(joins(nestedGraph(source, new Set(["Groups"])))).toEqual(["Groups.Pool > Groups.Banks"]);
});

test.each(readdirSync("examples").filter((name) => name.endsWith(".rml")))(
  "%s opens whole, and nothing overlaps",
  (name) => {
    const graph = atFirst(example(name));
    expect(graph.nodes.filter(({ kind, frame }) => kind === "Instance" && !frame)).toEqual([]);
    const cornerOf = (id) => graph.nodes.find((node) => node.name === id).position;
    const boxes = [
      ...graph.nodes.map((node) => ({ id: node.name, ...boxOf(node), ...(node.frame && FRAME_TITLE) })),
      ...inLanes(graph)
        .filter(({ kind, label }) => kind !== "Limit" || label)
        .map((edge) => ({
          id: edge.name,
          ...labelRoom(edge, routeOf(edge, cornerOf(edge.source), cornerOf(edge.target)).label),
        })),
    ];
    expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b))).map(({ id }) => id)).toEqual([]);
  },
);

const TWO = `Module Bank {
  Parameter rows { value: 8; };
  Memory M { width: 8; height: rows; }; Redundancy R { width: 8; height: 1; }; Redundancy C { width: 1; height: 8; };
  Placement P { source: R; target: M; }; Placement Q { source: C; target: M; };
};
Parameter tall { value: 32; };
Instance A { module: Bank; rows: tall; }; Instance B { module: Bank; count: 2; rows: 16; };
Redundancy Pool { width: 8; height: 1; };
Placement Lost { source: Pool; target: B[*].Gone; };`;

test("each instance shows its own values, and a broken path stops at the frame", () => {
  const source = readSource(TWO);
  const graph = atFirst(source);
  expect(graph.nodes.filter(({ kind }) => kind === "Memory").map(({ details }) => details[0])).toEqual([
    "8 × 32",
    "8 × 16",
  ]);
  expect(joins(graph)).toContain("Pool > B");
  expect(EXPORTS.svg.write(undefined, { source, parameters: new Map([["tall", 64]]) })).toContain("8 × 64");
});

test("with nothing open, blocks lie where the view puts them", () => {
  const source = readSource(`${TWO} View { A: (13, -7); };`);
  expect(nestedGraph(source, new Set())).toMatchObject(levelGraph(source));
});

test("a block or a frame stays where it is dropped, and so do the other blocks", () => {
  const source = readSource(`${TWO} View { A: (0, 0); B: (220, 0); Pool: (220, -180); };`);
  const opened = new Set(["A"]);
  const before = nestedGraph(source, opened);
  const place = fc.integer({ min: -900, max: 900 });
  const property = fc.property(fc.constantFrom("A", "B", "Pool"), fc.record({ x: place, y: place }), (moved, to) => {
    const edits = writePositions(source, storedMoves(source, before, new Map([[moved, to]])));
    const after = nestedGraph(readSource(applyEdits(source.text, edits)), opened);
    for (const [at, { name, position, home }] of before.nodes.entries()) {
      const [wanted, found] = [name === moved ? to : position, after.nodes[at].position];
      if (!home) expect(Math.hypot(found.x - wanted.x, found.y - wanted.y)).toBeLessThan(3);
    }
  });
  fc.assert(property, { seed: 7 });
});

test("what is too large, unknown or within itself stays closed", () => {
  const many = Array.from({ length: 12 }, (_, at) => `Instance I${at} { module: Bank; };`).join("");
  expect(openedToFit(readSource(TWO + many)).size).toBe(0);
  const odd = "Module L { Instance Again { module: L; }; }; Instance A { module: L; }; Instance B { module: None; };";
  expect([...openedToFit(readSource(odd))]).toEqual(["A"]);
  expect(toSvg(atFirst(readSource("Module E {}; Instance A { module: E; };")))).not.toMatch(/NaN|Infinity/);
});
