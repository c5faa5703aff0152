import type { DeletedFile } from "../../../base/folder-protocol.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { messageOf } from "../../ui/message-of.ts";
import { closeDialog, openDialog } from "../../ui/open-dialog.ts";
import { toast } from "../../ui/toast.tsx";
import { call } from "../../workspace/folder/remote.ts";
import { syncNow } from "../../workspace/folder/session.ts";
import { isModel } from "../../workspace/names.ts";
import { switchToFile, useWorkspace } from "../../workspace/store.ts";
import "./folder.css";

const TIME = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

async function restore(deleted: DeletedFile): Promise<void> {
  closeDialog();
  try {
    const name = await call("restore", deleted);
    await syncNow();
    const file = useWorkspace.getState().files.find((each) => each.name === name);
    if (file && isModel(file)) switchToFile(file.id);
    toast(name === deleted.name ? `Restored ${name}.` : `Restored as ${name}, because ${deleted.name} is in use.`);
  } catch (error) {
    toast(`Cannot restore ${deleted.name}: ${messageOf(error)}`);
  }
}

export async function showDeleted(): Promise<void> {
  await syncNow();
  const files = await call("deleted", {});
  const description =
    files.length > 0
      ? "They are kept in .respare/deleted, which Git ignores. Restoring one replaces nothing."
      : "There are none. A file that is deleted here, or on disk while the IDE is open, is listed here.";
  openDialog(
    <Dialog title="Deleted files" description={description}>
      <ul className="folder-files">
        {files.map((file) => (
          <li key={file.id + file.name}>
            <span className="spacer truncate" title={file.name}>
              {file.name}
            </span>
            <span className="note">{TIME.format(file.time)}</span>
            <Button variant="outline" aria-label={`Restore ${file.name}`} onClick={() => restore(file)}>
              Restore
            </Button>
          </li>
        ))}
      </ul>
    </Dialog>,
  );
}
