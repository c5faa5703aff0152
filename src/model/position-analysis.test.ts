import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { holds } from "./evaluate.ts";
import { ALWAYS } from "./expression.ts";
import { PositionAnalysis } from "./position-analysis.ts";

const number = (value) => ({ kind: "number", value });
const position = (of, axis) => ({ kind: "position", of, axis });
const node = (kind, operators, left, right = left) =>
  fc.record({ kind: fc.constant(kind), operator: fc.constantFrom(...operators), left, right });

function conditions(variables) {
  const leaf = fc.oneof(fc.constantFrom(...variables), fc.integer({ min: -5, max: 9 }).map(number));
  const deeper = (inner) =>
    fc.oneof(
      leaf,
      { arbitrary: node("arithmetic", ["+", "-", "*", "/", "%"], inner), weight: 3 },
      fc
        .tuple(inner, fc.nat(3), fc.nat(2))
        .map(([value, low, more]) => ({ kind: "bits", value, high: low + more, low })),
    );
  const comparison = node("comparison", ["==", "!=", "<", "<=", ">", ">="], deeper(deeper(leaf)), deeper(leaf));
  return fc.oneof(
    comparison,
    node("logic", ["and", "or", "xor"], comparison),
    comparison.map((operand) => ({ kind: "not", operand })),
  );
}

const size = (max) => fc.record({ width: fc.integer({ min: 1, max }), height: fc.integer({ min: 1, max }) });

function devices(largest) {
  const condition = fc.oneof(fc.constant(ALWAYS), {
    arbitrary: conditions([position("source", "x"), position("source", "y")]),
    weight: 4,
  });
  const placed = fc.constantFrom(undefined, undefined, { memory: 0, x: 0, y: 0 });
  return fc
    .tuple(
      fc.tuple(size(largest), size(largest)),
      fc.tuple(size(3), size(3)),
      placed,
      fc.array(fc.record({ spare: fc.nat(2), memory: fc.nat(1), condition }), { minLength: 3, maxLength: 7 }),
    )
    .map(([memories, spares, placed, placements]) => ({
      memories,
      spares: [...spares, { width: 1, height: 1, placed }],
      placements,
    }));
}

function pointsOf({ width, height }, memory) {
  const length = Math.max(width, 0) * Math.max(height, 0);
  return Array.from({ length }, (_, i) => ({ memory, x: i % width, y: Math.floor(i / width) }));
}

function allowedBy({ memories, spares }, { spare, memory, condition }) {
  const room = (side) => memories[memory][side] - spares[spare][side] + 1;
  const corners = pointsOf({ width: room("width"), height: room("height") }, memory);
  return corners.filter((corner) => holds(condition, { memories, positionOf: () => corner }));
}

function positionsOf(device, spare) {
  const { placed } = device.spares[spare];
  return placed
    ? [placed]
    : device.placements.filter((edge) => edge.spare === spare).flatMap((edge) => allowedBy(device, edge));
}

describe("the position analysis", () => {
  it("agrees with brute force on positions and uncovered cells", () => {
    const property = fc.property(devices(13), (device) => {
      const analysis = new PositionAnalysis(device);
      for (const edge of device.placements) expect(analysis.hasPosition(edge)).toBe(allowedBy(device, edge).length > 0);
      const copies = device.spares.flatMap((spare, i) => positionsOf(device, i).map((at) => ({ ...spare, ...at })));
      for (const [index, memory] of device.memories.entries()) {
        const bare = pointsOf(memory, index).filter(
          ({ x, y }) =>
            !copies.some((c) => c.memory === index && x >= c.x && x < c.x + c.width && y >= c.y && y < c.y + c.height),
        );
        const gap = bare.length === 0 ? null : { cells: BigInt(bare.length), first: { x: bare[0].x, y: bare[0].y } };
        expect(analysis.gapIn(index)).toEqual(gap);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it("agrees with brute force on whether a constraint can hold", () => {
    const variables = [
      ...["source", "target"].flatMap((of) => [position(of, "x"), position(of, "y"), { kind: "memory", of }]),
      position(2, "y"),
      { kind: "size", axis: "x" },
    ];
    const answers = new Set();
    const property = fc.property(devices(5), conditions(variables), fc.nat(1), (device, condition, target) => {
      const holdsFor = (source, other, named) =>
        holds(condition, { memories: device.memories, positionOf: (of) => ({ source, target: other, 2: named })[of] });
      const [sources, targets, nameds] = [0, target, 2].map((spare) => positionsOf(device, spare));
      const expected = sources.some((s) =>
        targets.some((t) => nameds.some((n) => holdsFor(s, t, n) && (target !== 0 || holdsFor(t, s, n)))),
      );
      expect(new PositionAnalysis(device).canHold({ source: 0, target, condition, named: [2] }, target === 0)).toBe(
        expected,
      );
      answers.add(expected);
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
    expect(answers.size).toBe(2);
  });

  it("says unknown when a question is too hard, and still answers the next", () => {
    const [x, y] = [position("source", "x"), position("source", "y")];
    const placements = [{ kind: "arithmetic", operator: "*", left: x, right: y }, x].map((left) => ({
      spare: 0,
      memory: 0,
      condition: { kind: "comparison", operator: "==", left, right: number(1_000_003) },
    }));
    const analysis = new PositionAnalysis({
      memories: [{ width: 65_536, height: 65_536 }],
      spares: [{ width: 1, height: 1 }],
      placements,
    });
    expect(placements.map((placement) => analysis.hasPosition(placement))).toEqual([undefined, false]);
  });
});
