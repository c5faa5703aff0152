import { expect, it } from "vitest";
import { WHOLE } from "../faults/die.ts";
import { ALWAYS } from "../model/expression.ts";
import { verify } from "./verify.ts";

const block = { originRow: 0, originCol: 0 };
const edge = { name: "P", spare: 0, memory: 0, condition: ALWAYS, text: "" };
const device = {
  memories: [
    { ...block, name: "M", width: 8, height: 8, ecc: { word: 2, interleave: 2, corrects: 1, cap: 3 } },
    { ...block, name: "Bare", width: 8, height: 8 },
  ],
  spares: [{ ...block, name: "S", width: 2, height: 1, count: 1, cost: 1 }],
  placements: [
    { ...edge, shape: { name: "1x2", width: 1, height: 2 } },
    { ...edge, shape: { name: "split", width: 5, height: 1, mask: { x: 4, y: 0 } } },
  ],
  constraints: [],
};
const repaired = { status: "repaired", optimal: false, cost: 0, repairs: [] };

it.each([
  ["split", 1, 5, []],
  ["split", 1, 3, ["M row 0 col 3 is not repaired."]],
  ["1x2", 1, 5, ["M row 0 col 5 is not repaired."]],
  ["2x1", 1, 1, ["S has no shape 2x1.", expect.any(String), expect.any(String)]],
  [undefined, 1, 1, ["S[0] needs the name of its shape.", expect.any(String), expect.any(String)]],
  ["split", 4, 4, ["S[0] may not sit at M row 0 col 4: the address bits that its shape ignores must be 0."]],
])("judges the shape %s at column %i over a fault in column %i", (shape, col, fault, problems) => {
  const result = { ...repaired, cost: 1, repairs: [{ spare: "S", index: 0, memory: "M", row: 0, col, shape }] };
  expect(verify(device, Int32Array.of(0, 0, fault), result)).toEqual(problems);
});

it.each([
  [0, [0, 1, 4], []],
  [0, [0, 2], ["The word at M row 0 col 2 keeps more faults than the 1 that ECC corrects."]],
  [0, [0, 1, 4, 5], ["M leaves more faults to ECC than its cap of 3."]],
  [1, [0], ["Bare has no ECC to leave a fault to."]],
])("judges faults of memory %i left to ECC in columns %j", (memory, cols, problems) => {
  const ecc = cols.map((col) => ({ memory: device.memories[memory].name, row: 0, col }));
  expect(verify(device, Int32Array.from(cols.flatMap((col) => [memory, 0, col])), { ...repaired, ecc })).toEqual(
    problems,
  );
});

it("finds the first cell of a whole row that ECC is not given", () => {
  const ecc = [0, 1].map((col) => ({ memory: "M", row: 0, col }));
  expect(verify(device, Int32Array.of(0, 0, WHOLE), { ...repaired, ecc })).toEqual(["M row 0 col 2 is not repaired."]);
});
