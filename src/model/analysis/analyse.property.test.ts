import { expect, test } from "vitest";
import { leastCost, randomDevice, randomDies } from "../../repair/testing/index.ts";
import { constraintsHold, legalPositions } from "../../repair/testing/oracle.ts";
import { spanHolds } from "../sets/spans.ts";
import { regionOf } from "../structure.ts";
import { analyse } from "./analyse.ts";
import { compatibleWith } from "./relations.ts";
import { structureOf } from "./structure.ts";

const upTo = (length: number) => [...Array(length).keys()];
const CASES = upTo(150).map((seed) => {
  const device = randomDevice(seed);
  const positions = device.spares.map(({ placed }, spare) => (placed ? [placed] : legalPositions(device, spare)));
  return { seed, device, positions, analysis: analyse(device) };
});

test("coverage, regions, their lookup and compatibility agree with a visit to every cell", () => {
  for (const { seed, device, positions, analysis } of CASES) {
    const hits = ({ memory, shape }, at) =>
      memory === at.name
        ? analysis.shapes[shape].filter(({ rows, cols }) => spanHolds(rows, at.y) && spanHolds(cols, at.x))
        : [];
    const cells = device.memories.flatMap(({ name, width, height }, memory) =>
      upTo(width * height).map((cell) => {
        const [x, y] = [cell % width, Math.floor(cell / width)];
        const over = ({ width, height }, spare) =>
          positions[spare].some(
            (p) => p.memory === memory && x >= p.x && x < p.x + width && y >= p.y && y < p.y + height,
          );
        return { name, x, y, spares: device.spares.filter(over).map((spare) => spare.name) };
      }),
    );
    const found = cells.map((at) => analysis.regions.flatMap((region) => hits(region, at).map(() => region.spares)));
    expect(found, `seed ${seed}`).toEqual(cells.map(({ spares }) => [spares]));
    const structure = structureOf(device);
    const lookedUp = cells.map(({ name, x, y }) => {
      const memory = device.memories.findIndex((each) => each.name === name);
      return structure.regions[memory].spares[regionOf(structure, memory, y, x)].map((at) => device.spares[at].name);
    });
    expect(lookedUp, `seed ${seed}`).toEqual(cells.map(({ spares }) => spares));
    for (const { memory, spares, cells: count } of analysis.regions) {
      expect(count).toBe(cells.filter((at) => at.name === memory && `${at.spares}` === `${spares}`).length);
    }
    for (const [index, spare] of analysis.spares.entries()) {
      const own = cells.filter(({ spares }) => spares.includes(spare.name));
      const others = [...new Set(own.flatMap(({ spares }) => spares))].filter((name) => name !== spare.name);
      expect(cells.flatMap((at) => spare.coverage.flatMap((part) => hits(part, at).map(() => at)))).toEqual(own);
      expect(spare).toMatchObject({ cells: own.length, positions: positions[index].length, compatible: others.length });
      expect(compatibleWith(analysis, spare.name).sort()).toEqual(others.sort());
    }
  }
});

test("spares are equal where their sizes and positions are", () => {
  for (const { device, positions, analysis } of CASES) {
    const keys = device.spares.map(({ width, height, placed }, at) =>
      JSON.stringify([width, height, !placed, positions[at]]),
    );
    const classes = [...new Set(keys)].map((key) => device.spares.filter((_, at) => keys[at] === key));
    expect(analysis.equal).toEqual(classes.map((members) => members.map(({ name }) => name)));
  }
});

test("fuses tell every position apart, each is needed, and no legal pair of copies wants two values in one", () => {
  let shared = 0;
  for (const { seed, device, positions, analysis } of CASES) {
    const copies = analysis.spares.flatMap(({ fuses, coverage }, spare) => {
      const read = (at, { field, bit }) => {
        const memory = coverage.findIndex((part) => part.memory === device.memories[at.memory].name);
        return ({ memory, row: at.y, col: at.x }[field] >> bit) & 1;
      };
      const words = positions[spare].map((at) => fuses.map((fuse) => read(at, fuse)));
      expect(new Set(words.map(String)).size, `seed ${seed}`).toBe(words.length);
      for (const bit of fuses.keys()) expect(new Set(words.map((word) => word[bit])).size).toBe(2);
      return upTo(device.spares[spare].count).map((index) => ({
        ids: fuses.map(({ fuse, perCopy }) => `${fuse} ${perCopy && index}`),
        places: positions[spare].map((at, place) => ({ spare, index, ...at, word: words[place] })),
      }));
    });
    expect(analysis.fuses.address).toBe(new Set(copies.flatMap(({ ids }) => ids)).size);
    for (const [a, b] of copies.flatMap((a, at) => copies.slice(0, at).map((b) => [a, b]))) {
      const common = a.ids.map((id, at) => [at, b.ids.indexOf(id)]).filter(([, at]) => at >= 0);
      if (common.length === 0) continue;
      shared++;
      const clash = (p, q) => common.some(([i, j]) => p.word[i] !== q.word[j]) && constraintsHold(device, [p, q]);
      expect(
        a.places.some((p) => b.places.some((q) => clash(p, q))),
        `seed ${seed}`,
      ).toBe(false);
    }
  }
  expect(shared).toBeGreaterThan(10);
});

test("a die's least cost is the sum of its partitions' least costs", () => {
  const split = CASES.filter(({ analysis }) => analysis.partitions.length > 1);
  expect(split.length).toBeGreaterThan(5);
  for (const { seed, device, analysis } of split) {
    const blocks = [...device.memories, ...device.spares];
    for (const { fails } of randomDies(device, seed, 5)) {
      const costs = analysis.partitions.map(({ memories, spares }) => {
        const own = fails.filter((_, at) => [...memories, ...spares].includes(blocks[fails[at - (at % 3)]].name));
        return leastCost(device, own) ?? Infinity;
      });
      expect(
        costs.reduce((a, b) => a + b),
        `seed ${seed}`,
      ).toBe(leastCost(device, fails) ?? Infinity);
    }
  }
});
