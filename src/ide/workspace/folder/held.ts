import { promisifyRequest } from "idb-keyval";
import { newId } from "../names.ts";
import { ofWorkspace } from "../served-folder.ts";
import { connect } from "../storage/connection.ts";
import type { Change } from "./sync.ts";

const VERSION = 1;

/** The changes that are not yet on disk, in a record for each tab. A tab locks its record for as long as it lives. */
export class HeldChanges {
  private readonly key = `respare-held-${newId()}`;
  private readonly database = connect(ofWorkspace("respare-held"), "changes", () => {});
  private readonly awaited = new Set([this.key]);

  constructor() {
    void navigator.locks.request(this.key, () => new Promise(() => {}));
  }

  hold(changes: readonly Change[]): Promise<void> {
    return this.database(async (store) => {
      if (changes.length > 0) store.put({ version: VERSION, changes }, this.key);
      else store.delete(this.key);
      // A page that is closing does not live to see the automatic commit.
      store.transaction.commit();
    });
  }

  /** Hands over each other tab's record once that tab has gone, and drops it if `take` says that it is safe. */
  async inherit(take: (changes: Change[]) => Promise<boolean>): Promise<void> {
    for (const key of (await this.database((store) => promisifyRequest(store.getAllKeys()))).map(String)) {
      if (this.awaited.has(key)) continue;
      this.awaited.add(key);
      void navigator.locks.request(key, async () => {
        const record = await this.database((store) => promisifyRequest(store.get(key)));
        if (record?.version !== VERSION || !(await take(record.changes))) return;
        await this.database(async (store) => void store.delete(key));
      });
    }
  }
}
