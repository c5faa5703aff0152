import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check } from "../check/check.ts";
import { applyEdits } from "../edits/text-edit.ts";
import { BANKS, deviceOf, SECTIONS, TWO_BANKS } from "../testing/models.ts";
import { firstFuseMap } from "./first-map.ts";

const read = (path) => readFileSync(`examples/${path}`, "utf8");
const gallery = readdirSync("examples").filter((name) => name.endsWith(".rml"));

test.each([
  ...gallery.map((name) => [name, read(name).replace(/^ *Fuses \w+ \{[^}]*\};/gm, "")]),
  ["a placed spare", TWO_BANKS],
  ["shapes and unlike copies", SECTIONS],
])("the first map of %s adds no warning", (path, text) => {
  const before = check(text, { path, read });
  const after = check(applyEdits(text, firstFuseMap(text, before.device)), { path, read });
  expect(after.diagnostics).toEqual(before.diagnostics);
  expect(after.device.fuses.flatMap(({ of }) => of)).toHaveLength(after.device.spares.length);
});

test("like spares share a declaration, and those that have fuses are left alone", () => {
  const added = (text) => applyEdits(text, firstFuseMap(text, deviceOf(text))).slice(text.length);
  expect(added(BANKS)).toContain(
    'Fuses ColsFuses { of: B[*].Cols; word: "1, x[3:0]"; };\nFuses PoolFuses { of: Pool; word: "1, mem[1:0], y[2:0]"; };',
  );
  expect(added(`${BANKS}Fuses ColsFuses { of: (Pool, B[0..1].Cols); word: "1"; };`)).toMatch(
    /order\.\nFuses ColsFuses1 \{ of: \(B\[2\]\.Cols, B\[3\]\.Cols\); word: "1, x\[3:0\]"; \};\n$/,
  );
  expect(added(BANKS + added(BANKS))).toBe("");
});
