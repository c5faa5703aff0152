import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export interface Folder {
  write(files: readonly { path: string; text: string }[], under?: string): void;
  /** Runs a line of the shell there. */
  run(command: string): { status: number | null; stdout: string; stderr: string };
}

/** For tests that build by hand. The folder goes when the test ends. */
export function newFolder(): Folder {
  const folder = mkdtempSync(join(tmpdir(), "respare-c-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return {
    write(files, under = "") {
      for (const { path, text } of files) {
        mkdirSync(dirname(join(folder, under, path)), { recursive: true });
        writeFileSync(join(folder, under, path), text);
      }
    },
    run(command) {
      const { status, stdout, stderr } = spawnSync(command, { shell: true, cwd: folder, encoding: "utf8" });
      return { status, stdout, stderr };
    },
  };
}
