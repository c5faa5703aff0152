import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { beforeAll, describe, expect, test } from "vitest";
import { builtCommandLine } from "./testing/respare.ts";

const { folder, read, write, respare, start } = builtCommandLine();

const MODEL = `// Größe 8
Memory M { width: 8; height: 8; }
Redundancy Rows { width: 8; height: 1; count: 2; cost: 3; }
Placement P { source: Rows; target: M; }
`;
const FAILS = "die,row,col\nd1,3,5\nd1,6,0\nd2\nd3,0,0\nd3,1,0\nd3,2,0\n";

beforeAll(() => {
  write("m.rml", MODEL);
  write("wrong.rml", MODEL.replace("target: M", "target: Nn"));
  write("idle.rml", `${MODEL}Redundancy Idle { width: 1; height: 8; }`);
  write("f.csv", FAILS);
});

describe("check", () => {
  test("reads imports beside the importing file, and names the file with the fault", () => {
    write("chip/top.rml", 'Import "lib/bank.rml"; Instance B { module: Bank; count: 2; }');
    write("chip/lib/bank.rml", Buffer.from(`\ufeffModule Bank { ${MODEL} }`.replaceAll("\n", "\r\n"), "utf16le"));
    expect(respare("repair chip/top.rml - --json", "memory,row,col\nB_1_M,0,0\n").stdout).toContain("B[1].Rows");
    expect(respare("check chip/lib/bank.rml").status).toBe(0);
    expect(respare("repair chip/lib/bank.rml f.csv")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("only modules"),
    });
    write("chip/lib/bank.rml", `Module Bank { ${read("wrong.rml")} }`);
    expect(respare("check chip/top.rml").stdout).toMatch(
      /^chip\/lib\/bank.rml:4:37: error unknown-name.*\n.*target: Nn/,
    );
  });

  test("passes a sound model, however it was saved", () => {
    write("wide.rml", Buffer.from(`\ufeff${MODEL.replaceAll("\n", "\r\n")}`, "utf16le"));
    expect(respare("check wide.rml")).toEqual({ status: 0, stdout: "wide.rml: no problems\n", stderr: "" });
    expect(respare("check - --json", MODEL).stdout).toBe("[]\n");
  });

  test("points at an error", () => {
    const { status, stdout } = respare("check wrong.rml");
    const [message, source, marks] = stdout.split("\n");
    expect(status).toBe(1);
    expect(message).toMatch(/^wrong\.rml:4:37: error [\w-]+: .*Nn/);
    expect(source.slice(marks.indexOf("^"), marks.length)).toBe("Nn");
    const [first] = JSON.parse(respare("check wrong.rml --json").stdout);
    expect(Object.keys(first)).toEqual(["severity", "code", "message", "line", "column"]);
  });

  test("lets warnings pass, and other commands keep them out of their results", () => {
    expect(respare("check idle.rml")).toMatchObject({ status: 0, stdout: expect.stringContaining("1 warning") });
    const { stdout, stderr } = respare("repair idle.rml f.csv --json");
    expect(stdout).toBe(respare("repair m.rml f.csv --json").stdout);
    expect(stderr).toMatch(/^idle\.rml:5:\d+: warning /);
  });
});

describe("format and export", () => {
  test("format works in place, and on a model whose only errors are of meaning", () => {
    const { status, stdout } = respare("format wrong.rml");
    expect([status, stdout]).toEqual([0, expect.stringContaining("// Größe 8")]);
    write("copy.rml", read("wrong.rml"));
    expect(respare("format copy.rml --out copy.rml").stdout).toBe("");
    expect(read("copy.rml")).toBe(stdout);
  });

  test("format leaves text that does not parse alone", () => {
    write("cut.rml", "Memory M { width: 8");
    expect(respare("format cut.rml --out cut.rml")).toMatchObject({ status: 1, stderr: expect.stringMatching(/^cut/) });
    expect(read("cut.rml")).toBe("Memory M { width: 8");
  });

  test("a flat export repairs as its model does", () => {
    respare("export m.rml --to flat --out new/flat.rml");
    expect(respare("repair new/flat.rml f.csv")).toEqual(respare("repair m.rml f.csv"));
  });

  test.each([
    ["json", /^\{.*"Rows"/s],
    ["dot", /digraph.*Rows/s],
    ["svg", /<svg.*Rows/s],
  ])("export to %s", (to, pattern) => {
    expect(respare(`export m.rml --to ${to}`).stdout).toMatch(pattern);
  });
});

describe("repair", () => {
  test("prints a table for people", () => {
    expect(respare("repair m.rml -", FAILS.replace("d1,6,0\n", "")).stdout).toBe(`\
Die  Status        Cost  Spare    Memory  Row  Col
d1   repaired         3  Rows[0]  M         3    0
d2   good             0
d3   unrepairable

3 dies: 1 good, 1 repaired, 1 unrepairable. Yield 66.7%.
`);
  });

  test("prints the same JSON as the generated C", () => {
    const { status, stdout } = respare("repair m.rml f.csv --json");
    expect(status).toBe(0);
    expect(stdout).toContain('{"die":"d3","status":"unrepairable","optimal":false,"cost":null,"repairs":[]}\n');
    expect(respare("generate m.rml --algorithm exact --target c --out c").status).toBe(0);
    execFileSync("make", ["-C", "c", "CFLAGS=-O0"], { cwd: folder });
    expect(execFileSync("c/repair", ["f.csv"], { cwd: folder, encoding: "utf8" })).toBe(stdout);
  });

  test("says when the budget ran out", () => {
    const rows = "Redundancy R { width: 16; height: 1; count: 4; } Placement P { source: R; target: M; }";
    const cols = "Redundancy C { width: 1; height: 16; count: 4; } Placement Q { source: C; target: M; }";
    write("tight.rml", `Memory M { width: 16; height: 16; } ${rows} ${cols}`);
    // Few dies of a plain array take a search.
    const cells = "3,3 0,3 8,7 2,5 8,2 6,4 0,7 2,4 1,8 1,3 3,0 3,6 2,2 5,5 7,3 8,0 7,8 5,6 7,6 6,6";
    const knot = `row,col\n${cells.replaceAll(" ", "\n")}\n`;
    expect(respare("repair tight.rml - --max-steps 1", knot).stdout).toMatch(/1 unsolved.*--max-steps/s);
    expect(respare("repair tight.rml -", knot).stdout).toContain("1 unrepairable");
  });

  test("does not offer more steps to a heuristic that is stuck", () => {
    expect(respare("repair m.rml f.csv --algorithm most-repair").stdout).toMatch(/repair\. Try --algorithm exact\.\n$/);
  });

  test("is quiet when its reader closes the pipe", async () => {
    write("lot.csv", `die,row,col\n${Array.from({ length: 20_000 }, (_, die) => `d${die},1,1\n`).join("")}`);
    const child = start("repair m.rml lot.csv --json");
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [0, null]]);
  });
});

test("the help puts everyday commands first, and fits a terminal", () => {
  const { stdout } = respare("--help");
  expect(stdout).toMatch(/^ {2}check .*^ {2}repair .*^ {2}generate .*^ {2}simulate /ms);
  expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
});

test("explain takes several fail files, as repair does", () => {
  write("late.csv", "row,col\n0,0\n1,0\n2,0\n");
  expect(respare("explain m.rml f.csv late.csv").stdout).toMatch(/^d3: unrepairable.*^late: unrepairable/ms);
});

test("algorithms lists each with its targets", () => {
  const list = JSON.parse(respare("algorithms --json").stdout);
  expect(list).toContainEqual({
    name: "exact",
    exact: true,
    targets: ["c", "typescript"],
    summary: expect.any(String),
    options: [expect.objectContaining({ name: "ecc" })],
  });
  expect(respare("algorithms").stdout).toMatch(/^exact +yes +c, typescript /m);
});

test("serve gives the IDE's files under a strict policy, and says when its port is taken", async () => {
  write("dist/ide/index.html", "<p>IDE");
  const [address, port] = String(await once(start("--port 0").stdout, "data")).match(/http:\/\/127\.0\.0\.1:(\d+)\//);
  const page = await fetch(`${address}?any`);
  expect(await page.text()).toBe("<p>IDE");
  expect(page.headers.get("content-security-policy")).toContain("default-src 'self'");
  for (const path of ["absent.js", "..%2Fnode%2Fcli.js", "%"]) expect((await fetch(address + path)).status).toBe(404);
  expect(respare(`serve --port ${port}`)).toMatchObject({ status: 1, stderr: expect.stringContaining("it is in use") });
});

test.each([
  ["check absent.rml", 1, "Cannot read absent.rml: there is no such file or folder."],
  ["repair m.rml .", 1, "Cannot read .: it is a folder, not a file."],
  ["repair m.rml m.rml", 1, "m.rml:1: expected a header"],
  ["repair wrong.rml f.csv", 1, "wrong.rml:4:37: error"],
  ["generate m.rml --out f.csv", 1, "part of the path is a file"],
  ["chek m.rml", 2, "Did you mean check?"],
  ["generate m.rml", 2, "--out"],
  ["generate m.rml --algorithm msfcc --out o", 2, "only in Respare itself. For c, use --algorithm exact, must-repair"],
  ["generate m.rml --target verilog --out o", 2, "only c and typescript. For verilog, use --algorithm cresta."],
  ["explain - f.csv --mapping -", 2, "only one file"],
  ["export m.rml --to pdf", 2, "flat, json, dot, svg"],
  ["repair m.rml f.csv --algorithm guess", 2, "exact"],
  ["repair m.rml f.csv --max-steps 0", 2, "a whole number from 1 up"],
  ["repair - -", 2, "only one file"],
  ["--port 65536", 2, "from 0 to 65535"],
])("%s ends with status %i", (args, status, message) => {
  expect(respare(args)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
});
