import { notText, PEEKED_BYTES } from "../base/not-text.ts";
import { Failure } from "./failure.ts";
import { chunksOf, labelOf } from "./files.ts";

/** Refuses by name an archive, a workbook, an image or the like, given in place of `what`. */
export function checkText(path: string, head: Uint8Array, what: string, asCsv?: boolean): void {
  const cause = notText(head, what, asCsv);
  if (cause) throw new Failure(`${labelOf(path)}: ${cause}`);
}

/** A file that should be text, or nothing if it is too large. Its kind is checked first, as that says more. */
export async function readTextFile(
  path: string,
  what: string,
  mostBytes: number,
  asCsv?: boolean,
): Promise<Buffer | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(path)) {
    chunks.push(Buffer.from(chunk));
    if (size < PEEKED_BYTES && size + chunk.length >= PEEKED_BYTES) checkText(path, Buffer.concat(chunks), what, asCsv);
    size += chunk.length;
    if (size > mostBytes) return undefined;
  }
  const bytes = Buffer.concat(chunks);
  if (size < PEEKED_BYTES) checkText(path, bytes, what, asCsv);
  return bytes;
}
