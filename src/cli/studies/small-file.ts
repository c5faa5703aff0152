import { Failure } from "../failure.ts";
import { chunksOf, labelOf } from "../files.ts";

/** All of a file, unless it is too large to be `what` it should be. */
export async function readSmallFile(path: string, what: string, megabytes: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(path)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > megabytes * 1e6) throw new Failure(`${labelOf(path)}: ${what} takes at most ${megabytes} MB.`);
  }
  return Buffer.concat(chunks);
}
