import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { builtCommandLine } from "./testing/respare.ts";

const { folder, read, write, respare } = builtCommandLine();
const options = [{ name: "loud", kind: "flag", default: false }];
const GOOD = {
  "manifest.json": JSON.stringify({ name: "mine", target: "report", context: 1, options }),
  "sub/a.txt.liquid": "{{ spares[0].name }} {{ options.loud }}",
};
const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

beforeAll(() => {
  write("m.rml", readFileSync("examples/shared-columns.rml"));
  for (const name of ["good", "linked", "broken"])
    for (const [path, text] of Object.entries(GOOD)) write(`${name}/${path}`, text);
  write("broken/sub/a.txt.liquid", "\n{{ nothing }}");
  symlinkSync(join(folder, "m.rml"), join(folder, "linked/secret"));
  write("good.zip", zipOf(GOOD));
  write("escape.zip", zipOf({ ...GOOD, "../escaped": "a" }));
  write("swollen.zip", zipOf({ ...GOOD, a: "a".repeat(5e6) }));
});

test.each(["good", "good.zip"])("generates from the package %s", (path) => {
  expect(respare(`generate m.rml --package ${path} --set loud=true --out out-${path}`).status).toBe(0);
  expect(read(`out-${path}/sub/a.txt`)).toBe("Cols true");
});

test("a target that needs no algorithm takes none", () => {
  expect(respare("generate m.rml --target config-json --out config").status).toBe(0);
  expect(JSON.parse(read("config/device.json")).memories).toHaveLength(2);
});

test.each([
  ["broken", 1, "broken/sub/a.txt.liquid:2: Undefined variable: nothing."],
  ["linked", 1, "linked/secret: A package holds only plain files"],
  ["escape.zip", 1, "must stay inside the package"],
  ["swollen.zip", 1, "over the limit of 4 MB"],
  ["m.rml", 1, "not a zip"],
  ["absent", 1, "no such file"],
  ["good --set loud=3", 2, "true or false"],
  ["good --target c", 2, "cannot be used with"],
])("refuses --package %s, and writes nothing", (given, status, cause) => {
  expect(respare(`generate m.rml --out never --package ${given}`)).toMatchObject({
    status,
    stderr: expect.stringContaining(cause),
  });
  expect(existsSync(join(folder, "never"))).toBe(false);
});

test("a package does not write through a link in the output folder", () => {
  for (const name of ["out", "elsewhere"]) mkdirSync(join(folder, name));
  symlinkSync(join(folder, "elsewhere"), join(folder, "out/sub"));
  expect(respare("generate m.rml --package good --out out").stderr).toContain("it is a link");
  expect(existsSync(join(folder, "elsewhere/a.txt"))).toBe(false);
});

test("nothing is written where a file is in a folder's way", () => {
  mkdirSync(join(folder, "blocked"));
  writeFileSync(join(folder, "blocked/sub"), "");
  expect(respare("generate m.rml --package good --out blocked").stderr).toContain("blocked/sub is a file");
  expect(readdirSync(join(folder, "blocked"))).toEqual(["sub"]);
});
