import { createStore, entries, promisifyRequest } from "idb-keyval";

/**
 * The stored format: one record under `file/<id>` for each file, so that a tab writes only what it changed,
 * and one under `session`. Every record carries the version.
 */
const VERSION = 1;
const FILE_PREFIX = "file/";
const SESSION = "session";

export interface StoredFile {
  id: string;
  name: string;
  text: string;
}

export interface Stored {
  files: StoredFile[];
  activeId?: string;
  /** Files in a format that this release does not know. They are left as they are. */
  unreadable: number;
}

const database = createStore("respare", "workspace");

export async function readStored(): Promise<Stored> {
  const stored: Stored = { files: [], unreadable: 0 };
  for (const [key, record] of await entries<string, Record<string, unknown> | null>(database)) {
    const { version, name, text, activeId } = record ?? {};
    if (key === SESSION && version === VERSION && typeof activeId === "string") stored.activeId = activeId;
    if (!key.startsWith(FILE_PREFIX)) continue;
    if (version === VERSION && typeof name === "string" && typeof text === "string") {
      stored.files.push({ id: key.slice(FILE_PREFIX.length), name, text });
    } else {
      stored.unreadable++;
    }
  }
  return stored;
}

export function writeStored(
  changed: readonly StoredFile[],
  deleted: readonly string[],
  activeId: string,
): Promise<void> {
  return database("readwrite", (store) => {
    for (const { id, name, text } of changed) store.put({ version: VERSION, name, text }, FILE_PREFIX + id);
    for (const id of deleted) store.delete(FILE_PREFIX + id);
    store.put({ version: VERSION, activeId }, SESSION);
    // A page that is closing does not live to see the automatic commit.
    store.transaction.commit();
    return promisifyRequest(store.transaction);
  });
}
