import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkLoad } from "../../../faults/models/generator.ts";
import { formatFaults, parseFaults } from "../../../faults/models/spec.ts";
import { check } from "../../../language/check/check.ts";
import { defaultStudy } from "./defaults.ts";
import { presetsFor } from "./presets.ts";

test.each(["two-banks", "16-gbit"])("presets keep the load, suit %s and include its defaults", (name) => {
  const { device } = check(readFileSync(`examples/${name}.rml`, "utf8"));
  const { faults } = defaultStudy(device, name);
  expect([...presetsFor(device, parseFaults(faults)).values()].map(formatFaults)).toContain(faults);
  for (const count of [0, 7, 600]) {
    for (const spec of presetsFor(device, parseFaults(`fixed:count=${count}`)).values()) {
      expect(spec.values.mean).toBe(count);
      checkLoad(device, spec);
    }
  }
});
