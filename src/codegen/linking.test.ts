import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { version } from "../../package.json";
import { writeFails } from "../faults/write.ts";
import { deviceOf } from "../language/testing/models.ts";
import { plainArray } from "../repair/testing/arrays.ts";
import { smallDevice } from "../repair/testing/devices.ts";
import { randomDies } from "../repair/testing/index.ts";
import { generate } from "./generate.ts";
import { TARGETS } from "./targets.ts";
import { compile } from "./testing/compile.ts";
import { newFolder } from "./testing/folder.ts";

const example = (name) => deviceOf(readFileSync(`examples/${name}.rml`, "utf8"));
const PLAIN = example("rows-and-columns");
const textOf = (files, name) => files.find(({ path }) => path === name).text;
const CC = "cc -std=c99 -Wall -Wextra -Werror -pedantic";

describe("link names", () => {
  it("refuse a stale header, and keep an object from the first release within its result", () => {
    const folder = newFolder();
    folder.write(generate(PLAIN));
    folder.write([{ path: "old.c", text: readFileSync(new URL("testing/first-caller.c", import.meta.url), "utf8") }]);
    expect(folder.run(`${CC} -c repair.c && ${CC} old.c repair.o -o old && ./old`)).toEqual({
      status: 0,
      stderr: "",
      stdout: "status 1, cost 1, 1 repairs\nstatus 5, cost 0, 0 repairs\nstatus 5, cost 0, 0 repairs\nintact\n",
    });

    expect(folder.run(`${CC} -DRESPARE_STAMPED_ONLY old.c repair.c -o old`).stderr).toMatch(/\brespare_solve\b/);
    expect(textOf(generate(PLAIN, { prefix: "sram" }), "repair.c")).not.toContain("#undef sram_solve");

    const main = '#include "repair.h"\nint main(void) { return !respare_workspace_size(1); }\n';
    const linkWith = (files) => {
      folder.write([...files, { path: "new.c", text: main }], "other");
      return folder.run(`${CC} other/new.c repair.o -o new`);
    };
    expect(linkWith(generate(PLAIN)).status).toBe(0);
    expect(linkWith(generate(plainArray(8, 1, 1))).stderr).toMatch(/respare_workspace_size_[\da-f]{16}/);
  });

  it("differ by algorithm and by option", () => {
    const ways = [{}, { algorithm: "most-repair" }, { algorithm: "esp" }, { options: { ecc: "fewest-spares" } }];
    const stamps = ways.map((way) => /name##_([\da-f]{16})/.exec(textOf(generate(PLAIN, way), "repair.h"))[1]);
    expect(new Set(stamps).size).toBe(ways.length);
  });
});

describe("make test", () => {
  it("passes, and fails when the solver is wrong", () => {
    const folder = newFolder();
    const files = generate(PLAIN);
    folder.write(files.filter(({ path }) => /^(Makefile|repair\.[ch]|repair_test\.c)$/.test(path)));
    const make = 'make -s test CFLAGS="-O0 -Werror"';
    expect(folder.run(make)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^(\d+) of \1 dies have/) });

    const wrong = `${textOf(files, "repair.c")}
      #undef respare_solve
      respare_status wrong_solve(const respare_fault *f, size_t n, uint64_t steps, void *w, size_t size, respare_result *r)
      { RESPARE_STAMPED(respare_solve)(f, n, steps, w, size, r); r->repairs[0].row++; return r->status; }\n`;
    const replay = textOf(files, "repair_test.c").replace(
      "#ifdef",
      "#undef respare_solve\n#define respare_solve wrong_solve\nrespare_status wrong_solve(const respare_fault *, size_t, uint64_t, void *, size_t, respare_result *);\n#ifdef",
    );
    folder.write([
      { path: "repair.c", text: wrong },
      { path: "repair_test.c", text: replay },
    ]);
    expect(folder.run(make)).toMatchObject({ status: 2, stdout: expect.stringContaining("]: another repair") });
  });

  it.each([
    ["exact", "ddr5-on-die-ecc", ["GOOD", "REPAIRED", "UNREPAIRABLE"]],
    ["most-repair", "configurable-spares", ["GOOD", "REPAIRED"]],
    ["esp", "rows-and-columns", ["GOOD", "REPAIRED"]],
  ])("has the answers of %s on %s", (algorithm, name, statuses) => {
    const folder = newFolder();
    const files = generate(example(name), { algorithm, prefix: "dram" });
    for (const status of statuses) expect(textOf(files, "repair_test.c")).toContain(`.status = DRAM_${status}`);
    folder.write(files);
    expect(folder.run('make -s test CFLAGS="-O0 -Werror"')).toMatchObject({ status: 0, stderr: "" });
  });
});

describe("the driver's jobs", () => {
  it("print what one job prints, errors included", async () => {
    const device = smallDevice();
    const program = await compile(generate(device));
    // Enough repairs that the file is read twice.
    const fails = writeFails(device, randomDies(device, 1, 9000));
    const folder = newFolder();
    const texts = {
      whole: fails,
      interleaved: `${fails}${fails.split("\n")[1]}\n`,
      faulty: `${fails}last,nowhere,1,1\n`,
    };
    folder.write(Object.entries(texts).map(([path, text]) => ({ path, text })));
    const repair = `${program.folder}/repair`;
    for (const [name, status] of [
      ["whole", 0],
      ["interleaved", 0],
      ["faulty", 1],
    ]) {
      const alone = folder.run(`${repair} ${name} > alone`);
      expect(alone.status).toBe(status);
      expect(folder.run(`${repair} --jobs 3 ${name} > shared`)).toEqual(alone);
      expect(folder.run(`cat ${name} | ${repair} --jobs=2 > piped; cmp alone shared && cmp alone piped`).status).toBe(
        0,
      );
    }
    for (const jobs of ["0", "1025", "two", ""])
      expect(program.run("", "--jobs", jobs)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("1 to 1024"),
      });
  });

  it("are built in only where the Makefile finds threads", () => {
    const folder = newFolder();
    folder.write(generate(PLAIN));
    const flagsWith = (flags) => folder.run(`make -s --eval 'flags: ; @echo $(THREADS)' flags CFLAGS=${flags}`).stdout;
    expect(flagsWith("-O0")).toBe("-pthread -DDRIVER_THREADS\n");
    expect(flagsWith("-nostdinc")).toBe("\n");
    expect(folder.run("make -s THREADS= CFLAGS=-Werror && echo row,col | ./repair --jobs 2")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("built without POSIX threads"),
    });
  });
});

it.each(TARGETS.map(({ name }) => name))("every file of %s names the release, and is free of conditions", (target) => {
  const files =
    target === "verilog"
      ? generate(example("word-oriented-sram"), { target, algorithm: "cresta" })
      : generate(example("shared-fuse-sets"), { target });
  const without = files.filter(
    ({ text }) => !text.includes(`Respare ${version}.`) || !text.includes("without conditions"),
  );
  expect(without.map(({ path }) => path)).toEqual([]);
});
