import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { holds } from "../../model/evaluate.ts";
import { check } from "../check/check.ts";
import { conditions } from "../testing/arbitraries.ts";
import { deviceOf, MEMORY, withConstraint, withPlacement } from "../testing/models.ts";

const conditionOf = (expression) => deviceOf(withPlacement(expression)).placements[0].condition;
const errorsIn = (text) => check(text).diagnostics.filter((problem) => problem.severity === "error");

describe("expressions", () => {
  it.each([
    ["y % 2", "y % 2 == 0"],
    ["y = 0x0A", "y == 10"],
    ["x < M_x / 2", "x < 8"],
    ["(y + 1) % 2", "(y + 1) % 2 == 0"],
    ["!(y % 2)", "!(y % 2 == 0)"],
    ["(x % 8)(y == 0)", "x % 8 == 0 && y == 0"],
    ["(x % 2)!(y % 2)", "x % 2 == 0 && !(y % 2 == 0)"],
    ["(x % 2) + (y % 2)", "x % 2 == 0 || y % 2 == 0"],
    ["x % 2 + y % 2", "x % 2 == 0 || y % 2 == 0"],
    ["(x % 2) + (y % 2) == 1", "(x % 2 + y % 2) == 1"],
    ["(x) - (y) > 0", "x - y > 0"],
    ["(x < 1)(x < 2) + (x < 3)(x < 4)", "(x < 1 & x < 2) | (x < 3 & x < 4)"],
    ["(x < 1) + (x < 2) & x < 3", "x < 1 | (x < 2 & x < 3)"],
    ["(x < 1) + (x < 2) ⊕ (x < 3) · (x < 4)", "x < 1 | (x < 2 ^ (x < 3 & x < 4))"],
  ])("reads %s as %s", (short, long) => {
    expect(conditionOf(short)).toEqual(conditionOf(long));
  });

  it("mean what an independent evaluation gives", () => {
    const point = fc.record({ memory: fc.constant(0), x: fc.nat(15), y: fc.nat(15) });
    const points = fc.array(fc.tuple(point, point), { minLength: 10 });
    const property = fc.property(conditions(["RS_x", "RS_y", "RT_y", "M_x"], 3), points, (sample, pairs) => {
      const { device, diagnostics } = check(withConstraint(sample.text));
      fc.pre(!diagnostics.some((problem) => problem.code === "division-by-zero"));
      for (const [source, target] of pairs) {
        const scope = { memories: device.memories, positionOf: (of) => ({ source, target })[of] };
        const values = { RS_x: BigInt(source.x), RS_y: BigInt(source.y), RT_y: BigInt(target.y), M_x: 16n };
        expect(holds(device.constraints[0].condition, scope)).toBe(sample.value(values));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it.each([
    ["y < 4 + y > 8", "(y < 4) + (y > 8)"],
    ["(y < 4) + y > 8", "(y < 4) + (y > 8)"],
    ["y > 8 + (y < 4)", "(y > 8) + (y < 4)"],
    ["1 < y < 8", "(1 < y) & (y < 8)"],
    ["x > 1 ⊕ y < 4", "(x > 1) ⊕ (y < 4)"],
  ])("finds %s ambiguous and offers %s", (written, mended) => {
    const [{ code, message }] = errorsIn(withPlacement(written));
    expect([code, message.endsWith(`Write ${mended}`)]).toEqual(["ambiguous-expression", true]);
    expect(errorsIn(withPlacement(mended))).toEqual([]);
  });

  it.each([
    ["RS_y +", "expression-syntax", "+"],
    ["(RS_y % 2", "expression-syntax", "("],
    ["RS_y < 1.5", "expression-syntax", "1.5"],
    ["RS_y // 2 == 1", "expression-syntax", "/"],
    ["y % 2", "unknown-variable", "y"],
    ["R_y > 1", "unknown-variable", "R_y"],
    ["constructor > 1", "unknown-variable", "constructor"],
    ["RS_mem == Other", "unknown-name", "Other"],
    ["RS_y[0]", "type-mismatch", "RS_y[0]"],
    ["RS_y + 1", "type-mismatch", "RS_y + 1"],
    ["(RS_y < 1) * 2 == 2", "type-mismatch", "RS_y < 1"],
    ["RS_mem < RT_mem", "type-mismatch", "RS_mem < RT_mem"],
    ["RS_mem == 0", "type-mismatch", "0"],
    ["RS_mem + 1 == 1", "type-mismatch", "RS_mem"],
    ["RS_y[1:2] == 0", "out-of-range", "RS_y[1:2]"],
    ["RS_y % (2 - 2)", "division-by-zero", "(2 - 2)"],
    ["RS_y % (RT_y - RT_y)", "division-by-zero", "(RT_y - RT_y)"],
    ["RS_y * 0x10000000000000 > 1", "overflow", "RS_y * 0x10000000000000"],
  ])("refuses %s with %s at %s", (expression, code, at) => {
    const text = withConstraint(expression);
    expect(errorsIn(text).map((error) => [error.code, text.slice(error.range.from, error.range.to)])).toEqual([
      [code, at],
    ]);
  });

  it("warns of a divisor only if it really can be zero", () => {
    const codes = (expression) => check(withPlacement(expression)).diagnostics.map((problem) => problem.code);
    expect(codes("y / (x - 3) < 99")).toEqual(["possible-division-by-zero"]);
    expect(codes("y / (2 * x - 3) < 99")).toEqual([]);
  });

  it.each(["My_bank_x", "x", "M_x", "View", "constructor", "__proto__", "RS"])(
    "can name a memory called %s",
    (name) => {
      const size = name === "RS" ? "" : ` & RS_y < ${name}_y`;
      const text = `${withConstraint(`RS_mem != ${name}${size}`)} Memory ${name} { width: 3; height: 5; };`;
      const long = withConstraint(`RS_mem != N${size && " & RS_y < 5"}`) + MEMORY.replace(" M ", " N ");
      expect(deviceOf(text).constraints[0].condition).toEqual(deviceOf(long).constraints[0].condition);
    },
  );

  it("lists the single-copy spares that a constraint names", () => {
    const text = `${withConstraint("RS_y > One_y & RS_x > One_x")} Redundancy One { width: 1; height: 1; };`;
    expect(deviceOf(text).constraints[0].named).toEqual([1]);
  });

  it("takes long lists, and refuses what nests too deep", () => {
    expect(errorsIn(withPlacement(Array(1000).fill("(y>=0)").join("+")))).toEqual([]);
    const deep = [`${"(".repeat(4000)}y%2${")".repeat(4000)}`, `${"!".repeat(9000)}(y%2)`, `y${"+1".repeat(4000)}>0`];
    for (const expression of [...deep, `y${"[0]".repeat(3000)}>0`, `y${" ".repeat(10_000)}>0`]) {
      expect(errorsIn(withPlacement(expression)).map((error) => error.code)).toEqual(["limit-exceeded"]);
    }
  });
});
