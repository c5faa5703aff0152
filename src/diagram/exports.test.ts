import { describe, expect, it } from "vitest";
import { check } from "../language/check/check.ts";
import { readSource, within } from "../language/edits/source.ts";
import { format } from "../language/format.ts";
import { deviceOf, TWO_BANKS } from "../language/testing/models.ts";
import { EXPORTS } from "./exports.ts";
import { levelGraph } from "./level-graph.ts";
import { toSvg } from "./svg.ts";

function exported(to, text = TWO_BANKS) {
  return EXPORTS[to].write(check(text).device, { source: readSource(text) });
}

describe("exports", () => {
  it("flat reads back as the same device, already formatted", () => {
    const flat = exported("flat", `${TWO_BANKS} View { Cols: (5, -6); };`);
    expect(deviceOf(flat)).toEqual(deviceOf(TWO_BANKS));
    expect(format(flat)).toBe(flat);
    expect(flat).toContain("Cols: (5, -6);");
  });

  it("json has a version and the language's property names", () => {
    const json = JSON.parse(exported("json"));
    expect(Object.keys(json)).toEqual(["format", "version", "memories", "redundancies", "placements", "constraints"]);
    expect(json).toMatchObject({ format: "respare-device", version: 1 });
    expect(json.memories[1]).toEqual({ name: "Right", origin_row: 34, origin_col: 0, width: 64, height: 32 });
    expect(json.redundancies[0]).toMatchObject({ count: 2, cost: 3, placement: null });
    expect(json.redundancies[2].placement).toEqual({ memory: "Right", x: 0, y: 5 });
    expect(json.placements[4]).toEqual({ name: "P5", source: "Cols", target: "Right", expression: "x % 2" });
    expect(json.constraints[0]).toMatchObject({ source: "RowsL", target: "RowsR", pairs: "same_index" });
  });

  it("dot quotes names and dashes constraints", () => {
    const dot = exported("dot", TWO_BANKS.replaceAll("Cols", "node"));
    expect(dot).toMatch(/"node" -> "node" \[id="Fuse", label="RS_x\[4\] == RT_x\[4\]".*dashed/);
    expect(dot.match(/->/g)).toHaveLength(8);
  });

  it("svg escapes expressions, follows the view and separates parallel edges", () => {
    const svg = exported("svg", `${TWO_BANKS} View { Left: (-700, 900); };`);
    expect(svg).toContain("x % 2 &#38; x &#60; M_x / 2");
    expect(svg).toContain('<rect x="-700" y="900"');
    expect(new Set(svg.match(/ d="M[^"]*C[^"]*"/g)).size).toBe(8);
  });

  it("svg copes with nodes on top of each other", () => {
    expect(exported("svg", `${TWO_BANKS} View { Left: (0, 0); Cols: (0, 0); };`)).not.toMatch(/NaN|Infinity/);
  });
});

describe("the picture of a level", () => {
  const picture = (text) => toSvg(levelGraph(readSource(text)));

  it("has a size when it is empty", () => expect(picture("")).not.toMatch(/NaN|Infinity/));

  it("holds nothing that XML forbids", () => {
    const svg = picture('Memory M {} Redundancy R {} Placement P { source: R; target: M; expression: "x\u0001<y"; }');
    expect(svg).toContain(">x &#60;y</text>");
    expect(svg).not.toContain("\u0001");
  });
});

describe("limits and arithmetic", () => {
  const MODEL = `Parameter rows { value: 64; };
    Module Bank {
      Parameter size { value: 8; };
      Memory M { width: size; height: size / 2; };
      Redundancy R { width: size; height: 1; count: 1 + index % 2; shapes: (size / 2)x1 + 1x1@(0, 2); };
    };
    Instance B { module: Bank; count: rows / 16; size: rows; };
    Placement Lent { source: B[0..rows / 32].R; target: B[1..3].M; match: one_to_one; };
    Limit Sets { of: B[*].R; max: rows / 32; per: memory; };`;

  it("are in the pictures of the flat device", () => {
    const dot = exported("dot", MODEL);
    expect(dot).toContain('"Sets" [label="Sets\\nat most 2\\nper memory"');
    expect(dot.match(/"Sets" -> "B\[\d\].R".*dotted/g)).toHaveLength(4);
    expect(exported("svg", MODEL).match(/<title>Limit Sets/g)).toHaveLength(2);
  });

  it("are in the picture of a level", () => {
    const { nodes, edges } = levelGraph(readSource(MODEL));
    expect(nodes).toMatchObject([{ count: "4" }, { kind: "Limit", details: ["at most 2", "per memory"] }]);
    expect(nodes[1].position.y).toBeLessThan(nodes[0].position.y);
    expect(edges).toMatchObject([
      { label: "B[0..2].R → B[1..3].M, one to one", width: 3 },
      { source: "Sets", target: "B", label: "B[*].R", width: 4 },
    ]);
  });

  it("show a module's values as its instances set them, or else its defaults", () => {
    const shown = (text) =>
      levelGraph(within(readSource(text), "Bank")).nodes.map(({ details, count }) => `${details} ×${count}`);
    expect(shown(MODEL)).toEqual(["64 × 32 ×1", "32x1 + 1x1@(0, 2) ×1–2"]);
    expect(shown(MODEL.replace(/Instance.*/s, ""))).toEqual(["8 × 4 ×1", "4x1 + 1x1@(0, 2) ×1"]);
    expect(shown(MODEL.replace("rows / 16", "1000000000"))[1]).toContain("×varies");
    expect(shown(MODEL.replace("height: size / 2", "height: nothing"))[0]).toBe("64 × ? ×1");
  });
});
