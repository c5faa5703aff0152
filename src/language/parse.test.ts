import { describe, expect, it } from "vitest";
import { parse } from "./parse.ts";
import { findProperty, viewPositions } from "./syntax.ts";

const NEXT = "\nMemory Next { width: 1; height: 1; };";

describe("parse", () => {
  it("gives the range of every part", () => {
    const text = '/* a **/ redundancy R { WIDTH: 0x10; placement: (M, /* b */ 1, 2); e: "y % 2"; } // c';
    const { syntax, diagnostics } = parse(text);
    const at = ({ from, to }) => text.slice(from, to);
    const [spare] = syntax.declarations;
    expect(diagnostics).toEqual([]);
    expect([spare.kind, at(spare.name.range), at(spare.open), at(spare.close)]).toEqual(["Redundancy", "R", "{", "}"]);
    expect(at(findProperty(spare, "width").range)).toBe("WIDTH: 0x10;");
    expect(findProperty(spare, "placement").value.items.map((item) => at(item.range))).toEqual(["M", "1", "2"]);
    expect(findProperty(spare, "e").value).toMatchObject({ quoted: true, text: "y % 2" });
    expect(syntax.comments.map((comment) => comment.text)).toEqual(["/* a **/", "/* b */", "// c"]);
    expect(structuredClone(syntax)).toEqual(syntax);
  });

  it("reads views", () => {
    const { syntax } = parse("View { M1: (120, -40); View: (0, 0); };");
    expect(Object.fromEntries(viewPositions(syntax))).toEqual({ M1: { x: 120, y: -40 }, View: { x: 0, y: 0 } });
  });

  it("reserves no word", () => {
    const { syntax, diagnostics } = parse("Memory View {} Memory Memory {} Placement width { source: Memory; }");
    expect(diagnostics).toEqual([]);
    expect(syntax.declarations.map(({ name }) => name.text)).toEqual(["View", "Memory", "width"]);
  });

  it.each([
    ["Memory M { width: 1\n height: 2; };", "Expected ';' after the value of width"],
    ["Memory M { width: 1; height: 2 };", "Expected ';' after the value of height"],
    ["Memory M { width 1; height: 2; };", "Expected ':' after width"],
    ["Memory M { width: ; height: 2; };", "Expected a value for width"],
    ["Memory M { width: 1; height: 2;", "Expected '}' to close 'M'"],
    ["Memory M width: 1; height: 2; };", "Expected '{' after 'M'"],
    ["Memory { width: 1; height: 2; };", "Expected a name after Memory"],
    ["Memory M { width: 1; @@ height: 2; };", "Expected a property or '}', not '@'"],
    ["Memroy M { width: 1; height: 2; };", "Unknown keyword 'Memroy'. Did you mean 'Memory'?"],
    ['Placement P { expression: "y % 2; source: R; };', `Expected a '"' to close the value of expression`],
    ['Placement P { expression: y % 2"; source: R; };', `Expected a '"' to open the value of expression`],
  ])("recovers from %j with one message", (text, message) => {
    const { syntax, diagnostics } = parse(text + NEXT);
    expect(diagnostics.map((problem) => problem.message)).toEqual([message]);
    expect(syntax.declarations.map(({ properties }) => properties.length)).toEqual([2, 2]);
  });

  it.each(["}; width: 3; };", "some words, of prose; and more.", "Memory", "Memory M"])("reports %j once", (text) => {
    const { syntax, diagnostics } = parse(text + NEXT);
    expect(diagnostics).toHaveLength(1);
    expect(syntax.declarations.at(-1).name.text).toBe("Next");
  });

  it("counts lines with any line ending", () => {
    expect(parse("\r\n\r\n  /* open").diagnostics).toMatchObject([{ line: 3, column: 3, code: "syntax" }]);
  });
});
