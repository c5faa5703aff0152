import { expect, test } from "vitest";
import { casesOf, write } from "../../../codegen/model-templates/testing/cases.ts";
import { check } from "../../../language/check/check.ts";
import { augmentedMesh } from "./augmented-mesh.ts";
import { interstitial } from "./interstitial.ts";
import { replicated } from "./replicated.ts";

test.each(casesOf(augmentedMesh, interstitial, replicated))(
  "%s with %o checks clean, or says why not",
  (_, values, template) => {
    // A unit without copies is beyond repair.
    const warnings = template === replicated && values.copies === 1 ? [{ code: "unrepairable-cells" }] : [];
    if (template === interstitial && values.size === 3) expect(() => write(template, values)).toThrow(RangeError);
    else expect(check(write(template, values)).diagnostics).toMatchObject(warnings);
  },
);
