import { expect, test } from "vitest";
import { check } from "./check/check.ts";

const MEMORY = "Memory M { width: 8; height: 8; };";

test.each([
  [`// expect: unrepairable-cells\n${MEMORY}`, []],
  [`\r\n  // expect: unrepairable-cells\r\n  ${MEMORY}`, []],
  [`// expect: unrepairable-cells\n\n${MEMORY}`, ["unrepairable-cells"]],
  [`// expect: unused-spare\n${MEMORY}`, ["unrepairable-cells"]],
  ["// expect: missing-property\nMemory M { width: 8; };", ["missing-property"]],
])("only the warning that is named on the line above is accepted: %j", (text, codes) => {
  expect(check(text).diagnostics.map(({ code }) => code)).toEqual(codes);
});
