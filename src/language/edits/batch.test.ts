import { expect, it } from "vitest";
import { planOperation } from "./operation.ts";
import { readSource } from "./source.ts";
import { applyEdits } from "./text-edit.ts";

const after = (text, operation) => applyEdits(text, planOperation(readSource(text), operation).edits);

it("sets properties in a batch as it would one by one", () => {
  const text = "Memory A { width: 8; origin_row: 1; };Memory B {\n  width: 8; // wide\n};Memory C {}";
  const settings = ["C origin_row 4", "A origin_row ", "C origin_col 2", "B width 9", "A height 3", "C origin_row 5"];
  const operations = settings.map((setting) => {
    const [element, key, value] = setting.split(" ");
    return { type: "set-property", element, key, value };
  });
  expect(after(text, { type: "batch", operations })).toBe(operations.reduce(after, text));
});
