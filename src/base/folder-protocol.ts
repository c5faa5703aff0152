/** What the IDE and the server of a folder say to each other. Names are relative to the folder, and parted by `/`. */

export interface Entry {
  name: string;
  bytes: number;
  /** Differs whenever the file may have changed. */
  stamp: string;
}

export interface Listing {
  /** The folder, as the system names it. */
  path: string;
  entries: Entry[];
  /** False if the folder has more files than are listed. */
  isWhole: boolean;
}

export interface DiskText {
  /** With line feeds, whatever the file has. */
  text: string;
  /** A hash of the file's bytes. */
  version: string;
}

export interface DeletedFile {
  id: string;
  name: string;
  time: number;
}

/** A change names the version that it started from, `base`, and is not made if the disk has another. */
export interface FolderCalls {
  list(given: object): Listing;
  read(given: { name: string }): DiskText | null;
  /** Gives the new version, or null if the disk has changed. A new file takes its mode and line ends from `like`. */
  save(given: { name: string; text: string; base: string | null; like?: string }): string | null;
  /** Moves a file among the deleted ones. False if the disk has changed. */
  remove(given: { name: string; base: string }): boolean;
  /** Puts among the deleted files one that another program has removed. */
  keep(given: { name: string; text: string }): null;
  deleted(given: object): DeletedFile[];
  /** Gives the name that the file now has. */
  restore(given: { id: string; name: string }): string;
}

export type Answer<Value> = { value: Value } | { refusal: string };
