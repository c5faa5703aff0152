import { expect, test } from "vitest";
import { check } from "../check/check.ts";
import { copyText } from "../edits/clipboard.ts";
import { planOperation } from "../edits/operation.ts";
import { readSource } from "../edits/source.ts";
import { applyEdits } from "../edits/text-edit.ts";
import { deviceOf } from "../testing/models.ts";
import { completionsAt } from "./completion.ts";
import { hoverAt } from "./hover.ts";
import { outlineEntries } from "./outline.ts";
import { fixesFor } from "./quick-fixes.ts";
import { marked } from "./testing/documents.ts";

const SOUND = `Parameter top { value: 3; };
Memory M { width: 16; height: 16; };
Redundancy Rows { width: 16; height: 1; count: 2; };
Redundancy Cols { width: 1; height: 16; };
Placement P { source: Rows; target: M; };
Placement Q { source: Cols; target: M; };
Fuses F { of: (Rows, Cols); word: "0b10, spare[0], ~(x + y)[top:0]"; unused: top; at: top; slots: 2; };
`;

const at = (piece) => marked(SOUND.replace(piece.replace("‸", ""), piece));

function outcome(operation) {
  const plan = planOperation(readSource(SOUND), operation);
  return "refusal" in plan ? plan.refusal : applyEdits(SOUND, plan.edits);
}

test.each([
  ["Fuses A { ‸ };", "of word unused at slots"],
  ["Fuses A { of: (Rows, ‸); };", "Cols"],
  ['Fuses A { word: "1, ‸"; };', "x y mem shape top"],
  ['Fuses A { word: "y[1:0], ~‸"; slots: 2; };', "x y mem shape spare copy top"],
  ['Fuses A { word: "y[‸"; };', "top"],
  ["View { ‸ };", "M Rows Cols"],
])("completion in %s", (text, expected) => {
  const { items } = completionsAt(...marked(SOUND + text));
  expect(items.map(({ label }) => label).join(" ")).toBe(expected);
});

test("a hover reads the word, and the outline has it", () => {
  const { paragraphs } = hoverAt(...at("sp‸are[0]"));
  expect(paragraphs[0]).toBe(
    "The placed copies of Rows and Cols share 2 words of 7 bits: 10; bit 0 of spare; bits 3 to 0 of (the column plus the row), inverted.",
  );
  expect(paragraphs.at(-1)).toMatch(/^spare: The place/);
  expect(outlineEntries(readSource(SOUND).syntax).at(-1).detail).toMatch(/ for Rows, Cols, slots: 2$/);
});

test.each([
  [SOUND.replace("spare[0]", "spere[0]"), SOUND],
  [SOUND.replace("(Rows, Cols)", "(Rows, Cols, Rows)"), SOUND],
  [
    `${SOUND.replace("(Rows, Cols)", "Rows")}Fuses G { of: Cols; word: "1, x[3:0]"; at: 5; };`,
    `${SOUND.replace("(Rows, Cols)", "Rows")}Fuses G { of: Cols; word: "1, x[3:0]"; };`,
  ],
])("quick fix %#", (text, mended) => {
  const [fix] = fixesFor(marked(text)[0], check(text).diagnostics[0]);
  expect(applyEdits(text, fix.edits)).toBe(mended);
});

test("fuses follow a rename and a removal", () => {
  for (const from of ["top", "Rows", "F"]) {
    expect(outcome({ type: "rename", element: from, to: "New" })).toBe(
      SOUND.replace(new RegExp(`\\b${from}\\b`, "g"), "New"),
    );
  }
  expect(outcome({ type: "remove", elements: ["Cols"] })).toContain("Fuses F { of: Rows; word");
  expect(outcome({ type: "remove", elements: ["Rows", "Cols"] })).not.toContain("Fuses");
});

test("fuses are copied with their spares, and reach into a new module", () => {
  const elements = ["M", "Rows", "Cols"];
  expect(copyText(readSource(SOUND), ["M", "Rows"])).not.toContain("Fuses");
  const pasted = outcome({ type: "paste", text: copyText(readSource(SOUND), elements), offset: { x: 40, y: 40 } });
  expect(deviceOf(pasted).fuses).toMatchObject([
    { of: [0, 1], at: 3 },
    { of: [2, 3], at: 17 },
  ]);
  const nested = outcome({ type: "make-module", elements, module: "Bank", name: "B" });
  expect(deviceOf(nested).fuses).toEqual(deviceOf(SOUND).fuses);
});
