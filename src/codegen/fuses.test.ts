import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeFails } from "../faults/write.ts";
import { check } from "../language/check/check.ts";
import { ALGORITHMS } from "../repair/algorithms.ts";
import { createSolver } from "../repair/create-solver.ts";
import { csvWriter, JSON_LINES, writeResults } from "../repair/export/results.ts";
import { decodeImage } from "../repair/fuse-image/decode.ts";
import { blownWords } from "../repair/fuse-image/encode.ts";
import { encodeImage } from "../repair/fuse-image/encode-checked.ts";
import { FuseImageError } from "../repair/fuse-image/error.ts";
import { wordsOf } from "../repair/fuse-image/layout.ts";
import { lotWithFuses } from "../repair/testing/fuses.ts";
import { insertionsOf } from "../repair/testing/insertions.ts";
import { legalPositions } from "../repair/testing/oracle.ts";
import { Random } from "../repair/testing/random.ts";
import { sideBySide } from "../repair/testing/side-by-side.ts";
import { generate } from "./generate.ts";
import { compile } from "./testing/compile.ts";

const arrayWith = (fuses, side = 16) =>
  check(`Memory M { width: ${side}; height: ${side}; };
    Redundancy Rows { width: ${side}; height: 1; count: 2; };
    Redundancy Cols { width: 1; height: ${side}; count: 2; };
    Placement P { source: Rows; target: M; };
    Placement Q { source: Cols; target: M; };
    ${fuses}`).device;

/** What the C says of each image. */
async function decodedInC(device, images) {
  const { run } = await compile([
    ...generate(device),
    { path: "main.c", text: readFileSync(new URL("testing/decoder.c", import.meta.url), "utf8") },
    {
      path: "Makefile",
      text: "repair:\n\t$(CC) -std=c99 -Wall -Wextra -pedantic $(CFLAGS) -o $@ main.c repair.c",
    },
  ]);
  const { stdout, stderr } = run(`${images.join("\n")}\n`);
  expect(stderr).toBe("");
  return stdout.trimEnd().split("\n");
}

test("the C decodes the images that the engine does, and blames the same word in the others", async () => {
  const lots = Array.from({ length: 30 }, (_, seed) => lotWithFuses(seed, 0, seed % 3 === 0));
  const holdsModel = ({ device }) =>
    blownWords(device, []).every(({ word, bits }) => bits !== device.fuses[word.bank].unused);
  const parts = lots.filter(holdsModel).map((lot) => lot.device);
  const { device, move } = sideBySide(parts);
  const [random, words, blank] = [new Random(1), wordsOf(device), encodeImage(device, [])];
  const put = (image, at, bits) => image.slice(0, at) + bits + image.slice(at + bits.length);
  const images = [blank];
  for (const [at, part] of parts.entries()) {
    const positions = part.spares.map(({ placed }, spare) => (placed ? [] : legalPositions(part, spare)));
    const copies = part.spares.flatMap(({ name, count }, spare) => {
      return Array.from({ length: positions[spare].length > 0 ? count : 0 }, (_, index) => () => {
        const { memory, x, y, shape } = random.pick(positions[spare]);
        return { spare: name, index, memory: part.memories[memory].name, row: y, col: x, shape: shape?.name };
      });
    });
    for (let turn = 0; turn < 12; turn++) {
      const chosen = random
        .shuffled(copies)
        .slice(0, random.between(1, 5))
        .map((make) => make());
      const { prior } = move(at, { name: "", fails: new Int32Array(), prior: chosen });
      while (prior.length > 0) {
        try {
          const blown = blownWords(device, prior);
          const image = blown.reduce((all, { word, bits }) => put(all, word.at, bits), blank);
          const { word } = random.pick(blown.filter(({ copy }) => prior.includes(copy)));
          const flips = [word.at + random.below(word.width), random.below(blank.length)];
          const other = random.pick(words.filter(({ bank }) => bank === word.bank));
          images.push(image, put(image, other.at, image.slice(word.at, word.at + word.width)));
          images.push(...flips.slice(0, 1 + (turn % 2)).map((flip) => put(image, flip, `${1 - image[flip]}`)));
          break;
        } catch (error) {
          if (!/no slot left/.test(error.message)) throw error;
          prior.pop();
        }
      }
    }
  }
  const lines = await decodedInC(device, images);
  for (const [at, image] of images.entries()) {
    let wanted: unknown;
    try {
      const copies = decodeImage(device, image);
      wanted = `${copies.map((c) => `${[c.spare, c.index, c.memory, c.row, c.col, c.shape]} `).join("")}same`;
    } catch (error) {
      if (!(error instanceof FuseImageError)) throw error;
      // The verifier has its own words for a breach.
      const [start] = error.message.split(/(?<=not legal\.)/);
      wanted = expect.stringContaining(`1 ${start.match(/haracters? (\d+)/)[1]} ${start}`);
    }
    expect(lines[at]).toEqual(wanted);
  }
  const causes = "same$|no position|could be|break constraint|Limit|used twice|model has placed|slot before|in no word";
  for (const cause of causes.split("|")) expect(lines.join("\n")).toMatch(new RegExp(cause, "m"));
});

test("the C finds a position among a thousand million, says when it gives up, and refuses what is no image", async () => {
  const device = arrayWith(
    `Fuses R { of: Rows; word: "1, ~(y / 3)[28:0], (y % 3)[1:0]"; };
     Fuses C { of: Cols; word: "1, (x * 7654321)[29:0]"; };`,
    2 ** 29,
  );
  const imageOf = (spare, row, col) => encodeImage(device, [{ spare, index: 1, memory: "M", row, col }]);
  const far = imageOf("Rows", 2 ** 29 - 2, 0);
  expect(await decodedInC(device, [far, imageOf("Cols", 0, 2 ** 28), `${far}0`, "0b1"])).toEqual([
    `Rows,1,M,${2 ** 29 - 2},0, same`,
    expect.stringMatching(/^2 95 In the image, word Cols\[1\] of C .* gave up. It may be legal/),
    "1 -1 The image has 127 bits, but the model's Fuses have 126.",
    "1 -1 Character 1 of the image is not 0 or 1.",
  ]);
});

test("over three insertions the driver prints the engine's images, from all earlier results or only the last", async () => {
  const lots = Array.from({ length: 14 }, (_, seed) => lotWithFuses(seed + 100, 4));
  const { device, move } = sideBySide(lots.map((lot) => lot.device));
  const solve = createSolver(device);
  const histories = lots.flatMap((lot, at) => {
    const own = createSolver(lot.device);
    return lot.dies.map((die, seed) =>
      insertionsOf(lot.device, die, seed, own).map(({ die: { fails, weak } }) =>
        move(at, { name: `d${seed}`, fails, weak }),
      ),
    );
  });
  const program = await compile(generate(device));
  const [priors, files] = [new Map(histories.map(([{ name }]) => [name, []])), []];
  const run = (dies, ...paths) => program.run(writeFails(device, dies), ...paths.flatMap((path) => ["--prior", path]));
  const save = (name, results) => {
    writeFileSync(join(program.folder, name), writeResults(csvWriter(device, undefined, [], true), results));
    return join(program.folder, name);
  };
  let [later, first] = [0, []];
  for (let turn = 0; turn < 3; turn++) {
    const dies = histories.flatMap((history) => history[turn] ?? []).filter(({ name }) => priors.has(name));
    const results = dies.map(({ name, fails, weak }) => ({
      die: name,
      ...solve(fails, { weak, prior: priors.get(name) }),
    }));
    for (const given of [files, files.slice(-1)]) {
      const { status, stdout, stderr } = run(dies, ...given);
      expect(status, stderr).toBe(0);
      expect(stdout).toBe(writeResults(JSON_LINES, results));
    }
    for (const { die, repairs, fuses } of results) {
      if (repairs.length > 0 && priors.get(die).length > 0) later++;
      if (fuses) priors.get(die).push(...repairs);
      else priors.delete(die);
    }
    files.push(save(`${turn}.csv`, results));
    if (turn === 0) first = results;
  }
  expect(later).toBeGreaterThan(2);

  const result = first.find(({ repairs }) => repairs.length > 0);
  const [blank, dies] = [encodeImage(device, []), [{ name: result.die, fails: new Int32Array() }]];
  for (const [cause, ...earlier] of [
    [/0.csv:2: die ".*": The image has 2 bits/, { fuses: "01" }],
    [/0.csv:2: die ".*": Its lines list a repair that the image does not hold/, { fuses: blank }],
    [
      /1.csv:2: die ".*": .* a blown word cannot change/,
      {},
      { status: "good", repairs: [], ecc: [], weak: [], fuses: blank },
    ],
  ]) {
    const paths = earlier.map((change, at) => save(`${at}.csv`, [{ ...result, ...change }]));
    expect(run(dies, ...paths)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(cause) });
  }
});

test("an on-chip analyser has images too, and the driver names a die whose word would read as unused", async () => {
  const device = arrayWith('Fuses R { of: Rows; word: "y[3:0]"; }; Fuses C { of: Cols; word: "1, x[3:0]"; };');
  const dies = [5, 0].map((row) => ({ name: `d${row}`, fails: Int32Array.of(0, row, 1, 0, row, 2, 0, row, 3) }));
  const solve = createSolver(device, { algorithm: "esp" });
  const results = dies.map(({ name, fails }) => ({ die: name, ...solve(fails) }));
  const { run } = await compile(generate(device, { algorithm: "esp" }));
  expect(run(writeFails(device, dies))).toMatchObject({
    status: 1,
    stdout: writeResults(JSON_LINES, results),
    stderr: `repair: die "d0" has no fuse image. ${results[1].fusesError}\n`,
  });
});

test.each(ALGORITHMS.filter(({ targets }) => targets.includes("c")))(
  "$name has fuse code only for a device with fuses",
  ({ name }) => {
    const solverOf = (fuses) =>
      generate(arrayWith(fuses), { algorithm: name }).find(({ path }) => path === "repair.c").text;
    expect(solverOf('Fuses F { of: (Rows, Cols); word: "1, y[3:0], x[3:0]"; };')).toContain("respare_decode_fuses");
    expect(solverOf("")).not.toMatch(/_fuse/);
  },
);

test("the driver refuses a missing image, and notes a file without any and a copy that it assumes", async () => {
  const device = arrayWith(
    'Fuses R { of: Rows; word: "1, y[3:0]"; slots: 2; }; Fuses C { of: Cols; word: "1, x[3:0]"; };',
  );
  const { folder, run } = await compile(generate(device));
  const after = (a, b) => {
    writeFileSync(join(folder, "p.csv"), `die,status,spare,index,memory,row,col,fuses\na,${a}\nb,good,,,,,,${b}\n`);
    return run("die,row,col\na,1,1\nb,1,1\n", "--prior", join(folder, "p.csv"));
  };
  const [listed, image, blank] = ["repaired,Rows,1,M,5,0,", "10101".padEnd(20, "0"), "0".repeat(20)];
  expect(after(listed + image, blank)).toMatchObject({ status: 0, stderr: "" });
  for (const [a, b, status, words] of [
    [listed, blank, 1, 'p.csv:2: die "a" has no fuse image'],
    [listed, "", 0, "p.csv has no fuse images"],
    [`good,,,,,,${image}`, blank, 0, "p.csv:2: the image does not say which copy"],
  ])
    expect(after(a, b)).toMatchObject({ status, stderr: expect.stringContaining(words) });
});
