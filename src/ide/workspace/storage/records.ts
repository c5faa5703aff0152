import { freeName, type NamedText, withSuffix } from "../names.ts";

/**
 * One saved state of a file. A save writes a new key and removes only the key that it started from, so it needs no
 * read first (a closing page has no time for one) and still cannot overwrite another tab's work: two tabs that save
 * from the same state leave two records with one id.
 */
export interface FileRecord extends NamedText {
  key: string;
  id: string;
}

export interface Settled {
  records: FileRecord[];
  /** The names given to records that lost their id or name to another. */
  copies: string[];
}

/** Makes ids and names unique without dropping any text. Records under the `own` keys keep theirs. */
export function settle(found: readonly FileRecord[], own: ReadonlySet<string>): Settled {
  const { records, copies }: Settled = { records: [], copies: [] };
  for (const record of found.toSorted((a, b) => Number(own.has(b.key)) - Number(own.has(a.key)))) {
    const rival = records.find(({ id, name }) => id === record.id || name === record.name);
    if (!rival) {
      records.push(record);
    } else if (rival.name !== record.name || rival.text !== record.text) {
      const taken = [...found, ...records].map(({ name }) => name);
      const name = freeName(withSuffix(record.name, "-conflict"), taken);
      records.push({ ...record, id: record.key, name });
      copies.push(name);
    }
  }
  return { records, copies };
}
