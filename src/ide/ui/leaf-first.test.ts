import { expect, test } from "vitest";
import { leafFirst } from "./leaf-first.ts";

test.each([
  ["Groups[*].Banks[*].Rows", "Rows in Groups[*].Banks[*]"],
  ["Groups[0..3].Fuses (limit)", "Fuses (limit) in Groups[0..3]"],
  ["LongGroups[0..3]", "LongGroups[0..3]"],
  ["B[*].Rows", "B[*].Rows"],
])("%s is offered as %s", (path, text) => expect(leafFirst(path)).toBe(text));
