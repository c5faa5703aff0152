import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, onTestFinished } from "vitest";

/** Builds the command line into a scratch folder for one test file, and runs it there. */
export function builtCommandLine() {
  const folder = mkdtempSync(join(tmpdir(), "respare-cli-"));
  const cli = join(folder, "dist/node/cli.js");
  const read = (name: string) => readFileSync(join(folder, name), "utf8");

  function write(name: string, content: string | Uint8Array) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
    return name;
  }

  function respare(args: string, input = "") {
    const options = { cwd: folder, input, encoding: "utf8", timeout: 60_000 } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args.split(" ")], options);
    return { status, stdout, stderr };
  }

  /** Leaves the command running until the test ends. */
  function start(args: string) {
    const child = spawn(process.execPath, [cli, ...args.split(" ")], { cwd: folder });
    onTestFinished(() => void child.kill());
    return child;
  }

  beforeAll(async () => {
    const { build } = await import("vite");
    await build({ logLevel: "error", build: { ssr: true, outDir: dirname(cli) } });
    write("package.json", '{ "type": "module" }');
  }, 120_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return { folder, cli, read, write, respare, start };
}
