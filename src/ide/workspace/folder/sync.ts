import type { DiskText, Listing } from "../../../base/folder-protocol.ts";
import { firstRevision, rewritten } from "../history.ts";
import { isModel, type NamedText, newId } from "../names.ts";
import { type ModelFile, newFile, setFiles, UNTITLED, useWorkspace } from "../store.ts";
import { editedAmong, nameBeside } from "./kinds.ts";
import { type Call, Refused } from "./remote.ts";

/** Git and some editors remove a file just before they write it anew. */
const REWRITE_MS = 200;

/** How the workspace differs from the disk in one file. */
export interface Change {
  id: string;
  name: string;
  /** Null if it was deleted here. */
  text: string | null;
  /** The version that it started from; null for a new file. */
  base: string | null;
  /** The file that a new one was renamed or copied from. */
  like?: string;
}

/** The last state of a file that the workspace and the disk both had. */
interface Base extends DiskText {
  /** Another file that takes the name does not overwrite this one: it is deleted first, and so can be restored. */
  id: string;
}

export interface Listener {
  conflict(name: string, copy: string): void;
  note(message: string): void;
}

/**
 * Keeps the workspace and the folder alike. A side that differs from a file's base has changed. The user
 * types on during every call, so each decision reads the workspace afresh.
 */
export class FolderSync {
  listing: Listing | undefined;
  /** Why a change was not saved, by name. */
  readonly refusals = new Map<string, string>();
  /** Why a file was not read, by name. */
  readonly leftOut = new Map<string, string>();
  private readonly bases = new Map<string, Base>();
  private readonly stamps = new Map<string, string>();
  /** Saves that had no answer, and so may be on disk. */
  private readonly unanswered = new Map<string, string>();
  /** Names whose last save met another file, which a listing that is cut short may lack. */
  private readonly contested = new Set<string>();
  /** By file id, the name on disk that it came from. */
  private readonly origins = new Map<string, string>();
  private readonly call: Call;
  private readonly listener: Listener;

  constructor(call: Call, listener: Listener) {
    this.call = call;
    this.listener = listener;
  }

  changes(): Change[] {
    const { files } = useWorkspace.getState();
    const ids = new Map(files.map(({ name, id }) => [name, id]));
    const changes: Change[] = [];
    for (const [name, { id, version }] of this.bases) {
      if (ids.get(name) !== id) changes.push({ id, name, text: null, base: version });
    }
    for (const file of files) {
      const { id, name, text } = file;
      const base = this.baseOf(file);
      if (base?.text === text || this.isPlaceholder(file)) continue;
      changes.push({ id, name, text, base: base?.version ?? null, like: this.origins.get(id) });
    }
    return changes;
  }

  /** Takes in what has changed on disk. */
  async pull(): Promise<void> {
    const listing = await this.call("list", {});
    const stamps = new Map(listing.entries.map(({ name, stamp }) => [name, stamp]));
    const names = new Set([...editedAmong([...stamps.keys()]), ...this.bases.keys()]);
    for (const { name } of this.changes()) if (stamps.has(name) || this.contested.has(name)) names.add(name);
    for (const name of [...this.stamps.keys(), ...this.leftOut.keys()]) {
      if (stamps.has(name)) continue;
      this.stamps.delete(name);
      this.leftOut.delete(name);
    }
    const stale = [...names].filter((name) => !stamps.has(name) || stamps.get(name) !== this.stamps.get(name));
    if (stale.some((name) => !stamps.has(name))) await new Promise((resolve) => setTimeout(resolve, REWRITE_MS));
    const found = new Map<string, DiskText | null>();
    for (const name of stale) {
      await this.unlessRefused(this.leftOut, name, async () => {
        const disk = await this.call("read", { name });
        const base = this.bases.get(name);
        if (!disk && base) await this.call("keep", { name, text: base.text });
        found.set(name, disk);
      });
    }
    // All at once, so that a model and its imports are never of different commits.
    this.revise((files) => [...found].reduce((all, [name, disk]) => this.reconciled(all, name, disk), files));
    for (const name of stale) this.stamps.set(name, stamps.get(name) ?? "");
    this.listing = listing;
  }

  /** Writes what has changed here. A file that has changed on disk too is left for the next `pull`. */
  async push(): Promise<void> {
    const changes = this.changes();
    for (const name of this.refusals.keys())
      if (!changes.some((each) => each.name === name)) this.refusals.delete(name);
    const saves = changes.filter(({ text }) => text !== null);
    // A renamed file is saved before its old name goes, unless the disk may take the two names for one.
    const isEarly = ({ name }: Change): boolean => saves.some((save) => save.name.toLowerCase() === name.toLowerCase());
    const removals = changes.filter(({ text }) => text === null);
    for (const change of [...removals.filter(isEarly), ...saves]) await this.write(change);
    for (const change of removals.filter((each) => !isEarly(each))) {
      const isNeeded = this.changes().some(({ base, like }) => base === null && like === change.name);
      if (!isNeeded) await this.write(change);
    }
  }

  /** Takes over the changes that a closed tab could not save. */
  adopt(changes: readonly Change[]): void {
    this.revise((start) =>
      changes.reduce((files, { name, text, base, like }) => {
        const file = files.find((each) => each.name === name);
        const known = file && this.baseOf(file);
        const isAsItWas = known?.version === base && known.text === file?.text;
        if (text === null) return isAsItWas ? files.filter((each) => each !== file) : files;
        if (!file) return this.withNew(files, { id: this.idFor(name, files), name, text }, like);
        if (file.text === text) return files;
        if (!isAsItWas && !this.isPlaceholder(file)) return this.withCopy(files, name, text);
        return files.with(files.indexOf(file), { ...file, ...rewritten(file, text) });
      }, start),
    );
  }

  private write({ id, name, text, base, like }: Change): Promise<void> {
    return this.unlessRefused(this.refusals, name, async () => {
      // Whatever comes of it, the next pull reads the file.
      this.stamps.delete(name);
      if (text === null) {
        if (base !== null && (await this.call("remove", { name, base }))) this.bases.delete(name);
        return;
      }
      this.unanswered.set(name, text);
      const version = await this.call("save", { name, text, base, like });
      this.unanswered.delete(name);
      if (version === null) {
        this.contested.add(name);
        if (this.leftOut.has(name)) throw new Refused("the file of that name on disk cannot be read");
        return;
      }
      this.contested.delete(name);
      this.bases.set(name, { id, text, version });
      this.origins.set(id, name);
    });
  }

  private async unlessRefused(causes: Map<string, string>, name: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
      causes.delete(name);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      causes.set(name, error.message);
    }
  }

  private reconciled(files: readonly ModelFile[], name: string, disk: DiskText | null): readonly ModelFile[] {
    const base = this.bases.get(name);
    const file = files.find((each) => each.name === name);
    if (!disk) {
      this.bases.delete(name);
      if (!file || file.id !== base?.id) return files;
      const isEdited = file.text !== base.text;
      this.listener.note(
        isEdited
          ? `${name} was deleted on disk, but has edits here, so it is saved again.`
          : `${name} was deleted on disk. File › Restore a deleted file brings it back.`,
      );
      return isEdited ? files : files.filter((each) => each !== file);
    }
    if (disk.version === base?.version) return files;
    const isOwn = this.unanswered.get(name) === disk.text;
    this.unanswered.delete(name);
    if (base && (isOwn || disk.text === base.text)) {
      this.bases.set(name, { ...disk, id: base.id });
      return files;
    }
    const hasEdits = file?.text !== ((file && this.baseOf(file))?.text ?? "");
    const id = file?.id ?? this.idFor(name, files);
    this.bases.set(name, { ...disk, id });
    this.origins.set(id, name);
    if (!file) {
      if (base) this.listener.note(`${name} has changed on disk, so it is not deleted.`);
      return this.withNew(files, { id, name, text: disk.text });
    }
    if (isOwn || disk.text === file.text) return files;
    const taken = files.with(files.indexOf(file), { ...file, ...rewritten(file, disk.text) });
    return hasEdits ? this.withCopy(taken, name, file.text) : taken;
  }

  private baseOf({ id, name }: ModelFile): Base | undefined {
    const base = this.bases.get(name);
    return base?.id === id ? base : undefined;
  }

  /** A model's settings are stored by id, so the name serves as one: it is the same at the next visit. */
  private idFor(name: string, files: readonly ModelFile[]): string {
    return [...files, ...this.bases.values()].some(({ id }) => id === name) ? newId() : name;
  }

  private withNew(
    files: readonly ModelFile[],
    { id, name, text }: NamedText & { id: string },
    like = name,
  ): ModelFile[] {
    this.origins.set(id, like);
    const models = files.filter(isModel);
    const replaced = isModel({ name }) && models.length === 1 && this.isPlaceholder(models[0]) ? models[0] : undefined;
    return [...files.filter((file) => file !== replaced), { id, name, ...firstRevision(text) }];
  }

  private withCopy(files: readonly ModelFile[], name: string, text: string): ModelFile[] {
    const taken = [...files, ...(this.listing?.entries ?? [])].map((file) => file.name);
    const copy = newFile({ name: nameBeside(name, "-conflict", taken), text });
    this.origins.set(copy.id, name);
    this.listener.conflict(name, copy.name);
    return [...files, copy];
  }

  /** The empty model that stands in where there is none. It is not written until it has text. */
  private isPlaceholder(file: ModelFile): boolean {
    const { name, text, undo, redo } = file;
    return name === UNTITLED && text === "" && undo.length + redo.length === 0 && !this.baseOf(file);
  }

  private revise(change: (files: readonly ModelFile[]) => readonly ModelFile[]): void {
    const { files } = useWorkspace.getState();
    const next = change(files);
    if (next !== files) setFiles(next);
  }
}
