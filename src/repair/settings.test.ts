import { describe, expect, it } from "vitest";
import { resolveOptions } from "./settings.ts";

const SPECS = [
  { name: "count", kind: "integer", min: 0, max: 9, default: 2, summary: "" },
  { name: "order", kind: "choice", choices: ["a", "b", "c"], default: "a", summary: "" },
  { name: "quick", kind: "flag", default: true, summary: "" },
];

describe("resolveOptions", () => {
  it("reads typed values and strings alike, and fills in defaults", () => {
    const values = { count: 0, order: "a", quick: false };
    expect(resolveOptions(SPECS, { count: 0, quick: false })).toEqual(values);
    expect(resolveOptions(SPECS, ["count=5", "count = 0", "quick=false"])).toEqual(values);
  });

  it.each([
    ["count=10", 'The option "count" takes a whole number from 0 to 9, not "10".'],
    ["count=", 'not ""'],
    ["count=1.5", 'not "1.5"'],
    ["order=d", "takes a, b or c"],
    ["quick=1", "takes true or false"],
    ["constructor=1", 'There is no option "constructor". Use count, order or quick.'],
    ["quick", 'Write an option as name=value, not "quick".'],
  ])("refuses %s", (setting, message) => {
    expect(() => resolveOptions(SPECS, [setting])).toThrow(message);
  });
});
