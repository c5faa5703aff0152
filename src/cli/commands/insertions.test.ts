import { beforeAll, expect, test } from "vitest";
import { builtCommandLine } from "../testing/respare.ts";

const { read, write, respare } = builtCommandLine();

beforeAll(() => {
  write(
    "m.rml",
    `Memory M { width: 8; height: 8; }
    Redundancy Rows { width: 8; height: 1; count: 3; }
    Placement P { source: Rows; target: M; }`,
  );
  write(
    "slots.rml",
    `Memory M { width: 8; height: 8; }
    Redundancy Rows { width: 8; height: 1; count: 2; }
    Placement P { source: Rows; target: M; }
    Fuses F { of: Rows; word: "1, y[2:0]"; slots: 2; }`,
  );
  write("two.log", "die,row,col\na,1,1\nb,2,2\n");
  write("sort.log", "wafer,die,row,col\n1,a,1,1\n2,a,2,2\n");
  write("hot.log", "wafer,die,row,col\n2,a,3,3\n");
  write("sort.csv", respare("repair m.rml sort.log --csv").stdout);
});

test("a second insertion is repaired and verified around the first", () => {
  const hot = respare("repair m.rml hot.log --prior sort.csv --json");
  expect(JSON.parse(hot.stdout)).toMatchObject({ cost: 1, repairs: [{ index: 1, row: 3 }] });
  expect(hot.stderr).toContain("1 die of the earlier results is not in the fail data");
  write("hot.jsonl", hot.stdout);
  expect(respare("verify m.rml hot.log hot.jsonl --prior sort.csv --hold Rows=1").status).toBe(0);
  expect(respare("verify m.rml hot.log hot.jsonl --prior sort.csv --hold Rows=2")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("held back"),
  });
});

test.each([
  ["--prior -", 1, 'Die "W1-a" (wafer 1) is not in the earlier results'],
  ["--prior sort.csv --algorithm most-repair", 1, "earlier insertion"],
  ["--hold Row=1", 2, "Did you mean 'Rows'?"],
])("%s is refused before any result", (flags, status, cause) => {
  const run = respare(`repair m.rml sort.log --csv ${flags}`, '{"die":"a","wafer":2,"status":"good"}');
  expect(run).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(cause) });
});

test("a die whose image would hide a repair is named, and the others keep theirs", () => {
  write(
    "hiding.rml",
    `Memory M { width: 8; height: 8; }
    Redundancy Rows { width: 8; height: 1; }
    Placement P { source: Rows; target: M; }
    Fuses F { of: Rows; word: "y[2:0]"; }`,
  );
  const run = respare("repair hiding.rml - --csv", "die,row,col\na,0,1\nb,2,1\n");
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('Die "a" has no fuse image') });
  expect(run.stdout).toContain("a,repaired,true,1,Rows,0,M,0,0,\nb,repaired,true,1,Rows,0,M,2,0,0b010\n");
});

const LISTED = "die,status,spare,index,memory,row,col,fuses\na,repaired,Rows,1,M,5,0,";

test.each([
  [`${LISTED}0b11010000\nb,good,,,,,,0b00000000`, 0, /^$/],
  [`${LISTED}\nb,good,,,,,,0b00000000`, 1, /:2: Die "a" has no fuse image/],
  [`${LISTED}\nb,good,,,,,,`, 0, /^note: .* has no fuse images/],
  ["die,fuses\na,11010000\nb,00000000", 0, /^note: .* which copy of Rows is in use in 1 die: "a"/],
  ["die,fuses\na,\nb,00000000", 1, /:2: "fuses" is missing/],
])("what earlier results leave unknown is refused or noted: %#", (text, status, words) => {
  const run = respare("repair slots.rml two.log --prior -", text);
  expect(run).toMatchObject({ status, stderr: expect.stringMatching(words) });
});

test("verify takes the table of --csv, and a table of images", () => {
  const verify = (text) => respare("verify slots.rml two.log -", text).stdout;
  expect(verify(respare("repair slots.rml two.log --csv").stdout)).toContain("2 sound");
  expect(verify("Lot;Die;Fuses\nL;a;10010000\nL;b;10110000\n")).toContain("1 sound, 1 illegal");
});

test("a target that refuses Fuses says so in a line", () => {
  write("words.rml", read("slots.rml").replace(" slots: 2;", ""));
  const run = respare("generate words.rml --target verilog --algorithm cresta --out v");
  expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(/^words.rml: The .*"fuses".*\n$/i) });
});
