import { deviceOf } from "../../testing/arrays.ts";
import { Random } from "../../testing/random.ts";
import { randomDies } from "../../testing/random-dies.ts";
import { withEcc } from "./devices.ts";

/** One memory as text: plain, word-oriented, or with global or local block spares. A kind may be split or missing. */
function randomMemory(random: Random, name: string, most: number): string {
  const [width, height] = [random.pick([4, 8, 12]), random.pick([4, 6, 8])];
  const style = random.pick(["plain", "plain", "plain", "words", "global", "local"]);
  const blockHeight = style === "local" ? height / 2 : height;
  const sizes = {
    Rows: style === "global" ? [width / 2, 1] : [width, 1],
    Cols: style === "global" ? [1, height / 2] : [style === "words" ? 2 : 1, blockHeight],
  };
  const text = [`Memory ${name} { width: ${width}; height: ${height}; }`];
  for (let top = 0; top < height; top += blockHeight) {
    const missing = random.chance(0.1) ? random.pick(["Rows", "Cols"]) : "";
    for (const [kind, [w, h]] of Object.entries(sizes).filter(([each]) => each !== missing)) {
      const [total, cost] = [random.between(1, style === "local" ? 2 : most), random.pick([1, 1, 2, 3])];
      const where = `x % ${w} == 0 && y % ${h} == 0 && y >= ${top} && y < ${top + blockHeight}`;
      for (const [part, count] of (total > 1 && random.chance(0.2) ? [1, total - 1] : [total]).entries()) {
        const spare = `${name}${kind}${top}_${part}`;
        text.push(`Redundancy ${spare} { width: ${w}; height: ${h}; count: ${count}; cost: ${cost}; }`);
        text.push(`Placement P${spare} { source: ${spare}; target: ${name}; expression: "${where}"; }`);
      }
    }
  }
  return text.join("\n");
}

/** A small device that the on-chip analysers take, now and then with ECC, and dies light enough for brute force. */
export function lotOfArrays(seed: number, count: number) {
  const random = new Random(seed + 0xa77a);
  const names = random.chance(0.2) ? ["A", "B"] : ["A"];
  const plain = deviceOf(names.map((name) => randomMemory(random, name, names.length > 1 ? 2 : 3)).join("\n"));
  const dies = randomDies(plain, seed, count);
  if (random.chance(0.8)) return { device: plain, dies };
  const ecc = { word: random.pick([2, 4]), corrects: random.pick([1, 1, 2]), cap: random.pick([1, 3, undefined]) };
  return {
    device: withEcc(plain, ecc),
    dies: dies.map(({ name, fails }) => ({ name, fails: fails.slice(0, 3 * 10) })),
  };
}
