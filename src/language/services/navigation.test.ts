import { expect, test } from "vitest";
import { completionsAt } from "./completion.ts";
import { definitionAt } from "./definition.ts";
import { hoverAt } from "./hover.ts";
import { foldsOf, outlineEntries } from "./outline.ts";
import { usesOf } from "./references.ts";
import { BANK, DEVICE, marked } from "./testing/documents.ts";

test.each([
  ["Placement A { target: Ma‸in; };", "Main"],
  ["Placement A { target: ‸B[*].M; };", "B"],
  ["Placement A { target: B[*].M‸; };", "bank.rml M"],
  ["Instance I { module: Ba‸nk; };", "bank.rml Bank"],
  ["Redundancy A { placement: (B[1].‸M, 0, 0); };", "bank.rml M"],
  ['Constraint A { expression: "To‸p_y < 4"; };', "Top"],
  ['Memory M {}; Constraint A { expression: "M‸_y < 4"; };', ""],
  ["View { Ro‸ws: (0, 0); };", "Rows"],
  ["Module A { Placement Q { target: Ma‸in; }; };", ""],
  ["Placement A { target: /* Ma‸in */ X; };", ""],
])("the definition in %s", (text, expected) => {
  const found = definitionAt(...marked(DEVICE + text));
  expect([found?.file, found?.name.text].filter(Boolean).join(" ")).toBe(expected);
});

test("the uses of an imported element leave out its namesakes", () => {
  const [document, offset] = marked(
    `${DEVICE}Memory M {}; Placement A { target: B[*].‸M; }; Placement Z { target: M; };`,
  );
  expect(usesOf(definitionAt(document, offset), document, "bank.rml")).toEqual([{ from: offset, to: offset + 1 }]);
});

test.each([
  [
    'Placement A { source: Rows; target: B[*].M; expression: "y ‸% 2"; };',
    "Rows may sit in B[*].M where the row is even.",
  ],
  ["Placement ‸A { source: Rows; target: Main; };", "Rows may sit anywhere in Main."],
  [
    "Constraint A { source: Rows; target: Rows; expression: RS_y[9] =‸= RT_y[9]; };",
    "For any two placed copies of Rows, both copies share row bit 9.",
  ],
  ["Placement A { target: B[*].‸M; };", "8 × 8|In module Bank, bank.rml"],
  ["Redundancy A { co‸st: 2; };", "The cost of using one copy. The default is 1."],
])("the hover in %s", (text, expected) => {
  expect(hoverAt(...marked(DEVICE + text)).paragraphs.join("|")).toBe(expected);
});

test("the outline nests modules, and folds keep closing braces in sight", () => {
  const [{ text, syntax }] = marked(`// a\n// b\n${BANK}\nInstance B {\n  module: Bank; count: 2;\n};`);
  const gist = ({ name, detail, children }) => [name.text, detail, ...children.map(gist)];
  expect(outlineEntries(syntax).map(gist)).toEqual([
    ["Bank", "3 elements", ["M", "8 × 8"], ["Cols", "1 × 8"], ["P", "Cols → M"]],
    ["B", "2 of Bank"],
  ]);
  expect(foldsOf(text, syntax).map(({ start, end }) => `${start}-${end}`)).toEqual(["1-2", "3-6", "8-9"]);
});

test("half-typed text, and a module that holds itself, get answers at the cursor", () => {
  const whole = `${DEVICE}Module L { Instance I { module: L; }; Placement Q { target: I.I.M; expression: "y[0] == 1"; }; };`;
  for (let end = 0; end <= whole.length; end++) {
    const [document] = marked(whole.slice(0, end));
    expect(completionsAt(document, end).range.to).toBe(end);
    expect(hoverAt(document, end)?.range.from ?? 0).toBeLessThanOrEqual(end);
  }
});
