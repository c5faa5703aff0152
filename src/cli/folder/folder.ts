import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import type { DeletedFile, DiskText, FolderCalls, Listing } from "../../base/folder-protocol.ts";
import { LIMITS } from "../../model/limits.ts";
import { type Content, hashOf, openPlain, readContent, writeAtomically } from "./disk.ts";
import { listFiles } from "./listing.ts";
import { isServed, partsOf, pathIn, Refusal } from "./paths.ts";
import { bytesLike, textIn } from "./text-form.ts";

const OWN = ".respare";
/** Each deleted file lies under its own name, in a folder of its own here. */
const DELETED = [OWN, "deleted"];

type Given<Call extends keyof FolderCalls> = Parameters<FolderCalls[Call]>[0];

function versionOf(content: Content | undefined): string | null {
  return content ? hashOf(content.bytes) : null;
}

/** The folder that the IDE edits. Calls are synchronous, so that none can come between another's check and write. */
export class Folder implements FolderCalls {
  /** As last read or written, so that a file which has gone can come back with its mode and line ends. */
  private readonly lastSeen = new Map<string, Content>();

  readonly root: string;

  constructor(path: string) {
    this.root = realpathSync(path);
  }

  list(): Listing {
    return listFiles(this.root);
  }

  open(name: string): number {
    return openPlain(this.pathOf(name));
  }

  read({ name }: Given<"read">): DiskText | null {
    const content = this.contentOf(name);
    if (!content) return null;
    const text = textIn(content.bytes);
    if (text.includes("\0")) throw new Refusal("it is not a text file");
    if (text.length > LIMITS.modelLength) throw new Refusal("it is too large to edit");
    return { text, version: hashOf(content.bytes) };
  }

  save({ name, text, base, like = name }: Given<"save">): string | null {
    const old = this.contentOf(name);
    if (versionOf(old) !== base) return null;
    const path = this.pathOf(name, true);
    if (old?.access) {
      // A rename would get past the mode, with which some version control marks a file as not checked out.
      if ((old.access.mode & 0o222) === 0) throw new Refusal("it is read-only");
      accessSync(path, constants.W_OK);
    }
    const content = this.formed(text, old ? name : like);
    // The copy of a read-only file is there to be edited.
    if (!old && content.access) content.access = { ...content.access, mode: content.access.mode | 0o200 };
    if (!writeAtomically(path, content, () => versionOf(readContent(this.pathOf(name))) === base)) return null;
    this.lastSeen.set(name, content);
    return versionOf(content);
  }

  remove({ name, base }: Given<"remove">): boolean {
    const old = this.contentOf(name);
    if (versionOf(old) !== base) return false;
    renameSync(this.pathOf(name), this.placeForDeleted(name, base));
    return true;
  }

  keep({ name, text }: Given<"keep">): null {
    const content = this.formed(text, name);
    writeAtomically(this.placeForDeleted(name, hashOf(content.bytes)), content, () => true);
    return null;
  }

  deleted(): DeletedFile[] {
    const all = pathIn(this.root, DELETED);
    const folders = existsSync(all) ? readdirSync(all, { withFileTypes: true }) : [];
    return folders
      .filter((folder) => folder.isDirectory() && isServed(folder.name))
      .flatMap(({ name: id }) => {
        const path = pathIn(this.root, [...DELETED, id]);
        return listFiles(path).entries.map(({ name }) => {
          return { id, name, time: lstatSync(pathIn(path, partsOf(name))).ctimeMs };
        });
      })
      .sort((a, b) => b.time - a.time);
  }

  /** Nothing is replaced: a name in use gets a number. */
  restore({ id, name }: Given<"restore">): string {
    const kept = pathIn(this.root, [...DELETED, ...partsOf(id), ...partsOf(name)]);
    const content = readContent(kept);
    if (!content) throw new Refusal("it is no longer among the deleted files");
    for (let n = 1; ; n++) {
      const free = n === 1 ? name : name.replace(/(\.[^/]*)?$/, `-${n}$1`);
      const path = this.pathOf(free, true);
      if (!writeAtomically(path, content, () => !existsSync(path))) continue;
      rmSync(kept);
      return free;
    }
  }

  private pathOf(name: string, make = false): string {
    return pathIn(this.root, partsOf(name), make);
  }

  private contentOf(name: string): Content | undefined {
    const content = readContent(this.pathOf(name));
    if (content) this.lastSeen.set(name, content);
    return content;
  }

  private formed(text: string, like: string): Content {
    const model = this.lastSeen.get(like) ?? this.contentOf(like);
    return model ? { ...model, bytes: bytesLike(model.bytes, text) } : { bytes: Buffer.from(text) };
  }

  /** The same version of a file has one place, however often a checkout removes it. */
  private placeForDeleted(name: string, version: string): string {
    const parts = partsOf(name);
    const ignore = pathIn(this.root, [OWN, ".gitignore"], true);
    if (!existsSync(ignore)) writeFileSync(ignore, "*\n", { flag: "wx" });
    return pathIn(this.root, [...DELETED, hashOf(name + version).slice(0, 16), ...parts], true);
  }
}
