import { describe, expect, test } from "vitest";
import { copyText } from "./clipboard.ts";
import { endsAt, widthOf } from "./ends.ts";
import { planOperation } from "./operation.ts";
import { readSource, reread, within } from "./source.ts";
import { applyEdits } from "./text-edit.ts";

function outcome(text, operation, module?) {
  const plan = planOperation(within(readSource(text), module), operation);
  return "refusal" in plan ? plan.refusal : applyEdits(text, plan.edits);
}

const nested = ({ bank = "Bank", b = "B", m = "A" } = {}) => `
  Module ${bank} { Memory ${m} { }; Redundancy R { placement: (${m}, 0, 0); }; View { ${m}: (0, 0); R: (0, 99); }; };
  Module Group { Instance ${b} { module: ${bank}; count: 4; }; Memory A { }; };
  Instance G { module: Group; count: 2; };
  Redundancy S { placement: (G[0].${b}[1].${m}, 0, 0); };
  Placement P { source: S; target: G[*].${b}[0..2].${m}; };
  Placement Q { source: S; target: G[*].A; };
  Constraint C { expression: "RS_mem == G[1].${b}[3].${m} & RS_y[3] < G[0].${b}[0].${m}_y + G_0_${b}_1_${m}_x"; };`;

describe("across modules", () => {
  test.each([
    [{ type: "rename", element: "A", to: "Array" }, "Bank", { m: "Array" }],
    [{ type: "rename", element: "B", to: "Banks" }, "Group", { b: "Banks" }],
    [{ type: "rename-module", module: "Bank", to: "Tile" }, undefined, { bank: "Tile" }],
  ])("%j reaches paths, and spares namesakes", (operation, module, names) => {
    expect(outcome(nested(), operation, module)).toBe(nested(names));
  });

  test("a new module enters each path in that path's own spelling", () => {
    const text = outcome(nested(), { type: "make-module", elements: ["A", "R"], module: "Mat", name: "T" }, "Bank");
    expect(text).toContain("target: G[*].B[0..2].T[*].A;");
    expect(text).toContain("RS_y[3] < G[0].B[0].T[0].A_y + G_0_B_1_T_0_A_x");
  });

  test("a removed block takes the links from outside with it", () => {
    const text = outcome(nested(), { type: "remove", elements: ["A"] }, "Bank");
    expect(text).not.toContain("Placement P");
    expect(text).toContain("Placement Q");
  });

  test("an instance offers its blocks, and a path knows its width", () => {
    const source = readSource(nested());
    expect(endsAt(source, "G").map(({ path }) => path)).toEqual(["G[*].A", "G[*].B[*].A", "G[*].B[*].R"]);
    expect(widthOf(source, "G[*].B[0..2].A")).toBe(6);
  });

  test("no module comes to hold itself", () => {
    const operation = { type: "add-block", kind: "Instance", name: "I", properties: { module: "Group" } };
    expect(outcome(nested(), operation, "Bank")).toBe("Bank would then hold itself.");
  });
});

const DEVICE = `// A device

// The array
Memory A { width: 8; height: 8; origin_row: 0; origin_col: 0; };
Redundancy Cols { width: 1; height: 8; }; // local
Redundancy Pool { width: 8; height: 1; };
Placement P { source: Cols; target: A; };
Placement Q { source: Pool; target: A; };
View { A: (0, 200); Cols: (0, 0); Pool: (300, 0); };
`;

test("a module takes its comments, and edges from outside reach every copy", () => {
  const operation = { type: "make-module", elements: ["A", "Cols"], module: "Bank", name: "B", count: 16 };
  expect(outcome(DEVICE, operation)).toBe(`// A device

Module Bank {
  // The array
  Memory A { width: 8; height: 8; origin_row: 0; origin_col: 0; };
  Redundancy Cols { width: 1; height: 8; }; // local
  Placement P { source: Cols; target: A; };

  View {
    A: (0, 200);
    Cols: (0, 0);
  };
};

Redundancy Pool { width: 8; height: 1; };

Instance B { module: Bank; count: 16; };
Placement Q { source: Pool; target: B[*].A; };
View { Pool: (300, 0); B: (0, 100); };
`);
});

test("a cut takes the comments that its copy has, and a removal leaves them", () => {
  const comments = (type) => outcome(DEVICE, { type, elements: ["A", "Cols"] }).match(/\/\/.*/g);
  expect(comments("cut")).toEqual(["// A device"]);
  expect(comments("remove")).toEqual(["// A device", "// The array", "// local"]);
});

describe("pasting", () => {
  const paste = { type: "paste", text: copyText(readSource(DEVICE), ["A"]), offset: { x: 500, y: 0 } };

  test("steps origins on, or drops them where they would overlap", () => {
    expect(outcome(DEVICE, paste)).toContain("// The array\nMemory A1 { width: 8; height: 8; };");
    expect(outcome(DEVICE, { ...paste, times: 2, originOffset: { x: 10, y: 0 } })).toMatch(/A2 .*origin_col: 20;/);
  });

  test("leaves a declaration the long comment that follows it", () => {
    const text = "Memory Z { }; /* one\n two */";
    expect(outcome(`${text}\n`, paste).startsWith(text)).toBe(true);
  });

  test("brings the modules that another file lacks", () => {
    const { syntax } = readSource(outcome("", { ...paste, text: copyText(readSource(nested()), ["G"]) }));
    expect(syntax.modules.map(({ name }) => name.text)).toEqual(["Bank", "Group"]);
  });

  test("refuses a flood at once", () => {
    expect(outcome(DEVICE, { ...paste, times: 1e9 })).toContain("Make a module");
  });
});

test("a block keeps its position while its name is retyped, through no name and another's", () => {
  const text = (name) => `Memory ${name} { }; Memory B1 { }; View { B0: (7, 700); B1: (300, 0); };`;
  const source = ["B", "", "B", "B1", "B12"]
    .map(text)
    .reduce((last, next) => reread(last, next), readSource(text("B0")));
  expect([...source.blocks.values()].map(({ position }) => position.x)).toEqual([7, 300]);
});
