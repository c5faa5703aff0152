import { createStore, promisifyRequest } from "idb-keyval";
import { type FileRecord, type Settled, settle } from "./records.ts";

/** The stored format: records under `file/<key>`, and one under `session`. Every record carries the version. */
const VERSION = 1;
const FILE_PREFIX = "file/";
const SESSION = "session";

export interface Stored extends Settled {
  activeId?: string;
  /** Files in a format that this release does not know. They are left as they are. */
  unreadable: number;
}

const database = createStore("respare", "workspace");

function put(store: IDBObjectStore, { key, id, name, text }: FileRecord): void {
  store.put({ version: VERSION, id, name, text }, FILE_PREFIX + key);
}

function recordOf(key: string, value: Record<string, unknown> | null): FileRecord[] {
  const { version, id = key, name, text } = value ?? {};
  const known = version === VERSION && typeof id === "string" && typeof name === "string" && typeof text === "string";
  return known ? [{ key, id, name, text }] : [];
}

/** Reads every file. Conflicts are settled in the same transaction, so that two tabs cannot settle one differently. */
export function readStored(own: ReadonlySet<string>): Promise<Stored> {
  return database("readwrite", async (store) => {
    const range = IDBKeyRange.bound(FILE_PREFIX, `${FILE_PREFIX}\uffff`);
    const [keys, values, session] = await Promise.all([
      promisifyRequest(store.getAllKeys(range)),
      promisifyRequest(store.getAll(range)),
      promisifyRequest(store.get(SESSION)),
    ]);
    const found = keys.flatMap((key, index) => recordOf(String(key).slice(FILE_PREFIX.length), values[index]));
    const settled = settle(found, own);
    for (const record of found) {
      const kept = settled.records.find(({ key }) => key === record.key);
      if (!kept) store.delete(FILE_PREFIX + record.key);
      else if (kept !== record) put(store, kept);
    }
    const activeId = session?.version === VERSION ? session.activeId : undefined;
    return { ...settled, activeId, unreadable: keys.length - found.length };
  });
}

export function writeStored(added: readonly FileRecord[], removed: readonly string[], activeId: string): Promise<void> {
  return database("readwrite", (store) => {
    for (const record of added) put(store, record);
    for (const key of removed) store.delete(FILE_PREFIX + key);
    store.put({ version: VERSION, activeId }, SESSION);
    // A page that is closing does not live to see the automatic commit.
    store.transaction.commit();
    return promisifyRequest(store.transaction);
  });
}
