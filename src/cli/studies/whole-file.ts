import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { causeOf, Failure } from "../failure.ts";
import { print } from "../files.ts";

type Pieces = Iterable<string> | AsyncIterable<string>;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** To the `--out` file where there is one, and otherwise to standard output. */
export async function deliverWhole(pieces: Pieces, out: string | undefined): Promise<void> {
  if (out !== undefined && out !== "-") return saveWhole(out, pieces);
  for await (const piece of pieces) await print(piece);
}

/**
 * The file appears whole or not at all, whatever stops the program. It is opened before the first piece is asked
 * for, so a path that cannot be written is found before the work and not after it.
 */
export async function saveWhole(path: string, pieces: Pieces): Promise<void> {
  try {
    fs.mkdirSync(dirname(path), { recursive: true });
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A pipe or a device must be written to, not replaced.
    if (existing && !existing.isFile()) await fill(path, pieces, false);
    else await replace(existing ? fs.realpathSync(path) : path, pieces);
  } catch (error) {
    throw new Failure(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}

async function replace(path: string, pieces: Pieces): Promise<void> {
  // A process id would not do: the machines of a cluster share the folder.
  const draft = join(dirname(path), `.${basename(path)}.${randomUUID().slice(0, 8)}.tmp`);
  const tidy = (): void => {
    fs.rmSync(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, stop);
  };
  const stop = (signal: NodeJS.Signals): void => {
    tidy();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    await fill(draft, pieces, true);
    fs.renameSync(draft, path);
  } finally {
    // A signal that is still queued would be lost with its listener.
    await setImmediate();
    tidy();
  }
}

async function fill(path: string, pieces: Pieces, flush: boolean): Promise<void> {
  const file = fs.openSync(path, "w");
  try {
    for await (const piece of pieces) {
      fs.writeFileSync(file, piece);
      await setImmediate();
    }
    if (flush) fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}
