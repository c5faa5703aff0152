import { strToU8, Unzip, UnzipInflate, unzipSync, zipSync } from "fflate";
import { EXCHANGE_LIMITS, feed, joined, OverLimit } from "./limits.ts";

export interface ZipEntry {
  name: string;
  bytes: Uint8Array;
}

interface ZipLimits {
  files: number;
  unzippedBytes: number;
  /** Files that are neither counted nor unpacked. */
  ignores?(name: string): boolean;
}

/** Folders, and what systems and version control leave in them. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.git\/|\.DS_Store$|Thumbs\.db$)/;
const DAMAGED = "It is damaged, encrypted or not a zip file.";

export function writeZip(files: readonly { name: string; text: string }[]): Uint8Array<ArrayBuffer> {
  return new Uint8Array(zipSync(Object.fromEntries(files.map(({ name, text }) => [name, strToU8(text)]))));
}

function tidy(name: string): string {
  return name.replaceAll("\\", "/").replace(/^\.\//, "");
}

/** The size that the zip's directory declares for each file. */
function listEntries(zip: Uint8Array, limits: ZipLimits): Map<string, number> {
  const sizes = new Map<string, number>();
  let total = 0;
  let count = 0;
  unzipSync(zip, {
    filter: ({ name, originalSize }) => {
      if (tidy(name) === "" || CLUTTER.test(tidy(name)) || limits.ignores?.(tidy(name))) return false;
      sizes.set(name, originalSize);
      total += originalSize;
      if (++count > limits.files) throw new OverLimit("It is", limits.files, "files");
      if (total > limits.unzippedBytes) throw new OverLimit("Unpacked, it is", limits.unzippedBytes, "bytes");
      return false;
    },
  });
  return sizes;
}

/** Holds each file to its declared size while it inflates, as a directory can be wrong. */
function inflateEntries(zip: Uint8Array, sizes: Map<string, number>): ZipEntry[] {
  const entries: ZipEntry[] = [];
  const unzip = new Unzip((file) => {
    const chunks: Uint8Array[] = [];
    let left = sizes.get(file.name) ?? -1;
    if (left < 0) return;
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      left -= chunk.length;
      if (left < 0 || (final && (left > 0 || entries.length === sizes.size))) throw new Error(DAMAGED);
      chunks.push(chunk);
      if (final) entries.push({ name: tidy(file.name), bytes: joined(chunks) });
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  feed(unzip, zip);
  if (entries.length !== sizes.size) throw new Error(DAMAGED);
  return entries;
}

export function readZip(zip: Uint8Array, limits: ZipLimits = EXCHANGE_LIMITS): ZipEntry[] {
  try {
    return inflateEntries(zip, listEntries(zip, limits));
  } catch (error) {
    // The limits speak for themselves; the inflater's own words would mean nothing to a user.
    throw error instanceof OverLimit ? error : new Error(DAMAGED);
  }
}
