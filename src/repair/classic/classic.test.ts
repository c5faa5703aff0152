import { describe, expect, it } from "vitest";
import { createSolver } from "../create-solver.ts";
import { cellsOf, deviceOf, plainArray } from "../testing/arrays.ts";
import { failsOf } from "../testing/devices.ts";
import { lotOf, WORKLOADS } from "../testing/workloads.ts";
import { verify } from "../verify.ts";

const solve = (algorithm, device, fails, options = {}) => createSolver(device, { algorithm, options })(fails);
const lines = ({ repairs }) => repairs.map(({ spare, row, col }) => (spare === "Rows" ? `row ${row}` : `col ${col}`));
const row = (at, ...cols) => cols.map((col) => [at, col]);
const diagonal = (count) => Array.from({ length: count }, (_, at) => [at, at]);

function traced(algorithm, device, fails, options = {}) {
  const events = [];
  const result = createSolver(device, { algorithm, options, trace: (event) => events.push(event) })(fails);
  return { events: events.filter(({ kind }) => kind !== "began"), result };
}

describe("must-repair", () => {
  it("repeats, as each placement can force the next", () => {
    // Row 0 is forced first. That leaves one spare row, which forces column 7, and that forces row 5.
    const fails = cellsOf(...row(5, 3, 4), [2, 7], [3, 7], ...row(0, 0, 1, 2));
    const { events, result } = traced("must-repair", plainArray(8, 2, 2), fails);
    expect(lines(result)).toEqual(["row 0", "col 7", "row 5"]);
    expect(result.optimal).toBe(true);
    expect(events.map(({ faults, reason }) => [faults, reason.othersCover])).toEqual([
      [3, 2],
      [2, 1],
      [2, 1],
    ]);
  });

  it("stops where there is a choice, and proves a die lost where forced spares run out", () => {
    expect(solve("must-repair", plainArray(8, 1, 1), cellsOf([0, 0])).status).toBe("unsolved");
    const fails = cellsOf(...row(0, 0, 1), ...row(1, 2, 3));
    expect(solve("must-repair", plainArray(8, 1, 1), fails).status).toBe("unrepairable");
  });

  it("names the fault that nothing else covers", () => {
    const { events } = traced("must-repair", plainArray(8, 1, 1), cellsOf(...row(0, 0, 1), [4, 5]));
    const placement = { spare: "Cols", memory: "M", row: 0, col: 5 };
    expect(events[1]).toEqual({ kind: "forced", placement, faults: 1, reason: { kind: "only cover", row: 4, col: 5 } });
  });
});

describe("most-repair", () => {
  it.each([
    ["row-first", ["row 0", "row 3", "col 7"]],
    ["column-first", ["col 7", "col 0", "row 0"]],
    ["fullest-line", ["col 7", "row 0"]],
  ])("takes lines %s", (order, expected) => {
    const fails = cellsOf(...row(0, 0, 1), [3, 7], [4, 7], [5, 7]);
    expect(lines(solve("most-repair", plainArray(8, 2, 2), fails, { order }))).toEqual(expected);
  });

  it("gives up on a die that can be repaired", () => {
    const fails = cellsOf(...row(0, 0, 1), [1, 0], [2, 1], [3, 5]);
    expect(solve("most-repair", plainArray(8, 1, 2), fails).status).toBe("unsolved");
    expect(solve("full-search", plainArray(8, 1, 2), fails).status).toBe("repaired");
  });
});

describe("threshold", () => {
  // Peradath and Rajkumar's ten faults, counted from 0.
  const fails = cellsOf(...[1, 3, 7].flatMap((at) => row(at, 1, 3, 4)), [6, 2]);

  it("repairs the published example", () => {
    expect(lines(solve("threshold", plainArray(8, 3, 1), fails))).toEqual(["row 1", "row 3", "row 7", "col 2"]);
  });

  it("takes only rows with more faults than the threshold", () => {
    const result = solve("threshold", plainArray(8, 4, 4), fails, { threshold: 3 });
    expect(lines(result)).toEqual(["col 1", "col 3", "col 4", "col 2"]);
  });
});

describe("branch-and-bound", () => {
  it.each([{}, { estimate: false }, { records: 1 }])("traces a tree that ends in its repair, with %o", (options) => {
    const { events, result } = traced(
      "branch-and-bound",
      plainArray(8, 2, 2),
      cellsOf(...diagonal(3), [0, 1]),
      options,
    );
    const created = events.filter(({ kind }) => kind === "created");
    const expanded = events.filter(({ kind }) => kind === "expanded").map(({ record }) => record);
    expect(created.map(({ record }) => record)).toEqual([...created.keys()]);
    expect(new Set(created.slice(1).map(({ parent }) => parent))).toEqual(new Set(expanded));
    expect(events.some(({ kind }) => kind === "pruned")).toBe(true);

    const best = created[events.findLast(({ kind }) => kind === "solved").record];
    const path = [];
    for (let record = best; record.parent !== null; record = created[record.parent]) path.unshift(record.placement);
    expect(result).toMatchObject({ optimal: true, cost: best.cost, repairs: path });
  });
});

describe("full-search", () => {
  it("takes a small device and refuses a large one", () => {
    expect(solve("full-search", plainArray(10, 3, 3), cellsOf(...diagonal(6)))).toMatchObject({
      optimal: true,
      cost: 6,
    });
    expect(() => createSolver(plainArray(256, 8, 8), { algorithm: "full-search" })).toThrow(
      /spares of M may have more/,
    );
  });
});

describe("hierarchical", () => {
  const spare = (name, cost, memories) => `
    Redundancy ${name} { width: 4; height: 1; cost: ${cost}; }
    ${[...memories].map((memory) => `Placement ${name}_${memory} { source: ${name}; target: ${memory}; }`).join("\n")}`;
  const device = deviceOf(`
    ${[..."ABC"].map((name) => `Memory ${name} { width: 4; height: 4; }`).join("\n")}
    ${spare("Local", 3, "A")} ${spare("Pair", 2, "AB")} ${spare("Global", 1, "ABC")}`);

  it.each([
    [1, ["Local"]],
    [2, ["Local", "Pair"]],
    [3, ["Global", "Local", "Pair"]],
  ])("climbs only as far as %i faulty rows need, though shared spares cost less", (count, spares) => {
    const result = solve("hierarchical", device, failsOf(...diagonal(count).map((cell) => [0, ...cell])));
    expect(result.repairs.map((repair) => repair.spare).sort()).toEqual(spares);
    expect(result.optimal).toBe(count === 3);
  });

  it("repairs together the memories whose local spares are tied", () => {
    const { device: tied, dies } = lotOf(WORKLOADS["rows tied across memories"], 5, 1);
    for (const { fails } of dies)
      expect(solve("hierarchical", tied, fails).cost).toBe(solve("exact", tied, fails).cost);
  });
});

describe("the early-abort filters", () => {
  it("reject more pivots than spares, alone or before another algorithm", () => {
    const device = plainArray(8, 2, 2);
    const pivots = (count) => cellsOf(...diagonal(count), [0, 7], [7, 1]);
    expect(solve("early-abort", device, pivots(4)).status).toBe("unsolved");
    expect(solve("early-abort", device, pivots(5)).status).toBe("unrepairable");
    expect(solve("most-repair", device, pivots(5)).status).toBe("unsolved");
    expect(solve("most-repair", device, pivots(5), { early_abort: true }).status).toBe("unrepairable");
  });

  it("reject more faults than the fullest lines hold", () => {
    // Two full blocks of three by three just fit. A ring of 14 faults, two to a line, does not.
    const block = (at) => [0, 1, 2].flatMap((step) => row(at + step, at, at + 1, at + 2));
    const ring = [0, 1, 2, 3, 4, 5, 6].flatMap((at) => row(at, at, (at + 1) % 7));
    expect(solve("early-abort", plainArray(8, 3, 3), cellsOf(...block(0), ...block(3))).status).toBe("unsolved");
    expect(solve("early-abort", plainArray(8, 3, 3), cellsOf(...ring)).status).toBe("unrepairable");
  });
});

describe.each(Object.keys(WORKLOADS))("on %s", (name) => {
  it("no algorithm contradicts exact", () => {
    const { device, dies } = lotOf(WORKLOADS[name], 4, 1);
    const least = dies.map(({ fails }) => solve("exact", device, fails).cost);
    for (const algorithm of ["must-repair", "most-repair", "branch-and-bound", "hierarchical", "early-abort"]) {
      const solver = createSolver(device, { algorithm, maxSteps: 100_000 });
      for (const [at, { fails }] of dies.entries()) {
        const result = solver(fails);
        expect(verify(device, fails, result)).toEqual([]);
        if (result.optimal || result.status === "unrepairable") expect(result.cost).toBe(least[at]);
      }
    }
  });
});
