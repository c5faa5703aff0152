import { execFile, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { inject, onTestFinished } from "vitest";
import type { Die } from "../../faults/die.ts";
import { writeFails } from "../../faults/write.ts";
import type { Device } from "../../model/device.ts";
import type { Result } from "../../repair/result.ts";

/** UBSan traps, which compiles a third faster than its reports do. ASan then says where. Modest lots are read twice. */
const SANITIZED =
  "-DMOST_HELD_REPAIRS=8192 -O0 -g1 -Werror -fsanitize=address,undefined -fsanitize-undefined-trap-on-error";
const env = { ...process.env, ASAN_OPTIONS: `${process.env.ASAN_OPTIONS ?? ""}:handle_sigill=1:handle_sigtrap=1` };
/** It saves each build the Makefile's probe. */
const THREADS = "THREADS=-pthread -DDRIVER_THREADS";
const CACHING_CC = fileURLToPath(new URL("caching-cc.sh", import.meta.url));

export interface Program {
  folder: string;
  /** Runs `repair` with `input` as its standard input. */
  run(input: string | Uint8Array, ...args: string[]): { status: number | null; stdout: string; stderr: string };
  /** The result for each die. Throws if the program fails or a sanitizer speaks. */
  repair(device: Device, dies: readonly Die[], ...args: string[]): (Result & { die: string })[];
}

/**
 * Builds generated files with their own Makefile, under ASan and UBSan and with warnings as errors.
 * Call it within a test: the folder goes when the test ends.
 */
export async function compile(files: readonly { path: string; text: string }[], flags = SANITIZED): Promise<Program> {
  const folder = mkdtempSync(join(tmpdir(), "respare-c-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const { path, text } of files) writeFileSync(join(folder, path), text);
  const compiler = `sh "${CACHING_CC}" "${inject("sharedBuilds")}" "${process.env.CC || "cc"}"`;
  await promisify(execFile)("make", ["-s", "-C", folder, `CC=${compiler}`, `CFLAGS=${flags}`, THREADS]);

  const run: Program["run"] = (input, ...args) =>
    spawnSync(join(folder, "repair"), args, { input, env, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 100_000 });
  return {
    folder,
    run,
    repair(device, dies, ...args) {
      const { status, stdout, stderr } = run(writeFails(device, dies), ...args);
      if (status !== 0 || stderr) throw new Error(`repair ended with status ${status}:\n${stderr}`);
      return stdout.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
    },
  };
}
