import { describe, expect, it } from "vitest";
import { plainArray } from "../../repair/testing/arrays.ts";
import { builtInPackage } from "../built-ins.ts";
import { generate } from "../generate.ts";
import { newFolder } from "../testing/folder.ts";
import { joinChapters } from "./chapters.ts";

const join = (text, chapters = {}) => joinChapters("a.c", text, (name) => ({ "flags.h": FLAGS, ...chapters })[name]);
const FLAGS = "#define HAS_A 1\n#define IS_B 0";
const withFlags = (text) => join(`#include "flags.h"\n${text}`);

describe("chapters", () => {
  it("are joined once each, and other includes stay", () => {
    const chapters = { "x.h": '#include "y.h"\nint x;', "y.h": '#include "x.h"\nint y;' };
    expect(join('#include "own.h"\n#include "x.h"\n#include "y.h"\n#include <x.h>', chapters)).toBe(
      '#include "own.h"\n\nint y;\n\nint x;\n\n#include <x.h>\n',
    );
  });

  it("leave a file that has none as it is", () => {
    const text = "#define HAS_A 0\n#if HAS_A\n#elif X\n#else\n#else\n\n\n\nstatic int idle(void);\n#if HAS_A";
    expect(join(text)).toBe(text);
  });

  it.each([
    ["HAS_A", "yes"],
    ["!HAS_A", "no"],
    ["HAS_A && IS_B", "no"],
    ["IS_B && IS_B || HAS_A && !IS_B", "yes"],
    ["HAS_A /* why */", "yes"],
  ])("resolve #if %s", (condition, kept) => {
    expect(withFlags(`#if ${condition}\nint yes;\n#else\nint no;\n#endif`)).toBe(`int ${kept};\n`);
  });

  it("leave other conditions to the compiler, with the flags that they read", () => {
    const open = "#if HAS_A && OTHER\nint a;\n#elif X\nint b;\n#endif";
    expect(withFlags(open)).toBe(`${FLAGS}\n\n${open}\n`);
    expect(withFlags("#if IS_B\n#ifdef X\nint a;\n#else\nint b;\n#endif\n#endif\nint c;")).toBe("int c;\n");
  });

  it("take no flag from a branch that the compiler decides", () => {
    const text = "#ifdef X\n#define HAS_C 1\n#else\n#define HAS_C 0\n#endif\n#if HAS_C\nint c;\n#endif";
    expect(withFlags(text)).toBe(`${text}\n`);
  });

  it("take a flag from within an include guard", () => {
    const guarded = "#ifndef C_H\n#define C_H\n#define HAS_C 0\n#endif";
    expect(withFlags(`${guarded}\n#if HAS_C\nint c;\n#endif`)).toBe(`${guarded}\n`);
  });

  it("drop what nothing leads to, even if a comment or a string names it", () => {
    const used = "typedef struct {\n    int a;\n} pair;\n\nstatic const pair TABLE[] = {{1}};";
    const idle = "/* Idle. */\nstatic int idle(void)\n{\n    int a = 0;\n\n    return a + helper();\n}";
    const main = 'int main(void) { return TABLE[0].a + *"idle"; /* helper */ }';
    expect(withFlags(`${used}\n\nstatic int helper(void) { return 1; }\n\n${idle}\n\n${main}`)).toBe(
      `${used}\n\n${main}\n`,
    );
  });

  it("keep a comment that looks like directives", () => {
    const text = '/*\n#if IS_B\n#include "flags.h"\n\nstatic int idle;\n*/\nint a;';
    expect(withFlags(text)).toBe(`${text}\n`);
  });

  it.each([
    ["#if HAS_A\n#elif IS_B\n#endif", 2, "write #else and #if for #elif"],
    ["int a;\n#if IS_B\nint b;", 2, "has no #endif"],
    ["#if IS_B\n#else\n#else\n#endif", 3, "a second #else"],
    ["int a;\n#endif", 2, "has no #if"],
  ])("name the place of a fault in %j", (text, line, cause) => {
    expect(() => join('#include "flags.h"\n#include "x.h"', { "x.h": text })).toThrow(
      expect.objectContaining({ file: "_chapters/x.h", line, message: expect.stringContaining(cause) }),
    );
  });
});

it("a copied and edited built-in works, whatever the model's names look like", () => {
  const plain = plainArray(8, 2, 2);
  const names = ['\n#if 0\n#include "released_names.h"\n/*', "*/\n\nstatic int idle(void);\n#endif\n", "HAS_RULES"];
  const named = (element) => ({ ...element, name: names.pop() });
  const device = { ...plain, memories: plain.memories.map(named), spares: plain.spares.map(named) };
  const files = new Map(builtInPackage("exact", "c"));
  files.set("manifest.json", files.get("manifest.json").replace('"exact"', '"mine"'));
  files.set("_chapters/mine.h.liquid", "int mine(void) { return {{ copies }}; }\n");
  files.set("repair.c", `${files.get("repair.c")}#include "mine.h"\n`);
  const outputs = generate(device, { package: files });
  expect(outputs.find(({ path }) => path === "repair.c").text).toContain("int mine(void) { return 4; }");
  const folder = newFolder();
  folder.write(outputs);
  expect(folder.run('make -s test CFLAGS="-O0 -Werror"')).toMatchObject({ status: 0, stderr: "" });
});
