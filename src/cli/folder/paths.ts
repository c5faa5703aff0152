import { lstatSync, mkdirSync } from "node:fs";
import { join } from "node:path";

/** A call that cannot be met. Its message is a cause, in lower case. */
export class Refusal extends Error {}

/** Hidden names take in `.`, `..` and `.git`. Windows gives the rest a meaning of its own. */
const BARRED = /^$|^\.|^node_modules$|[\\:*?"“”<>|\p{Cc}]|[. ]$|~\d+(\.[^.]*)?$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu;

export function isServed(part: string): boolean {
  return !BARRED.test(part);
}

export function partsOf(name: string): string[] {
  const parts = name.split("/");
  if (!parts.every(isServed)) throw new Refusal("its name is hidden, reserved or outside the folder");
  return parts;
}

/** The one way from a name to a path. No link is followed, so none can lead out. `make` makes the folders above. */
export function pathIn(root: string, parts: readonly string[], make = false): string {
  let path = root;
  for (const [index, part] of parts.entries()) {
    path = join(path, part);
    const found = lstatSync(path, { throwIfNoEntry: false });
    const isAbove = index < parts.length - 1;
    if (found?.isSymbolicLink()) throw new Refusal(`${isAbove ? part : "it"} is a link, and links are not followed`);
    if (!found && make && isAbove) mkdirSync(path);
  }
  return path;
}
