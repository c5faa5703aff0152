import { firstRevision, rewritten } from "../history.ts";
import type { ModelFile, Workspace } from "../store.ts";
import type { FileRecord } from "./records.ts";

export interface Adopted extends Workspace {
  /** This tab's files that another tab has set aside as copies, by their new names. */
  copies: string[];
  deleted: string[];
}

/**
 * Brings a workspace that has nothing unsaved into line with storage. `saved` holds its records by file id.
 * Another tab's edit arrives as an undo step.
 */
export function adopt(
  workspace: Workspace,
  saved: ReadonlyMap<string, FileRecord>,
  records: readonly FileRecord[],
): Adopted {
  const unclaimed = new Set(records);
  const files: ModelFile[] = [];
  const adopted: Adopted = { files, activeId: workspace.activeId, copies: [], deleted: [] };
  for (const file of workspace.files) {
    const record =
      records.find(({ key }) => key === saved.get(file.id)?.key) ?? records.find(({ id }) => id === file.id);
    if (!record || !unclaimed.delete(record)) {
      adopted.deleted.push(file.name);
      continue;
    }
    const { id, name, text } = record;
    if (id !== file.id) adopted.copies.push(name);
    if (file.id === workspace.activeId) adopted.activeId = id;
    const same = id === file.id && name === file.name && text === file.text;
    files.push(same ? file : { ...rewritten(file, text), id, name });
  }
  for (const { id, name, text } of unclaimed) files.push({ id, name, ...firstRevision(text) });
  return adopted;
}
