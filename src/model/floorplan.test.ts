import fc from "fast-check";
import { expect, it } from "vitest";
import { findOverlaps, layOutBlocks } from "./floorplan.ts";

const side = fc.integer({ min: 1, max: 8 });
const outlines = (requiredKeys) =>
  fc.array(fc.record({ width: side, height: side, row: fc.nat(30), col: fc.nat(30) }, { requiredKeys }), {
    maxLength: 25,
    size: "max",
  });
const meet = (a, b) =>
  Math.max(a.row, b.row) < Math.min(a.row + a.height, b.row + b.height) &&
  Math.max(a.col, b.col) < Math.min(a.col + a.width, b.col + b.width);

it("finds the overlaps that comparing all pairs finds", () => {
  const property = fc.property(outlines(undefined), (blocks) => {
    for (const [i, found] of findOverlaps(blocks).entries()) {
      const earlier = [...blocks.keys()].filter((j) => j < i && meet(blocks[i], blocks[j]));
      expect(earlier.length > 0 ? earlier : [undefined]).toContain(found);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it("keeps what is written, and lays out the rest clear of everything", () => {
  const property = fc.property(outlines(["width", "height"]), fc.infiniteStream(fc.nat(40)), (plain, picks) => {
    // Every other block is a spare, of one of the rest or of none.
    const written = plain.map((outline, i) => {
      const pick = picks.next().value;
      return i % 2 ? { ...outline, spare: { beside: pick & ~1, isTall: pick % 2 === 1 } } : outline;
    });
    const blocks = layOutBlocks(written);
    for (const [i, outline] of plain.entries()) {
      expect(blocks[i]).toMatchObject({ ...outline });
      if (!("row" in outline && "col" in outline))
        expect(blocks.filter((other) => meet(blocks[i], other))).toHaveLength(1);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
