import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { Liquid } from "liquidjs";
import { expect, onTestFinished, test } from "vitest";
import { blocksOf } from "../../faults/blocks.ts";
import { FailDataError } from "../../faults/error.ts";
import { readFails } from "../../faults/read.ts";
import { ALIKE, CLEAN, LIKE_CLEAN, ODD_NAMES, REFUSED } from "../../faults/testing/samples.ts";
import { writeFails } from "../../faults/write.ts";
import { EarlierResultsError, readEarlierResults } from "../../repair/insertions/earlier-results.ts";
import { matchEarlier } from "../../repair/insertions/priors.ts";
import { smallDevice } from "../../repair/testing/devices.ts";
import { randomDies } from "../../repair/testing/index.ts";
import { compile } from "./compile.ts";
import { untidyLog } from "./untidy-logs.ts";

const device = smallDevice();
const blocks = blocksOf(device);
const source = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const MOST_ECHOED = 20;

function compileDriver(flags?, template = source("../c/repair.h.liquid")) {
  const header = new Liquid().parseAndRenderSync(template, {
    ...device,
    accepts: ["weak-cells", "earlier-repairs", "held-copies"],
    blocks: blocks.map(({ name }) => ({ identifier: name })),
    copies: MOST_ECHOED,
    default_steps: 7,
  });
  const driver = readdirSync(new URL("../c/driver", import.meta.url));
  return compile(
    [
      ...driver.map((name) => {
        const [path, text] = [name.replace(/\.liquid$/, ""), source(`../c/driver/${name}`)];
        return { path, text: path === name ? text : new Liquid().parseAndRenderSync(text) };
      }),
      { path: "repair.h", text: header },
      { path: "repair.c", text: source("echo-solver.c") },
      {
        path: "blocks.h",
        text: blocks.map(({ name, width, height }) => `{"${name}", ${height}, ${width}},\n`).join(""),
      },
    ],
    flags,
  );
}

const cellsOf = (triples) =>
  Array.from({ length: triples.length / 3 }, (_, at) => {
    const [block, row, col] = triples.subarray(3 * at);
    return { memory: blocks[block].name, row, col };
  });

/** The driver does not read a lot, wafer or position from titles, and then prints none. */
const hasTitledOrigin = (data) =>
  /(^|[\r\n])[^,\r\n]*\b(lot|batch|wafer|die|x|y)[ _]?(id|no)?[ :=#]+(?!id\b)\w/i.test(data);

/** What the driver must print around the echoing solver, by the TypeScript reader. */
function expected(data, withOrigin = !hasTitledOrigin(data)) {
  try {
    const lines = readFails(device, data).map(({ name, fails, weak, lot, wafer, x, y }) => {
      const repairs = cellsOf(fails).map((cell) => ({ spare: cell.memory, index: 0, ...cell }));
      const result =
        repairs.length > MOST_ECHOED
          ? { status: "unrepairable", optimal: false, cost: null, repairs: [] }
          : {
              status: fails.length ? "repaired" : "good",
              optimal: !fails.length,
              cost: 7,
              repairs,
              weak: weak && cellsOf(weak),
            };
      return `${JSON.stringify({ die: name, ...(withOrigin && { lot, wafer, x, y }), ...result })}\n`;
    });
    return { status: 0, stdout: lines.join("") };
  } catch (error) {
    if (!(error instanceof FailDataError)) throw error;
    return { status: 1, stdout: "" };
  }
}

/** Gives whether the driver read the file. */
function expectSameOrRefused(run, data) {
  const { status, stdout, stderr } = run(data);
  const refusal = { status: 1, stdout: "", stderr: expect.stringMatching(/^(.*: note: .*\n)*<stdin>:\d+: .+\n$/) };
  const same = expected(data, /"(lot|wafer|x)":/.test(stdout) || !hasTitledOrigin(data));
  expect.soft({ status, stdout, stderr }, JSON.stringify(data)).toMatchObject(status === 0 ? same : refusal);
  return status === 0;
}

test("the driver reads the own format as the TypeScript reader does", async () => {
  const { run } = await compileDriver();
  const lot = randomDies(device, 1, 4000).map((die, at) => ({ ...die, name: ODD_NAMES[at] ?? die.name }));
  const names = ["END", "Total", "Test aborted", "Yield: 0%", "Wafer 2", "lot7-d1", "test-3", "x1y2", "row", "A", "7"];
  const named = (fails) => names.map((name) => ({ name, fails: Int32Array.from(fails) }));
  for (const data of [
    ...LIKE_CLEAN.map(([, text]) => text),
    writeFails(device, named([])),
    writeFails(device, named([0, 1, 1])),
    "Lot,Wafer,Die,Row,Col,Result\nA,1,1,3,7,FAIL\nA,1,1,3,6,FAIL\nA,1,2,,,PASS\nA,2,3,4,4,FAIL\n",
    "# Wafer 1\ndie,row,col\na,1,1\n# Wafer 1\ndie,row,col\na,1,2\n# Wafer 2\ndie,row,col\nb,1,1\n",
    "# Die 7\n# Fail log\nrow,col\n1,1\n# pattern 2\nrow,col\n2,2\n# end of die 7\n",
    "die,row,col,X,Y,Site\nlot7-d1\nlot7-d2,1,1,5,5,1\nlot7-d2,1,2,6,5,1\nlot7-d3\n",
    'Lot ID,Wafer,die,Die X,Die Y,row,col\n\'=A,01,a,-3,+04,1,1\n"B,1",W2,b,2.0,0,1,1\n,,c,,,1,1\nA,3,d,left,1,1,1\n',
    "lot,die,row,col,x,y\nA,a,1,1,5,5\n",
    "Chip ID,Bank,Row,Col\na,0,1,1\nb,Rows,1,1\n",
    ALIKE,
    'die,row,col,Weak?\na,1,1,1\na,1,2,0\na,1,3,1\na,1,3,\na,1,4\na,1,5,YES\na,1,6,f\na,1,7, 1.0\nb,,,0\nc,2,2,"t"\n',
    "is_weak,die,row,col\n1,a,1,1\n1,a,1,2\n1,a,1,3\n1,a,1,4\n0,a,2,1\n0,a,2,2\n0,a,2,3\ndie,row,col\na,3,1\na,3,2\n",
    writeFails(
      device,
      named([]).map((die, at) => (at % 3 ? die : { ...die, weak: Int32Array.of(0, 1, 1) })),
    ),
    "memory,row,col,die\nRows,0,1,a\nRows,0,2,b\nRows,0,3,a\nRows,0,4,b\n",
    "row,col\n",
    "col,row\n1,2\n3,4\n",
    Buffer.from("die,row,col\nGr\xf6\xdfe \x80\x9f,1,1\n\xed\xa0\x80\n\xc0\xaf\nlast\xc3\n", "latin1"),
    writeFails(device, lot).replaceAll("\n", "\r\n"),
  ]) {
    expect.soft(run(data), JSON.stringify(data.slice(0, 200))).toMatchObject({ ...expected(data), status: 0 });
  }
});

test("the driver refuses a bad line in the TypeScript reader's words, and says what to do with a doubtful one", async () => {
  const { run } = await compileDriver();
  for (const { text, message } of REFUSED) {
    const { status, stdout, stderr } = run(text);
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect.soft(stderr).toContain(`<stdin>:${message.split(";")[0]}`);
  }
  for (const [text, line, cause] of [
    ["die,row,col\nd1,3,7\nEND\n", 3, '"END" may be a message'],
    ["die,row,col\nTest aborted\nd1,3,7\n", 2, '"Test aborted" may be a message'],
    ["die,row,col\nd1,3,7\nTotal,3,7\n", 3, '"Total" may be a summary'],
    ["wafer,die,row,col\n1,1,3,7\n1,1,3,6\n2,1,4,4\n", 4, 'die "1" came before with another lot, wafer'],
    ["# Wafer 1\ndie,row,col\n1,3,7\n# Wafer 2\n2,1,1\n1,4,4\n", 6, 'die "1" came before'],
    ["# Die 1\nrow,col\n3,7\n# Die 2\n4,4\n", 4, "a title may start another die"],
    ["die,row,col,Result\nd1,3,7,FAIL\nd1,4,4,PASS\n", 3, "this cell passed"],
    ["die,row,col,Result\nd1,,,FAIL\n", 2, "is not good"],
    ["die,row,Row End,col\nd1,3,5,7\n", 2, "more cells fail"],
    ["die,row,col\nd1,3..5,7\n", 2, "for ranges"],
  ]) {
    const stderr = expect.stringMatching(new RegExp(`^<stdin>:${line}: .*${cause}.*respare repair`));
    expect.soft(run(text), text).toMatchObject({ status: 1, stdout: "", stderr });
  }
  for (const [text, message] of [
    ["row,col,weak\n1,1,1\n1,2,2\n", '3: the weak field "2" is neither 1 nor 0'],
    ["die,row,col,weak\na,,,1\n", "2: this line is weak, but names no cell"],
    ["row,col,weak,IsWeak\n", "1: the header names the column weak twice"],
  ])
    expect(run(text)).toMatchObject({ ...expected(text), status: 1, stderr: `<stdin>:${message}\n` });
  expect(run("die,row,col\n#N/A,5,1\n# buffer overflow\n").stderr).toMatch(/:2: note: "#N\/A.*\n.*:3: note: .*missing/);
});

test("the driver refuses an untidy log, or gives the dies that the TypeScript reader does", async () => {
  const { run } = await compileDriver("-O1 -Werror");
  const logs = fc.sample(untidyLog, { seed: 1, numRuns: 1000 });
  const read = logs.filter((log) => expectSameOrRefused(run, log));
  expect(read.length).toBeGreaterThan(logs.length / 4);
});

test("the driver does the same with a damaged file", async () => {
  const { run } = await compileDriver();
  const pieces = fc.constantFrom(..."d d M 1 1 7 0x1 .0 row , , , ; # é".split(" "), " ", "\t", '"', "\r");
  const noise = fc.array(pieces, { maxLength: 2 }).map((parts) => parts.join(""));
  for (const [log, at, cut, put] of fc.sample(fc.tuple(untidyLog, fc.nat(), fc.nat(2), noise), {
    seed: 2,
    numRuns: 150,
  })) {
    expectSameOrRefused(run, [...log].toSpliced(at % log.length, cut, put).join(""));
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
  const weak = "die,row,col,weak\na,1,1,1\nb,2,2,0\nc,3,3,1\n";
  for (const data of [
    text,
    early,
    late,
    weak,
    `${weak}a,4,4,1\n`,
    `${text}d,M,9,9`,
    ...LIKE_CLEAN.map(([, each]) => each),
  ]) {
    writeFileSync(path, data);
    const { status, stdout } = expected(data);
    expect(run("", path)).toMatchObject({ status, stdout });
  }
});

test("the driver passes on the cells that stand for a whole line", async () => {
  const { run } = await compileDriver();
  const cells = "die,memory,row,col\nd,M,1,1\nd,M,3,0\nd,M,3,7\nd,M,0,2\nd,M,7,2\n";
  expect(run("die,memory,row,col\nd,M,1,1\nd,M,3,*\nd,M,ALL,2\n")).toMatchObject(expected(cells));
  const weak = (line) => `row,col,weak\n${[...Array(8).keys()].map((at) => `${line.replace("*", at)},1\n`).join("")}`;
  for (const line of ["3,*", "*,2"]) expect(run(`row,col,weak\n${line},1\n`)).toMatchObject(expected(weak(line)));
  expect(run("unit,row,col\na,1,1\n").stderr).toContain("read as one die");
});

test("the driver builds round a package's own header from before weak cells, and refuses them", async () => {
  const earlier = source("../c/repair.h.liquid")
    .replace(/ +int32_t weak_count;.*?(?=\} respare_result)/s, "")
    .replace(/^typedef .* respare_measure;/m, "")
    .replace(/\/\* All that is known.*?#endif/s, "");
  const { run } = await compileDriver("-O0 -Werror", earlier);
  const hard = "die,row,col,weak\na,1,1,0\nb,1,1,0\nb,1,2,0\n";
  expect(run(hard)).toMatchObject({ ...expected(hard), status: 0 });
  const stderr = expect.stringMatching(/^<stdin>:5: .*"weak-cells": die "b"/);
  expect(run(`${hard}b,1,3,1\n`)).toMatchObject({ status: 1, stdout: "", stderr });
});

const [MEMORY, SPARE] = [device.memories[0].name, device.spares[0].name];
const RESULTS = "die,status,optimal,cost,spare,index,memory,row,col\n";
const copy = (index, row, die = "a") => `${die},repaired,true,1,${SPARE},${index},${MEMORY},${row},0\n`;

/** Runs a log, as a file, after earlier results. */
function later({ folder, run }, log, ...earlier) {
  const paths = [log, ...earlier].map((text, at) => {
    writeFileSync(join(folder, `${at}.csv`), text);
    return join(folder, `${at}.csv`);
  });
  const { status, stdout, stderr } = run("", paths[0], ...paths.slice(1).flatMap((path) => ["--prior", path]));
  return { status, stdout, stderr: stderr.replaceAll(`${folder}/`, "") };
}

test("the driver reads earlier results as a spreadsheet saves them, and gives a repaired die its lines in full", async () => {
  const program = await compileDriver();
  const saved = `\ufeff${RESULTS}${copy(0, 1, "'17")}"b c",good,TRUE,0,,,,,\n\ngone,good,true,0,,,,,\nlost,unsolved,false,,,,,,\n`;
  const { stdout, stderr } = later(
    program,
    "die,row,col\n17,0,*\nb c,0,*\n17,1,1\n",
    saved.replaceAll(",", ";").replaceAll("\n", ";;\r\n"),
  );
  expect(stdout.match(/.+/g).map((line) => JSON.parse(line).repairs.length)).toEqual([device.memories[0].width + 1, 2]);
  expect(stderr).toBe("repair: note: 1 die of the earlier results is not in the fail file, and gets no result\n");
});

test("the driver names the die, the place and the cause where it cannot build on earlier results", async () => {
  const program = await compileDriver();
  const good = `${RESULTS}z,good,true,0,,,,,\n`;
  for (const [cause, ...earlier] of [
    [/die "a" is missing from the earlier results/, good],
    [/^2.csv:3: die "a" was lost/, good + copy(0, 1), `${good}a,unrepairable,false,,,,,,\n`],
    [/^1.csv:4: die "a": .*\[9\] at .* row 2 col 0 does not fit.* no such copy/, good + copy(0, 1) + copy(9, 2)],
    [/^2.csv:3: die "a": .* row 2 col 0 does not fit.* placed twice/, good + copy(0, 1), good + copy(0, 2)],
    [/^1.csv:3: die "a": the device has no spare named "X"/, good + copy(0, 1).replace(SPARE, "X")],
    [/^1.csv:3: die "a": the device has no memory named "X"/, good + copy(0, 1).replace(`,${MEMORY},`, ",X,")],
    [/^1.csv:3: die "a": the row "-1" is not/, good + copy(0, -1)],
    [/^1.csv:3: die "a" is repaired, but this line has no spare/, `${good}a,repaired,true,1,,,,,\n`],
    [/^1.csv:3: die "a" is good, but this line has a repair/, good + copy(0, 1).replace("repaired", "good")],
    [/"a" was lost.*\n.*"é" was lost.*\n.*the 2 dies/, `${good}a,unsolved,false,,,,,,\né,unsolved,false,,,,,,\n`],
    [/^1.csv:3: this line has more fields/, `${good}a,good,true,0,,,,,,,x\n`],
    [/^1.csv:3: the status "fine"/, `${good}a,fine,true,0,,,,,\n`],
    [/^1.csv:4: die "z" came before; sort the file/, good + copy(0, 1) + copy(0, 1, "z")],
    [/^1.csv:3: this line has fewer fields/, `${good}a,good\n`],
    [/^1.csv:3: the last line may be cut short/, good + copy(0, 1).trim()],
    [
      /die "é" is in only some/,
      `${good + copy(0, 1)}é,good,true,0,,,,,\n`,
      Buffer.from(good + copy(0, 1, "é"), "latin1"),
    ],
    [/^1.csv:1: the column "partner" is not read/, RESULTS.replace("\n", ",partner\n")],
    [/^1.csv:1: these are JSON lines/, '{"die":"a"}\n'],
    [/^1.csv:1: this is UTF-16/, Buffer.from(good, "utf16le")],
    [/^1.csv:1: expected the header/, "die,row,col\n"],
    [/^1.csv:1: expected the header/, ""],
  ]) {
    const refused = { status: 1, stdout: "", stderr: expect.stringMatching(cause) };
    for (const last of ["é", "z"])
      expect(later(program, `die,row,col\nz,1,1\na,1,1\né,1,1\n${last},2,2\n`, ...earlier)).toEqual(refused);
  }
  expect(program.run("", "--prior", "absent.csv").stderr).toBe("absent.csv: No such file or directory\n");
  const wishes = [[], [SPARE], [`${SPARE}=-1`], [`${MEMORY}=1`], [`${SPARE}s=1`], [`${SPARE}=0`, `--hold=${SPARE}=1`]];
  for (const wish of wishes)
    expect(program.run("", "--hold", ...wish)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^repair: --hold/),
    });
});

test("the driver finds a die among earlier results by its lot, wafer and position, as the command line does", async () => {
  const program = await compileDriver();
  const header = RESULTS.replace("\n", ",lot,wafer,x,y\n");
  const label = fc.tuple(
    fc.constantFrom("a", "a", "b", "W1-a", "L-W2-a", "X0Y-1", "W1-X0Y-1", "die"),
    fc.constantFrom("", "L", "L", "K"),
    fc.constantFrom("", "1", "1", "01", "2"),
    fc.constantFrom(",", "0,-1", "0,-1", "2,2"),
  );
  const labels = (maxLength, selector) => fc.uniqueArray(label, { minLength: 1, maxLength, selector });
  const files = fc.array(labels(4, String), { minLength: 1, maxLength: 2 });
  let matched = 0;
  const lots = labels(2, ([name]) => name);
  for (const [dies, entries] of fc.sample(fc.tuple(lots, files), { seed: 1, numRuns: 150 })) {
    const log = `die,lot,wafer,die_x,die_y,row,col\n${dies.map((die) => `${die},0,*\n`).join("")}`;
    // Only the first die of the last file has a repair, and the driver gives such a die its line in full.
    const line = ([name, ...origin], at, file) =>
      `${at === 0 && file === entries.length - 1 ? copy(0, 1, name).trim() : `${name},good,true,0,,,,,`},${origin}\n`;
    const earlier = entries.map((each, file) => header + each.map((entry, at) => line(entry, at, file)).join(""));
    const { status, stdout, stderr } = later(program, log, ...earlier);
    const match = () =>
      matchEarlier(device, readFails(device, log), readEarlierResults(earlier.map((text) => ({ name: "", text }))));
    if (status !== 0) {
      expect(match, [log, ...earlier, stderr].join("\n")).toThrow(EarlierResultsError);
      expect(stderr).toMatch(/is missing|could be/);
      continue;
    }
    const { priors, absent } = match();
    const hasPrior = stdout.match(/.+/g).map((each) => JSON.parse(each).repairs.length > 2);
    expect(hasPrior).toEqual(priors.map((prior) => prior.length > 0));
    expect(Number(stderr.match(/note: (\d+)/)?.[1] ?? 0)).toBe(absent);
    matched++;
  }
  expect(matched).toBeGreaterThan(15);
  const titled = later(program, "# Wafer 2\ndie,row,col\na,1,1\n", `${header}a,good,true,0,,,,,,L,1,0,0\n`);
  expect(titled).toMatchObject({ status: 1, stderr: expect.stringMatching(/^1.csv:2: die "a" .* in titles/) });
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
