import { beforeEach, expect, test } from "vitest";
import { addFiles, renameFile } from "./file-actions.ts";
import { withImports } from "./imports.ts";
import { activeFile, deleteFile, useWorkspace } from "./store.ts";

const TOP = { name: "top.rml", text: '// Import "lib/bank.rml";\nImport "lib/bank.rml";' };
const BANK = { name: "lib/bank.rml", text: 'Import "mat.rml";' };
const MAT = { name: "lib/mat.rml", text: "// mat" };

const files = () => useWorkspace.getState().files;
const texts = () => Object.fromEntries(files().map(({ name, text }) => [name, text]));
const idOf = (name) => files().find((file) => file.name === name).id;

beforeEach(() => {
  useWorkspace.setState({ files: [], activeId: "" });
  addFiles([MAT, BANK, TOP]);
});

test("the model that nothing imports is shown, and reaches the others", () => {
  expect(withImports(activeFile(), files()).map(({ name }) => name)).toEqual([TOP.name, BANK.name, MAT.name]);
});

test("a rename mends imports of the file and in it, and leaves comments", () => {
  expect(renameFile(idOf(BANK.name), "parts/half")).toBeUndefined();
  expect(texts()).toEqual({
    "top.rml": '// Import "lib/bank.rml";\nImport "parts/half.rml";',
    "parts/half.rml": 'Import "../lib/mat.rml";',
    "lib/mat.rml": MAT.text,
  });
});

test.each(["TOP.rml", "", "../up.rml", 'a"b.rml', "a//b.rml", "x".repeat(201)])("the name %j is refused", (name) => {
  const before = files();
  expect(renameFile(idOf(MAT.name), name)).toMatch(/name|already/);
  expect(files()).toBe(before);
});

test("files that are here already are not added twice", () => {
  expect(addFiles([TOP, BANK, MAT])).toEqual([TOP.name, BANK.name, MAT.name]);
  expect(files()).toHaveLength(3);
});

test("arrivals keep to their own version of an import, and replace nothing", () => {
  const before = texts();
  addFiles([TOP, BANK, { ...MAT, text: "// theirs" }]);
  expect(texts()).toEqual({
    ...before,
    "top-2.rml": '// Import "lib/bank.rml";\nImport "lib/bank-2.rml";',
    "lib/bank-2.rml": 'Import "mat-2.rml";',
    "lib/mat-2.rml": "// theirs",
  });
  expect(activeFile().name).toBe("top-2.rml");
});

test("a file that is not a model never becomes the active one", () => {
  addFiles([{ name: "study.json", text: "{}" }]);
  expect(activeFile().name).toBe(TOP.name);
  for (const { name } of [TOP, BANK, MAT]) deleteFile(idOf(name));
  expect(Object.keys(texts())).toEqual(["study.json", "untitled.rml"]);
  expect(activeFile().name).toBe("untitled.rml");
});
