import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { deviceOf } from "../language/testing/models.ts";
import { smallDevice } from "../repair/testing/devices.ts";
import { generate } from "./generate.ts";
import { newFolder } from "./testing/folder.ts";

const example = (name) => deviceOf(readFileSync(`examples/${name}.rml`, "utf8"));
const plain = example("rows-and-columns");
const sram = { ...plain, memories: plain.memories.map((memory) => ({ ...memory, name: "respare_x" })) };

describe("a prefix", () => {
  it("lets two devices share a program and a translation unit", () => {
    const folder = newFolder();
    for (const [prefix, device] of Object.entries({ sram, dram: smallDevice() })) {
      const files = ["c", "config-h"].flatMap((target) => generate(device, { target, prefix }));
      expect(files.flatMap(({ text }) => text.match(/\brespare_(?!x\b)\w*/gi) ?? [])).toEqual([]);
      folder.write(files, prefix);
    }
    folder.write([{ path: "two.c", text: readFileSync(new URL("testing/two-devices.c", import.meta.url), "utf8") }]);
    const cc = "cc -std=c99 -Wall -Wextra -Werror -pedantic";
    expect(
      folder.run(`${cc} -fsyntax-only sram/*.c && ${cc} two.c sram/repair.c dram/repair.c -o two && ./two`),
    ).toEqual({ status: 0, stderr: "", stdout: "respare_x respare_x 1 1 0 1 1\n" });
  });

  it("renames what a package wrote, but not its files, its options or the model's names", () => {
    const options = [{ name: "respare_on", summary: "On.", kind: "flag", default: true }];
    const files = new Map([
      ["manifest.json", JSON.stringify({ name: "own", target: "c", context: 1, options })],
      ["respare_own.h", "int respare_own, my_respare_own;"],
      [
        "a.c.liquid",
        '#include "respare_own.h"\n{{ options.respare_on }} {% if memories[0].name == "respare_x" %}RESPARE_{{ memories[0].name }}{% endif %}',
      ],
    ]);
    expect(generate(sram, { package: files, prefix: "bank_2" })).toEqual([
      { path: "a.c", text: '#include "respare_own.h"\ntrue BANK_2_respare_x' },
      { path: "respare_own.h", text: "int bank_2_own, my_respare_own;" },
    ]);
  });

  it.each(["", "2x", "Sram", "sram_", "_s", "a__b", "a b", "é", "a".repeat(21)])("cannot be %j", (prefix) => {
    expect(() => generate(sram, { prefix })).toThrow("A prefix is up to 20 small letters and digits");
  });

  it("is refused where it would clash, or change nothing", () => {
    expect(() => generate(sram, { prefix: "solve" })).toThrow("The prefix solve would make solve_die, a name that");
    expect(() => generate(sram, { prefix: "sram", target: "report" })).toThrow("not for report");
  });
});
