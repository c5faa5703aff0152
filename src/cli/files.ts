import { closeSync, createReadStream, openSync, readSync, statSync } from "node:fs";
import { causeOf, Failure } from "./failure.ts";

const CHUNK = 2 ** 18;

/** How messages name an input; `-` is standard input. */
export function labelOf(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

/** A chunk is good only until the next is asked for. */
export async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  try {
    if (path === "-") yield* process.stdin;
    else yield* statSync(path).isFile() ? chunksOnDisk(path) : createReadStream(path, { highWaterMark: CHUNK });
  } catch (error) {
    throw new Failure(`Cannot read ${labelOf(path)}: ${causeOf(error)}.`);
  }
}

/** Such a file never keeps its reader waiting, so a stream would only add work. */
function* chunksOnDisk(path: string): Generator<Uint8Array> {
  const file = openSync(path, "r");
  try {
    const room = new Uint8Array(CHUNK);
    for (let length = readSync(file, room); length > 0; length = readSync(file, room)) yield room.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

/** Writes to standard output, and waits for a slow reader. */
export function print(text: string | Uint8Array, stream: NodeJS.WriteStream = process.stdout): Promise<void> {
  return new Promise((resolve) => {
    if (stream.write(text)) resolve();
    else stream.once("drain", resolve);
  });
}
