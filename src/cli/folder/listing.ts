import { lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Entry, Listing } from "../../base/folder-protocol.ts";
import { isServed } from "./paths.ts";

const MOST_ENTRIES = 20_000;
/** Some disks keep times to two seconds, so a file this fresh could change again under the same time. */
const FRESH_MS = 2000;

/** Nearest the top first. Links are listed, so that the IDE can say why it leaves them out, but never entered. */
export function listFiles(root: string): Listing {
  const entries: Entry[] = [];
  const folders = [""];
  const now = Date.now();
  for (const folder of folders) {
    // One part that is unreadable, or has just gone, must not hide the rest.
    const parts = folder === "" ? readdirSync(root) : (attempt(() => readdirSync(join(root, folder))) ?? []);
    for (const part of parts.filter(isServed).sort()) {
      if (entries.length + folders.length > MOST_ENTRIES) return { path: root, entries, isWhole: false };
      const name = folder + part;
      const found = attempt(() => lstatSync(join(root, name)));
      if (found?.isDirectory()) folders.push(`${name}/`);
      else if (found) {
        const { ino, size, mtimeMs, ctimeMs } = found;
        const stamp = [ino, size, mtimeMs, ctimeMs, Math.abs(now - ctimeMs) < FRESH_MS ? now : 0].join();
        entries.push({ name, bytes: size, stamp });
      }
    }
  }
  return { path: root, entries, isWhole: true };
}

function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
