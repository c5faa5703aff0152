import { beforeAll, expect, test } from "vitest";
import { glpsol } from "../../repair/testing/glpsol.ts";
import { builtCommandLine } from "../testing/respare.ts";

const { write, respare } = builtCommandLine();

beforeAll(() => {
  write(
    "m.rml",
    `Memory M { width: 8; height: 8; }
    Redundancy Rows { width: 8; height: 1; }
    Placement P { source: Rows; target: M; }`,
  );
  write("f.csv", "die,row,col\nfine,1,1\nlost,2,3\nlost,5,4\n");
});

test("explains the dies that have no repair", () => {
  expect(respare("explain m.rml f.csv").stdout).toMatch(
    /^lost: unrepairable\n.*2 failures in M.*\n {4}M row 2, column 3\n[\s\S]*Rows would save the die\.\n\n.*: 1 die\.\n$/,
  );
  expect(JSON.parse(respare("explain m.rml f.csv --json").stdout)).toMatchObject({
    die: "lost",
    conflict: [{ block: "M", row: 2, col: 3 }, { row: 5 }],
    remedies: [{ kind: "extra copy", spares: ["Rows"] }],
  });
});

test("traces one die", () => {
  expect(respare("explain m.rml f.csv --trace tree --die fine").stdout).toMatch(/^digraph tree .*Rows at row 1/s);
  expect(respare("explain m.rml f.csv --trace tree")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--die"),
  });
  expect(respare("explain m.rml f.csv --die other")).toMatchObject({
    status: 1,
    stderr: 'f.csv: there is no die named "other"\n',
  });
});

test("writes one die's problem for another solver", () => {
  const answers = ["fine", "lost", "fine --hold Rows=1"].map((die) =>
    glpsol(respare(`explain m.rml f.csv --lp --die ${die}`).stdout),
  );
  expect(answers).toEqual([1, null, null]);
  expect(respare("explain m.rml f.csv --lp")).toMatchObject({ status: 2, stderr: expect.stringContaining("--die") });
  write("tall.rml", "Memory M { width: 8; height: 1048576; }");
  write("line.csv", "die,row,col\nd,*,1\n");
  expect(respare("explain tall.rml line.csv --lp")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("too large for --lp: it has more than 1,000,000 failing cells"),
  });
});
