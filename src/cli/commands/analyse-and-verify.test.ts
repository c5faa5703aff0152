import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { builtCommandLine } from "../testing/respare.ts";

const { write, respare } = builtCommandLine();

beforeAll(() => {
  write("big.rml", readFileSync("examples/16-gbit.rml"));
  write("m.rml", readFileSync("examples/two-banks.rml"));
  write("f.csv", "die,memory,row,col\nd1,Bank0,3,5\nd2\nd3,Bank1,9,9\n");
});

describe("analyse", () => {
  test("puts like banks on one row", () => {
    const { status, stdout } = respare("analyse big.rml");
    expect(status).toBe(0);
    expect(stdout).toMatch(/Groups\[\*\]\.Pool +4 +100% +262,144 +8 +63 +\(8 alike\)/);
    expect(stdout.split("\n").length).toBeLessThan(30);
  });

  test("--json lists everything by name", () => {
    const analysis = JSON.parse(respare("analyse m.rml --json").stdout);
    expect(analysis).toMatchObject({
      version: 1,
      compatible: [
        ["Rows", "Cols0"],
        ["Rows", "Cols1"],
      ],
    });
  });
});

describe("verify", () => {
  const results = (...lines: object[]) => lines.map((line) => JSON.stringify(line)).join("\n");
  const [d2, d3] = [
    { die: "d2", status: "good" },
    { die: "d3", status: "unsolved" },
  ];

  test("finds the exact algorithm's own results sound, however they were saved", () => {
    const own = respare("repair m.rml f.csv --json").stdout;
    write("r.jsonl", Buffer.from(`\ufeff${own.replaceAll("\n", "\r\n")}`, "utf16le"));
    expect(respare("verify m.rml f.csv r.jsonl")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("3 dies: 3 sound."),
    });
  });

  test("missed dies are lost yield, and an illegal one also fails the run", () => {
    const missed = respare("verify m.rml f.csv -", results({ ...d3, die: "d1" }, d2, d3));
    expect(missed).toMatchObject({ status: 0, stdout: expect.stringMatching(/Yield lost +66.7% +2 of 3/) });
    const illegal = respare("verify m.rml f.csv - --json", results({ ...d2, die: "d1" }, d2, d3));
    expect(illegal.status).toBe(1);
    expect(JSON.parse(illegal.stdout).yield).toEqual({ dies: 3, claimed: 2, legal: 1, possible: 3, lost: 2 });
  });

  test("names unknown, repeated and missing dies", () => {
    const { status, stdout, stderr } = respare("verify m.rml f.csv -", results(d2, { ...d2, die: "d9" }, d2, d3));
    expect(status).toBe(1);
    expect(stderr).toBe(
      '<stdin>:2: The fail data has no die "d9".\n<stdin>:3: Die "d2" already has a result, on line 1.\n',
    );
    expect(stdout).toMatch(/d1 +missing/);
  });
});
