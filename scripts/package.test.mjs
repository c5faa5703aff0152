// Installs the packed package in an empty project, and uses it as someone would there.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { ROOT } from "./run.mjs";

const folder = mkdtempSync(join(tmpdir(), "respare-package-"));
const respare = join(folder, "node_modules/.bin/respare");
const run = (command, ...args) => execFileSync(command, args, { cwd: folder, encoding: "utf8" });
const write = (name, text) => writeFileSync(join(folder, name), text);

const MODEL = `Memory M { width: 8; height: 8; }
Redundancy Rows { width: 8; height: 1; }
Placement P { source: Rows; target: M; }`;
const FAILS = "row,col\n3,5\n";
const RESULT = {
  status: "repaired",
  optimal: true,
  cost: 1,
  repairs: [{ spare: "Rows", index: 0, memory: "M", row: 3, col: 0 }],
};

before(() => {
  write("package.json", '{ "type": "module" }');
  const archive = run("npm", "pack", "--silent", ROOT).trim().split("\n").at(-1);
  run("npm", "install", "--offline", "--no-audit", "--no-fund", `./${archive}`);
});
after(() => rmSync(folder, { recursive: true, force: true }));

test("it needs no other package", () => {
  const installed = readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."));
  assert.deepEqual(installed, ["respare"]);
});

test("it serves the IDE", { timeout: 60_000 }, async (context) => {
  const server = spawn(respare, ["--port", "0"], { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
  context.after(() => server.kill());
  const [address] = String(await once(server.stdout, "data")).match(/http:\S+/);
  const page = await (await fetch(address)).text();
  const script = await fetch(new URL(page.match(/<script[^>]* src="([^"]+)"/)[1], address));
  assert.match(script.headers.get("content-type"), /javascript/);
  assert.ok((await script.text()).length > 0);
});

test("it generates C that builds and repairs", () => {
  write("model.rml", MODEL);
  write("fails.csv", FAILS);
  run(respare, "generate", "model.rml", "--out", "c");
  run("make", "-C", "c");
  assert.deepEqual(JSON.parse(run(join(folder, "c/repair"), "fails.csv")), { die: "die", ...RESULT });
});

test("it simulates on worker threads", () => {
  write("model.rml", MODEL);
  const flags = ["--faults", "fixed:count=1", "--dies", "50", "--jobs", "2", "--json"];
  const [{ dies, repaired }] = JSON.parse(run(respare, "simulate", "model.rml", ...flags)).results;
  assert.deepEqual({ dies, repaired }, { dies: 50, repaired: 50 });
});

test("its library runs, and its types stand alone", () => {
  write(
    "use.ts",
    `import { check, createSolver, readFails, type Result } from "respare";
    const { device } = check(${JSON.stringify(MODEL)});
    if (!device) throw new Error("The model has errors.");
    const result: Result = createSolver(device)(readFails(device, ${JSON.stringify(FAILS)})[0].fails);
    // @ts-expect-error: the types are real, not \`any\`.
    result.price;
    console.log(JSON.stringify(result));`,
  );
  run(join(ROOT, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "use.ts");
  assert.deepEqual(JSON.parse(run(process.execPath, "use.js")), RESULT);
});
