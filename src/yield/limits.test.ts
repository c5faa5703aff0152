import { expect, test } from "vitest";
import { leastTitle } from "./recommend.ts";
import { reportCsv } from "./report-csv.ts";
import { sweepNotes } from "./sweep-notes.ts";
import { reportOn, studyOf } from "./testing/studies.ts";

const banks = (inside = "", top = "") => `
  Module Bank {
    Memory M { width: 16; height: 16; };
    Redundancy Rows { width: 16; height: 1; count: 3; }; Redundancy Cols { width: 1; height: 16; count: 3; };
    Placement R { source: Rows; target: M; }; Placement C { source: Cols; target: M; };
    ${inside}
  };
  Instance B { module: Bank; count: 2; }; ${top}`;
const each = (max) => `Limit Each { of: (Rows, Cols); max: ${max}; };`;
const fuses = (max) => `Limit Fuses { of: (B[*].Rows, B[*].Cols); max: ${max}; };`;
const sweep = (...axes) => ({ question: { kind: "spare-sweep", axes } });
const yields = ({ results }) => results.map((result) => result.yield);

test("a sweep of a module's limit is the model with each max, and its cost is the gap to the model without", () => {
  const algorithms = ["exact", "most-repair"];
  const values = [0, 2, 3, 6];
  const swept = reportOn(banks(each(1)), { algorithms, ...sweep({ limit: "B[*].Each", values }) });
  const free = yields(reportOn(banks(), { algorithms }));
  expect(yields(swept).slice(2)).toEqual(
    values.slice(1).flatMap((max) => yields(reportOn(banks(each(max)), { algorithms }))),
  );
  expect(swept.results[0].yield).toBe(swept.results[0].before.value);
  for (const [at, result] of swept.results.entries()) {
    const [{ limit, value, low, high }] = result.limitCosts;
    expect([limit, value]).toEqual(["B[*].Each", expect.closeTo(free[at % 2] - result.yield, 12)]);
    if (result.point < 3) expect(0 < low && low < value && value < high).toBe(true);
    else expect([low, high]).toEqual([0, 0]);
  }
});

test("recommends the lowest limit, although all have the same area", () => {
  // Three cells in different lines need three spares.
  const fields = { faults: "fixed:count=3", ...sweep({ limit: "Fuses", values: [5, 4, 3, 2] }) };
  const { recommendations } = reportOn(banks("", fuses(1)), fields);
  const three = { point: 2, limits: { Fuses: 3 } };
  expect(recommendations).toMatchObject({ leastArea: three, mostGoodDies: three, lowestLimit: { ...three, loss: 0 } });
});

test("limits that stop the same dies cost something together", () => {
  const twins = fuses(2) + fuses(2).replace("Fuses", "Twin");
  const report = reportOn(banks("", twins), {});
  const lost = yields(reportOn(banks(), {}))[0] - yields(report)[0];
  expect(report.results[0].limitCosts).toMatchObject([
    { limit: "Fuses", value: 0 },
    { limit: "Twin", value: 0 },
    { limit: "all limits", value: expect.closeTo(lost, 12) },
  ]);
  expect(reportCsv(studyOf({}), report)).toContain("lost_to_Fuses,lost_to_Fuses_low,lost_to_Fuses_high,lost_to_Twin");
});

test("unsolved dies leave a limit's cost open, round its true value", () => {
  // With a row that no spare may take, dies need a search.
  const model = banks("", fuses(6)).replace("source: Rows; target: M;", '$& expression: "y != 7";');
  const costAt = (maxSteps) =>
    reportOn(model, { faults: "poisson:mean=9", algorithms: [{ name: "exact", maxSteps }] }).results[0].limitCosts[0];
  const [open, { value }] = [costAt(2), costAt(undefined)];
  expect(open.least).toBeLessThan(open.most);
  expect(open.least <= value && value <= open.most).toBe(true);
});

test("a spare sweep says which limit caps it, unless that is swept too", () => {
  const rows = { spare: "B[*].Rows", counts: [1, 8] };
  const notes = (fields) => sweepNotes(studyOf(fields), reportOn(banks("", fuses(3)), fields));
  expect(notes(sweep(rows))).toEqual([expect.stringContaining("The limit Fuses caps this sweep: at B[*].Rows=8")]);
  expect(notes(sweep(rows, { limit: "Fuses", values: [2, 3] }))).toEqual([]);
});

test("a worth study drops and raises each limit", () => {
  const report = reportOn(banks("", fuses(3)), { question: { kind: "worth" } });
  expect(report.points.slice(1, 3).map(({ label }) => label)).toEqual(["without Fuses", "one more under Fuses"]);
  expect(yields(report).slice(1, 3)).toEqual(["", fuses(4)].flatMap((top) => yields(reportOn(banks("", top), {}))));
});

test("a joined shape is one copy", () => {
  const model = `Memory M { width: 8; height: 8; }; Placement P { source: Cols; target: M; };
    Redundancy Cols { width: 1; height: 4; count: 2; shapes: (1x2 + 1x2@(0, 6)); }; Limit Fuses { of: Cols; max: 1; };`;
  const lot = [Int32Array.of(0, 0, 3, 0, 7, 3), Int32Array.of(0, 0, 3, 0, 7, 4)];
  expect(
    reportOn(
      model,
      {},
      lot.map((fails) => ({ fails })),
    ).results,
  ).toMatchObject([{ failing: [1], limitCosts: [{ value: 0.5 }] }]);
});

test("a model without limits has none of their fields", () => {
  const report = reportOn(banks(), sweep({ spare: "B[*].Rows", counts: [1] }));
  expect(JSON.stringify(report)).not.toMatch(/limit|size|parameters/i);
});

test.each([
  [{ limit: "Fuse", values: [1] }, 'question.axes[0].limit: The model has no limit "Fuse". Use Fuses.'],
  [{ limit: "Fuses", values: [1, 0] }, "Fuses=0 is too low: the model has already placed 1 copy under it."],
  [{ limit: "Fuses", counts: [1] }, "question.axes[0].counts: There is no such field."],
])("%j is refused", (axis, message) => {
  const placed = `Memory M { width: 8; height: 8; }; Placement P { source: R; target: M; };
    Redundancy R { width: 8; height: 1; placement: (M, 0, 0); }; Limit Fuses { of: R; max: 1; };`;
  expect(() => reportOn(placed, sweep(axis))).toThrow(message);
});

const BY_PARAMETER = `Parameter sets { value: 1; }; ${banks("", fuses("sets"))}`;

test("a parameter that sets a limit is swept as the limit is", () => {
  const fields = { faults: "fixed:count=3", ...sweep({ parameter: "sets", values: [5, 4, 3, 2] }) };
  const report = reportOn(BY_PARAMETER, fields);
  expect(report.recommendations.lowestLimit).toMatchObject({ parameters: { sets: 3 }, loss: 0 });
  expect(sweepNotes(studyOf(fields), report)).toEqual([]);
  expect(leastTitle(report.points)).toBe("Lowest limit");
});

test("an axis may not override the other", () => {
  const sets = { parameter: "sets", values: [2, 4] };
  expect(() => reportOn(BY_PARAMETER, sweep(sets, { limit: "Fuses", values: [3, 5] }))).toThrow(
    "sets changes nothing while Fuses",
  );
  const counted = `Parameter sets { value: 1; }; Memory M { width: 8; height: 8; };
    Redundancy R { width: 8; height: 1; count: sets; }; Redundancy C { width: 1; height: 8; };
    Placement P { source: R; target: M; }; Placement Q { source: C; target: M; };`;
  expect(() => reportOn(counted, sweep({ spare: "R", counts: [1, 2] }, sets))).toThrow("sets changes nothing while R");
  expect(reportOn(counted, sweep({ spare: "C", counts: [1, 2] }, sets)).points).toHaveLength(4);
});

test("a flat sweep recommends nothing", () => {
  const fields = { faults: "fixed:count=1", ...sweep({ parameter: "sets", values: [2, 3] }) };
  const report = reportOn(BY_PARAMETER, fields);
  expect(report.recommendations).toMatchObject({ leastArea: null, mostGoodDies: null, lowestLimit: null });
  expect(sweepNotes(studyOf(fields), report).join()).toContain("do not tell the points apart");
});
