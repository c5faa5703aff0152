import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { Liquid } from "liquidjs";
import { expect, onTestFinished, test } from "vitest";
import { blocksOf } from "../../faults/blocks.ts";
import { readFails } from "../../faults/read.ts";
import { ALIKE, CLEAN, LIKE_CLEAN, ODD_NAMES, REFUSED } from "../../faults/testing/samples.ts";
import { writeFails } from "../../faults/write.ts";
import { smallDevice } from "../../repair/testing/devices.ts";
import { randomDies } from "../../repair/testing/index.ts";
import { compile } from "./compile.ts";

const device = smallDevice();
const blocks = blocksOf(device);
const source = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const MOST_ECHOED = 20;

function compileDriver() {
  const header = new Liquid().parseAndRenderSync(source("../c/repair.h.liquid"), {
    ...device,
    blocks: blocks.map(({ name }) => ({ identifier: name })),
    copies: MOST_ECHOED,
    default_steps: 7,
  });
  const driver = readdirSync(new URL("../c/driver", import.meta.url));
  return compile([
    ...driver.map((path) => ({ path, text: source(`../c/driver/${path}`) })),
    { path: "repair.h", text: header },
    { path: "repair.c", text: source("echo-solver.c") },
    { path: "blocks.h", text: blocks.map(({ name, width, height }) => `{"${name}", ${height}, ${width}},\n`).join("") },
  ]);
}

/** What the driver must print around the echoing solver, by the TypeScript reader. */
function expected(data) {
  try {
    const lines = readFails(device, data).map(({ name, fails }) => {
      const repairs = Array.from({ length: fails.length / 3 }, (_, at) => {
        const [block, row, col] = fails.subarray(3 * at);
        return { spare: blocks[block].name, index: 0, memory: blocks[block].name, row, col };
      });
      const result =
        repairs.length > MOST_ECHOED
          ? { status: "unrepairable", optimal: false, cost: null, repairs: [] }
          : { status: fails.length ? "repaired" : "good", optimal: !fails.length, cost: 7, repairs };
      return `${JSON.stringify({ die: name, ...result })}\n`;
    });
    return { status: 0, stdout: lines.join(""), stderr: "" };
  } catch (error) {
    // The driver takes no mapping, and so suggests none.
    return {
      status: 1,
      stdout: "",
      stderr: `<stdin>:${error.line}: ${error.message.replace(/; if it is hex.*/, "")}\n`,
    };
  }
}

test("in the own format, the driver reads and refuses what the TypeScript reader does, in the same words", async () => {
  const { run } = await compileDriver();
  const lot = randomDies(device, 1, 4000).map((die, at) => ({ ...die, name: ODD_NAMES[at] ?? die.name }));
  const pieces = fc.constantFrom(..."d d M 1 1 7 0x1 .0 row , , , ; # é".split(" "), " ", "\t", '"', "\r");
  const noise = fc.array(pieces, { maxLength: 2 }).map((parts) => parts.join(""));
  // Only under the header: the TypeScript reader knows more headings.
  const damaged = fc.tuple(fc.integer({ min: CLEAN.indexOf("d1"), max: CLEAN.length }), fc.nat(2), noise);
  for (const data of [
    ...LIKE_CLEAN.map(([, text]) => text),
    ...REFUSED.map(({ text }) => text),
    ...fc
      .sample(damaged, { seed: 1, numRuns: 60 })
      .map(([at, cut, put]) => [...CLEAN].toSpliced(at, cut, put).join("")),
    ALIKE,
    "memory,row,col,die\nRows,0,1,a\nRows,0,2,b\nRows,0,3,a\nRows,0,4,b\n",
    "row,col\n",
    "col,row\n1,2\n3,4\n",
    Buffer.from("die,row,col\nGr\xf6\xdfe \x80\x9f,1,1\n\xed\xa0\x80\n\xc0\xaf\nend\xc3\n", "latin1"),
    writeFails(device, lot).replaceAll("\n", "\r\n"),
    `${writeFails(device, lot).replaceAll("\n", "\r\n")}d,M,9,9`,
  ]) {
    const { status, stdout, stderr } = run(data);
    expect({ status, stdout, stderr }, JSON.stringify(data.slice(0, 200))).toEqual(expected(data));
  }
});

test("a file, which is solved as it is read, gives what a pipe does", async () => {
  const { run } = await compileDriver();
  const folder = mkdtempSync(join(tmpdir(), "respare-driver-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "lot.csv");
  const lot = randomDies(device, 2, 8000);
  const text = writeFails(device, lot);
  const [early, late] = [text.replace("\n", "\na,M,1,1\nb\na,M,2,2\n"), `${text}${lot[0].name},M,1,1\nz,M,1,1`];
  for (const data of [text, early, late, `${text}d,M,9,9`, ...LIKE_CLEAN.map(([, each]) => each)]) {
    writeFileSync(path, data);
    const { status, stdout } = expected(data);
    expect(run("", path)).toMatchObject({ status, stdout });
  }
});

test("the driver passes on the cells that stand for a whole line", async () => {
  const { run } = await compileDriver();
  const cells = "die,memory,row,col\nd,M,1,1\nd,M,3,0\nd,M,3,7\nd,M,0,2\nd,M,7,2\n";
  expect(run("die,memory,row,col\nd,M,1,1\nd,M,3,*\nd,M,ALL,2\n")).toMatchObject(expected(cells));
  expect(run("chip,row,col\na,1,1\n").stderr).toContain("read as one die");
});

test("the driver takes a budget, and explains what it cannot take", async () => {
  const { run, repair } = await compileDriver();
  expect(repair(device, readFails(device, CLEAN), "--max-steps", "1234567890", "-")[0].cost).toBe(1234567890);
  for (const args of [["--max-steps"], ["--max-steps=-1"], ["--max-steps", "0"], ["--fast"], ["a", "b"]]) {
    expect(run("", ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining("Usage: repair") });
  }
  expect(run("", "absent.csv")).toMatchObject({ status: 1, stderr: "absent.csv: No such file or directory\n" });
  expect(run(Buffer.from(`\ufeff${CLEAN}`, "utf16le"))).toMatchObject({
    status: 1,
    stderr: "<stdin>:1: this is UTF-16 or not text; save it as UTF-8 CSV\n",
  });
});
