import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { deviceOfText } from "../../../codegen/model-templates/model-text.ts";
import { WHOLE } from "../../../faults/die.ts";
import { check } from "../../../language/check/check.ts";
import { toFlat } from "../../../language/export/flat.ts";
import { createSolver } from "../../../repair/create-solver.ts";
import { leastCost, randomDevice, randomDies } from "../../../repair/testing/index.ts";
import { failStacker, stackDevice, stackText } from "./stack-model.ts";
import { viasOf } from "./via-count.ts";

const rows = (count, more = "") =>
  deviceOfText(`Memory M { width: 8; height: 8; }; Redundancy R { width: 8; height: 1; count: ${count}; };
    Placement P { source: R; target: M; }; ${more}`);

/** Each layer is a list of block, row and column triples. */
function repair(die, options, ...layers) {
  const fails = failStacker(die, options)(layers.map((cells) => Int32Array.from(cells.flat())));
  return createSolver(stackDevice(die, options))(fails);
}
const inRows = (...list) => list.map((row) => [0, row, 0]);
const PAIR = { layers: 2, scope: "all" };

test("vias are as Lee, Park and Kang count them", () => {
  const vias = (copies, layers, scope, more) => viasOf(rows(copies), { layers, scope, ...more });
  expect([vias(2, 4, "neighbours"), vias(2, 4, "all")]).toEqual([4, 18]);
  expect([vias(8, 8, "neighbours"), vias(8, 8, "all")]).toEqual([32, 392]);
  expect([vias(2, 4, "none"), vias(2, 4, "all", { local: 1 }), vias(2, 4, "all", { local: 5 })]).toEqual([0, 9, 0]);
  expect(vias(1, 7, "groups", { group: 4 })).toBe(9 + 4);
});

test.each([
  [{ scope: "none" }, 3],
  [{ scope: "neighbours" }, 6],
  [{ scope: "groups", group: 3, local: 1 }, 7],
  [{ scope: "all", local: 2 }, 6],
])("with %o, a layer of four reaches %i rows", (sharing, reach) => {
  const status = (count) => repair(rows(3), { layers: 4, ...sharing }, [], inRows(...Array(count).keys())).status;
  expect([status(reach), status(reach + 1)]).toEqual(["repaired", "unrepairable"]);
});

test("a fault in a spare follows its copy", () => {
  const status = (spareRow) => repair(rows(2), { ...PAIR, local: 1 }, [[1, spareRow, 3]], inRows(0, 1, 2)).status;
  expect([status(0), status(1), status(WHOLE)]).toEqual(["repaired", "unrepairable", "unrepairable"]);
});

test.each([0, 1])("a constraint binds one die's copies wherever they go, with %i local", (local) => {
  const die = rows(2, `Constraint C { source: R; target: R; expression: "RS_y[2] == RT_y[2]"; };`);
  expect(repair(die, { ...PAIR, local }, inRows(0, 1), inRows(4, 5)).status).toBe("repaired");
  expect(repair(die, { ...PAIR, local }, inRows(0, 1), inRows(2, 5)).status).toBe("unrepairable");
});

const TWO = `Memory N { width: 8; height: 8; }; Redundancy S { width: 8; height: 1; count: 2; };
  Placement Q { source: S; target: N; };`;

test.each([0, 1])("tied rows stay tied, with %i local", (local) => {
  const die = rows(2, `${TWO} Constraint C { source: R; target: S; expression: "RS_y == RT_y"; pairs: same_index; };`);
  const status = (row) => repair(die, { ...PAIR, local }, inRows(0, 1, 2), [...inRows(3), [1, row, 0]]).status;
  expect([status(3), status(7)]).toEqual(["repaired", "unrepairable"]);
});

test("a memory's name in a constraint stands for its twins", () => {
  const die = rows(
    2,
    `Memory N { width: 8; height: 8; }; Placement Q { source: R; target: N; };
    Constraint C { source: R; target: R; expression: "!(RS_mem == M & M == RT_mem) | (RS_y - RT_y) % 2"; };`,
  );
  expect(repair(die, PAIR, [], inRows(0, 2, 1, 3)).status).toBe("repaired");
  expect(repair(die, PAIR, [], inRows(0, 2, 4, 3)).status).toBe("unrepairable");
});

test("a placed spare stays in its layer and takes no via", () => {
  const die = rows(
    1,
    `Redundancy F { width: 8; height: 1; placement: (M, 0, 5); }; Placement Q { source: F; target: M; };`,
  );
  expect(viasOf(die, PAIR)).toBe(1);
  expect(repair(die, PAIR, inRows(5), inRows(5, 0, 1))).toMatchObject({ status: "repaired", cost: 2 });
});

test.each(readdirSync("examples").filter((name) => name.endsWith(".rml")))("a stack of %s is sound", (name) => {
  const read = (path) => readFileSync(path, "utf8");
  const { fuses, ...die } = check(read(`examples/${name}`), { path: `examples/${name}`, read }).device;
  const options = { layers: 3, scope: "neighbours", local: 1 };
  if (die.limits) return expect(() => stackText(die, options)).toThrow('does not accept the feature "limits"');
  if (fuses) expect(() => stackText({ ...die, fuses }, options)).toThrow('does not accept the feature "fuses"');
  expect(check(stackText(die, options)).diagnostics).toEqual([]);

  const { memories, spares } = stackDevice({ ...die, fuses }, PAIR);
  const bare = ({ originRow, originCol, placed, ...block }) => block;
  const twice = (blocks) =>
    [0, 1].flatMap((i) => blocks.map((each) => bare({ ...each, name: `L[${i}].${each.name}` })));
  expect([memories.map(bare), spares.map(bare)]).toEqual([twice(die.memories), twice(die.spares)]);
});

test("on random dies, no sharing costs what the dies cost alone, and sharing never costs more", () => {
  let [stacked, helped] = [0, 0];
  for (let seed = 1; seed <= 40; seed++) {
    const die = check(toFlat(randomDevice(seed), new Map())).device;
    if (!die) continue;
    const maps = randomDies(die, seed, 2).map(({ fails }) => fails);
    const costOf = (options) =>
      createSolver(stackDevice(die, options))(failStacker(die, options)(maps)).cost ?? Infinity;
    const alone = maps.reduce((sum, fails) => sum + (leastCost(die, fails) ?? Infinity), 0);
    const [none, some, all] = [{ scope: "none" }, { local: 1 }, {}].map((more) => costOf({ ...PAIR, ...more }));
    expect([seed, none, some <= none, all <= some]).toEqual([seed, alone, true, true]);
    stacked++;
    if (all < none) helped++;
  }
  expect(stacked).toBeGreaterThan(12);
  expect(helped).toBeGreaterThan(1);
});

test("faulty options are refused", () => {
  expect(() => stackDevice(rows(1), { layers: 0, scope: "all" })).toThrow("from 1 to 32 layers");
  expect(() => stackDevice(rows(65536), { layers: 32, scope: "all" })).toThrow(/copies/);
});
