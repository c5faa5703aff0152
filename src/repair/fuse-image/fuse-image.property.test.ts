import { expect, test } from "vitest";
import { evaluate } from "../../model/evaluate.ts";
import { createSolver } from "../create-solver.ts";
import { lotWithFuses } from "../testing/fuses.ts";
import { insertionsOf } from "../testing/insertions.ts";
import { legalPositions } from "../testing/oracle.ts";
import { Random } from "../testing/random.ts";
import { decodeImage } from "./decode.ts";
import { encodeImage } from "./encode-checked.ts";
import { bitsIn, wordsOf } from "./layout.ts";
import { copiesWith } from "./positions.ts";

const sorted = (copies) =>
  copies.map(({ spare, index, memory, row, col, shape }) => [spare, index, memory, row, col, shape].join()).sort();

/** Every copy that a word could hold, by its bits: each position is tried, and its bits are taken one by one. */
function tableOf(device, word) {
  const { of, fields } = device.fuses[word.bank];
  const numbered = word.slot !== undefined && fields.some(({ value }) => value.name === "copy");
  const table = new Map();
  for (const spare of word.slot === undefined ? [word.spare] : of) {
    if (device.spares[spare].placed) continue;
    const positions = legalPositions(device, spare);
    const memories = [...new Set(positions.map(({ memory }) => memory))];
    const edges = device.placements.filter((edge) => edge.spare === spare).sort((a, b) => a.memory - b.memory);
    const taken = edges.filter(({ memory, shape }) =>
      positions.some((at) => at.memory === memory && at.shape?.name === shape?.name),
    );
    const shapes = [...new Set(taken.map(({ shape }) => shape?.name))];
    for (const at of positions) {
      for (let copy = 0; copy < (numbered ? device.spares[spare].count : 1); copy++) {
        const [mem, shape] = [memories.indexOf(at.memory), shapes.indexOf(at.shape?.name)];
        const scope = { ...device, positionOf: () => at, selectors: { mem, shape, spare: of.indexOf(spare), copy } };
        let bits = "";
        for (const { value, high, low, inverted } of fields) {
          const whole = evaluate(value, scope);
          for (let bit = high; bit >= low; bit--) bits += ((whole >> bit) & 1) ^ Number(inverted);
        }
        const place = { memory: device.memories[at.memory].name, row: at.y, col: at.x, shape: at.shape?.name };
        table.set(bits, [
          ...(table.get(bits) ?? []),
          { spare: device.spares[spare].name, index: word.index ?? copy, ...place },
        ]);
      }
    }
  }
  return table;
}

test("a word stands for the positions that trying every one finds", () => {
  const seen = [0, 0, 0];
  for (let seed = 0; seed < 120; seed++) {
    const [{ device }, random] = [lotWithFuses(seed, 0, seed % 3 > 0), new Random(seed)];
    for (const word of random.shuffled(wordsOf(device)).slice(0, 2)) {
      const table = tableOf(device, word);
      for (const legal of random.shuffled([...table.keys()]).slice(0, 8)) {
        const flip = random.below(legal.length);
        for (const bits of [legal, legal.slice(0, flip) + (1 - legal[flip]) + legal.slice(flip + 1)]) {
          const [found, all] = [sorted(copiesWith(device, word, bits)), sorted(table.get(bits) ?? [])];
          expect(found, `seed ${seed}`).toHaveLength(Math.min(2, all.length));
          expect(all, `seed ${seed}`).toEqual(expect.arrayContaining(found));
          seen[found.length]++;
        }
      }
    }
  }
  expect(Math.min(...seen)).toBeGreaterThan(100);
});

test("over three insertions an image decodes to the repairs so far, and no blown word changes", () => {
  let later = 0;
  for (let seed = 0; seed < 100; seed++) {
    const { device, dies } = lotWithFuses(seed, 4);
    const solve = createSolver(device);
    for (const each of dies) {
      let before = encodeImage(device, []);
      for (const { die, result } of insertionsOf(device, each, seed, solve)) {
        if (result.cost === null) {
          expect(result).not.toHaveProperty("fuses");
          continue;
        }
        const decoded = decodeImage(device, result.fuses);
        expect(sorted(decoded), `seed ${seed}`).toEqual(sorted([...die.prior, ...result.repairs]));
        expect(encodeImage(device, decoded), `seed ${seed}`).toBe(result.fuses);
        const blown = wordsOf(device).filter((word) => bitsIn(before, word) !== device.fuses?.[word.bank].unused);
        for (const word of blown) expect(bitsIn(result.fuses, word), `seed ${seed}`).toBe(bitsIn(before, word));
        if (die.prior.length > 0 && result.repairs.length > 0) later++;
        before = result.fuses;
      }
    }
  }
  expect(later).toBeGreaterThan(30);
});
