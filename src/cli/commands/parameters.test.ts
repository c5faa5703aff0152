import { beforeAll, expect, test } from "vitest";
import { loadProgram } from "../program.ts";
import { builtCommandLine } from "../testing/respare.ts";

const program = await loadProgram();

const { write, respare } = builtCommandLine();

beforeAll(() => {
  write(
    "m.rml",
    `Parameter rows { value: 1; }; Parameter side { value: 8; };
    Memory M { width: side; height: side; }; Redundancy R { width: side; height: 1; count: rows; };
    Placement P { source: R; target: M; };`,
  );
  write("f.csv", "die,row,col\nd,2,2\nd,7,3\n");
});

test("--param sets the model's parameters", () => {
  expect(JSON.parse(respare("repair m.rml f.csv --json").stdout).status).toBe("unrepairable");
  expect(JSON.parse(respare("repair m.rml f.csv --json --param rows=2").stdout).status).toBe("repaired");
  const { redundancies } = JSON.parse(respare("export m.rml --to json --param rows=3 --param side=0x10").stdout);
  expect(redundancies).toMatchObject([{ width: 16, count: 3 }]);
});

test.each([
  ["check m.rml --param row=2", 2, "no top-level Parameter called 'row' to set. Did you mean 'rows'?"],
  ["analyse m.rml --param rows=1.5", 2, "whole number"],
  ["check m.rml --param rows=3 --param rows=5", 2, "rows is already set to 3"],
  ["analyse m.rml --param rows", 2, "NAME=VALUE"],
  ["generate m.rml --out c --param rows=0", 1, "count must be at least 1, but 'rows' is 0"],
])("%s is refused", (line, status, words) => {
  expect(respare(line)).toMatchObject({ status, stderr: expect.stringContaining(words) });
});

test("every command that makes a device of a model has the flag", () => {
  const lacking = program.commands
    .flatMap((command) => [command, ...command.commands])
    .filter((command) => command.registeredArguments.some((argument) => argument.name().endsWith("model")))
    .filter((command) => !command.options.some(({ long }) => long === "--param"));
  expect(lacking.map((command) => command.name())).toEqual(["format"]);
});
