import { createHash, randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { LIMITS } from "../../model/limits.ts";
import { Refusal } from "./paths.ts";

export const MOST_BYTES = 4 * LIMITS.modelLength;

export interface Content {
  bytes: Buffer;
  /** Absent for a new file, which gets the system's defaults. */
  access?: { mode: number; uid: number; gid: number };
}

export function hashOf(content: Buffer | string): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Opens a plain file, without following a link or waiting on a pipe. */
export function openPlain(path: string): number {
  const file = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK);
  if (fs.fstatSync(file).isFile()) return file;
  fs.closeSync(file);
  throw new Refusal("it is not a plain file");
}

export function readContent(path: string): Content | undefined {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })) return undefined;
  const file = openPlain(path);
  try {
    const { size, mode, uid, gid } = fs.fstatSync(file);
    if (size > MOST_BYTES) throw new Refusal("it is too large to edit");
    return { bytes: fs.readFileSync(file), access: { mode: mode & 0o7777, uid, gid } };
  } finally {
    fs.closeSync(file);
  }
}

/**
 * Writes beside the file and renames, so that a crash or a full disk leaves the old file whole. `isStillWanted` is
 * asked after the slow part, just before the rename.
 */
export function writeAtomically(path: string, { bytes, access }: Content, isStillWanted: () => boolean): boolean {
  const draft = join(dirname(path), `.respare-${randomBytes(8).toString("hex")}.tmp`);
  const file = fs.openSync(draft, "wx", access ? 0o600 : 0o666);
  try {
    try {
      fs.writeFileSync(file, bytes);
      if (access) giveAccess(file, access);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    if (!isStillWanted()) return false;
    fs.renameSync(draft, path);
    return true;
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function giveAccess(file: number, { mode, uid, gid }: NonNullable<Content["access"]>): void {
  try {
    fs.fchownSync(file, -1, gid);
    fs.fchownSync(file, uid, -1);
  } catch {
    // Only root may give a file away.
  }
  if ((fs.fstatSync(file).mode & 0o7777) !== mode) fs.fchmodSync(file, mode);
}
