import { basename, resolve } from "node:path";
import { expect, test } from "vitest";
import { inOneScope } from "./one-scope.ts";

const joined = (files) =>
  inOneScope(resolve("main.ts"), resolve("."), (path) => files[basename(path)], ["all", "size"]);

test("a name in use elsewhere changes in code, but not as a property or in a string", () => {
  const text = joined({
    "a.ts": "export const size = 1, [, rest] = [2, 3];\r\n",
    "b.ts": "export const rest = 4;",
    "main.ts": `import "./a.ts";\nimport { rest } from "./b.ts";
/** × */
const size: number = rest;
export const all = { size, of: { size: "size" }.size, [size]: ({ size = 2 }) => size };`,
  });
  expect(text).toBe(`// ---- a.ts ----

const size = 1, [, rest] = [2, 3];

// ---- b.ts ----

const rest_1 = 4;

// ---- main.ts ----

/** × */
const size_2: number = rest_1;
const all = { size: size_2, of: { size: "size" }.size, [size_2]: ({ size: size_2 = 2 }) => size_2 };
`);
});

test("what the wanted names do not lead to is left out, with its comment", () => {
  const text = joined({
    "a.ts": "export type Used = 1;\n\n/** Idle. */\nexport const idle = 2;\n\nexport const last = 3;\n",
    "b.ts": "export const other = 4;",
    "main.ts": `import { last, type Used } from "./a.ts";\nimport { other } from "./b.ts";
const unused = other;
export const all = (idle: Used) => idle + last;`,
  });
  expect(text).toBe(
    "// ---- a.ts ----\n\ntype Used = 1;\n\nconst last = 3;\n\n// ---- main.ts ----\n\nconst all = (idle: Used) => idle + last;\n",
  );
});

test.each([
  'import { a as b } from "./a.ts";',
  'import * as a from "./a.ts";',
  'import { a } from "library";',
  'export { a } from "./a.ts";',
  "export default 1;",
])("%s stops the build", (line) => {
  expect(() => joined({ "main.ts": line })).toThrow(`main.ts: one scope has no place for ${line}`);
});
