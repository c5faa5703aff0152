import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { tangledPlainLot } from "../repair/testing/plain.ts";
import { sideBySide } from "../repair/testing/side-by-side.ts";
import { LIMITED, lotOf, WORKLOADS } from "../repair/testing/workloads.ts";
import { generate } from "./generate.ts";
import { newFolder } from "./testing/folder.ts";

const MAIN = { path: "answers.c", text: readFileSync(new URL("testing/answers.c", import.meta.url), "utf8") };
const STRICT = "-Wall -Wextra -pedantic -Werror";
const IS_X86 = process.arch === "x64" && process.platform === "linux";
const HAS_FMA = IS_X86 && existsSync("/proc/cpuinfo") && /\bfma\b/.test(readFileSync("/proc/cpuinfo", "utf8"));
const FUSING = `-O1 -ffp-contract=fast ${IS_X86 ? "-mfma" : ""}`;

const METHODS = {
  plain: () => Array.from({ length: 10 }, (_, at) => tangledPlainLot(at + 1, 10)),
  general: () => Object.values({ ...WORKLOADS, ...LIMITED }).map((workload) => lotOf(workload, 12, 1)),
};

test.for(Object.keys(METHODS))(
  "the %s method takes the same steps to the same repairs however it is built",
  (method) => {
    const lots = METHODS[method]();
    const { device, move } = sideBySide(lots.map((lot) => lot.device));
    const dies = lots.flatMap((lot, at) => lot.dies.map((die) => move(at, die).fails));
    const folder = newFolder();
    const files = generate(device).filter(({ path }) => /^repair\.[ch]$/.test(path));
    const input = dies.map((fails) => `${fails.length / 3} ${fails.join(" ")}\n`).join("");
    folder.write([...files, MAIN, { path: "dies", text: input }]);
    expect(files[0].text.includes("simplex_solve")).toBe(method === "general");

    const output = (command) => {
      const { status, stdout, stderr } = folder.run(command);
      expect({ status, stderr }, command).toEqual({ status: 0, stderr: "" });
      return stdout;
    };
    const assemble = (compiler) => output(`${compiler} -std=gnu99 ${STRICT} -S repair.c`);
    const answers = (compiler) =>
      output(`${compiler} -c repair.s && ${compiler} answers.c repair.o -o run && ./run < dies`);

    // The first is built freestanding, and called from C++.
    output(`gcc -std=c99 ${STRICT} -ffreestanding -fno-stack-protector -c repair.c`);
    expect(output("nm -u repair.o").replace(/.*(mem(set|cpy|move)|_GLOBAL_OFFSET_TABLE_)\n/g, "")).toBe("");
    const expected = output(`g++ ${STRICT} repair.o -x c++ answers.c -o run && ./run < dies`);
    expect(expected.match(/^[0-3] in/gm)).toHaveLength(dies.length);

    for (const [compiler, fuses] of [
      ["gcc", "-fexpensive-optimizations"],
      ["clang", ""],
    ]) {
      assemble(`${compiler} ${FUSING} ${fuses}`);
      expect(folder.run("grep -E '^\\s+v?fn?m(add|sub)' repair.s"), compiler).toMatchObject({ status: 1, stdout: "" });
      if (HAS_FMA || !IS_X86) expect(answers(compiler), compiler).toBe(expected);
    }
    if (!IS_X86) return;
    assemble("gcc -O1 -m32 -mfpmath=387");
    expect(answers("gcc -m32"), "x87").toBe(expected);
  },
);
