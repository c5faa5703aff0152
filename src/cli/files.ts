import { createReadStream } from "node:fs";
import { mkdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { causeOf, Failure } from "./failure.ts";

/** How messages name an input; `-` is standard input. */
export function labelOf(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

export async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 18 });
  } catch (error) {
    throw new Failure(`Cannot read ${labelOf(path)}: ${causeOf(error)}.`);
  }
}

/** Writes to standard output, and waits for a slow reader. */
export function print(text: string): Promise<void> {
  return new Promise((resolve) => {
    if (process.stdout.write(text)) resolve();
    else process.stdout.once("drain", resolve);
  });
}

/** Writes a file, making its folder if need be. */
export async function save(path: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isFile()) await replace(await realpath(path), text, existing.mode);
    else await writeFile(path, text);
  } catch (error) {
    throw new Failure(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}

/** Swaps in a finished copy, so that a full disk cannot destroy a model that is formatted in place. */
async function replace(path: string, text: string, mode: number): Promise<void> {
  const copy = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(copy, text, { mode });
    await rename(copy, path);
  } finally {
    await rm(copy, { force: true });
  }
}

/** To the `--out` file where there is one, and otherwise to standard output. */
export function deliver(text: string, out: string | undefined): Promise<void> {
  return out === undefined || out === "-" ? print(text) : save(out, text);
}
