import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { check } from "../../../language/check/check.ts";
import { EXAMPLES, FUSE_EXAMPLES, OTHER_EXAMPLES, PLAIN_EXAMPLES, REAL_EXAMPLES, readExample } from "./examples.ts";

function checkExample(example) {
  const { text, files } = readExample(example);
  return check(text, files);
}

test.each(EXAMPLES)("$title checks clean and introduces itself", (example) => {
  expect(checkExample(example).diagnostics).toEqual([]);
  expect(example.title).toMatch(/^.{5,40}$/);
  expect(example.summary).toMatch(/^.{20,140}\.$/);
});

test("every file under examples/ is in the gallery, or imported by one that is", () => {
  const onDisk = readdirSync("examples", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rml"));
  const reached = new Set(
    [...PLAIN_EXAMPLES, ...REAL_EXAMPLES, ...FUSE_EXAMPLES, ...OTHER_EXAMPLES].flatMap(({ files }) =>
      files.map(({ name }) => name),
    ),
  );
  expect(reached).toEqual(new Set(onDisk.map((name) => name.replaceAll("\\", "/"))));
});

test("the 16 Gbit part holds 16 Gbit", () => {
  const { device } = checkExample(EXAMPLES.find(({ files }) => files[0].name === "16-gbit.rml"));
  expect(device.memories).toHaveLength(32);
  expect(device.memories.reduce((cells, { width, height }) => cells + width * height, 0)).toBe(2 ** 34);
});
