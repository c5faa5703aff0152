import fc from "fast-check";
import { expect, test } from "vitest";
import { edited, firstRevision, redone, undone } from "./history.ts";

const change = fc.record({
  cuts: fc.array(fc.tuple(fc.nat(), fc.nat(), fc.string({ maxLength: 4 })), { minLength: 1, maxLength: 3 }),
  extend: fc.boolean(),
});

test("undo and redo walk through the text of every step, however edits were grouped", () => {
  const property = fc.property(fc.string(), fc.array(change), (start, changes) => {
    let revision = firstRevision(start);
    const texts = [start];
    for (const { cuts, extend } of changes) {
      const offsets = cuts.flatMap(([a, b]) => [a, b].map((n) => n % (revision.text.length + 1))).sort((a, b) => a - b);
      const edits = cuts.map(([, , insert], i) => ({ from: offsets[2 * i], to: offsets[2 * i + 1], insert }));
      revision = edited(revision, edits, extend);
      if (extend && texts.length > 1) texts.pop();
      texts.push(revision.text);
    }
    for (const text of texts.toReversed()) {
      expect(revision.text).toBe(text);
      revision = undone(revision);
    }
    for (const text of texts) {
      expect(revision.text).toBe(text);
      revision = redone(revision);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("an edit after an undo drops what could be redone", () => {
  const first = edited(firstRevision("a"), [{ from: 1, to: 1, insert: "b" }]);
  expect(redone(edited(undone(first), [{ from: 1, to: 1, insert: "c" }])).text).toBe("ac");
});
