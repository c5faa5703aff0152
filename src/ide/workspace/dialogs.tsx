import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { FieldFrame } from "../ui/field.tsx";
import { messageOf } from "../ui/message-of.ts";
import { closeDialog, openDialog } from "../ui/open-dialog.ts";
import { confirmDelete, NameDialog } from "../ui/questions.tsx";
import { toast } from "../ui/toast.tsx";
import { writeLink } from "./exchange/link.ts";
import { downloadFile } from "./exchange/save-to-disk.ts";
import { renameFile } from "./file-actions.ts";
import { importsOf, withImports } from "./imports.ts";
import { FOLDER, WAY_BACK } from "./served-folder.ts";
import { deleteFile, type ModelFile, useWorkspace } from "./store.ts";

export function askToRename(file: ModelFile): void {
  openDialog(
    <NameDialog
      title={`Rename ${file.name}`}
      description="Imports of it follow. Use / for folders."
      label="File name"
      verb="Rename"
      initial={file.name}
      take={(name) => renameFile(file.id, name)}
    />,
  );
}

export function askToDelete(file: ModelFile): void {
  const importers = useWorkspace.getState().files.filter((other) => importsOf(other).includes(file.name));
  const warning = importers.length > 0 ? ` It is imported by ${importers.map(({ name }) => name).join(", ")}.` : "";
  const fate = FOLDER ? WAY_BACK : "It goes from this browser for good. Copies on disk stay.";
  confirmDelete(file.name, fate + warning, () => deleteFile(file.id));
}

export function showOtherFile(file: ModelFile): void {
  const actions = (
    <>
      <Button variant="danger" onClick={() => askToDelete(file)}>
        Delete…
      </Button>
      <Button variant="primary" onClick={() => downloadFile(file)}>
        Download
      </Button>
    </>
  );
  openDialog(
    <Dialog title={file.name} description="This is not a model. It is kept with the workspace." actions={actions} />,
  );
}

function linkTo(files: readonly ModelFile[]): string {
  try {
    return new URL(writeLink(files), FOLDER ? location.origin : location.href).href;
  } catch (error) {
    throw new Error(`${messageOf(error)} Export the workspace as a zip instead.`);
  }
}

export function showLink(file: ModelFile): void {
  const files = withImports(file, useWorkspace.getState().files);
  const link = linkTo(files);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      closeDialog();
      toast("Link copied.");
    } catch {
      toast("The browser refused the clipboard. Select the link and copy it.");
    }
  };
  openDialog(
    <Dialog
      title={`Share ${file.name}`}
      description="The link itself holds the model as it is now, and nothing is uploaded. It opens wherever Respare is served at this address."
      actions={
        <Button variant="primary" onClick={copy}>
          Copy link
        </Button>
      }
    >
      <FieldFrame label="Link" hint={`Holds ${files.map(({ name }) => name).join(", ")}`}>
        {(control) => <input {...control} readOnly value={link} onFocus={(event) => event.target.select()} />}
      </FieldFrame>
    </Dialog>,
  );
}
