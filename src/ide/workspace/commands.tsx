import { Download, FilePlus, FolderOpen, Redo2, Trash2, Undo2 } from "lucide-react";
import type { Command } from "../commands/command.ts";
import { Button } from "../ui/button.tsx";
import { closeDialog, Dialog, openDialog } from "../ui/dialog.tsx";
import { openFiles } from "./open-files.ts";
import { activeFile, addEmptyFile, deleteFile, redo, undo } from "./store.ts";
import { download, pickFiles } from "./transfer.ts";

function confirmDelete(): void {
  const { id, name } = activeFile();
  const confirm = (): void => {
    deleteFile(id);
    closeDialog();
  };
  openDialog(
    <Dialog
      title={`Delete ${name}?`}
      description="It goes from this browser for good. Copies that you have downloaded stay."
      actions={
        <Button variant="danger" onClick={confirm}>
          Delete
        </Button>
      }
    />,
  );
}

export const workspaceCommands = {
  newFile: { menu: "File", title: "New model", icon: FilePlus, run: addEmptyFile },
  open: {
    menu: "File",
    title: "Open…",
    icon: FolderOpen,
    keys: ["Mod+O"],
    run: async () => openFiles(await pickFiles(".rml,.txt")),
  },
  download: {
    menu: "File",
    title: "Download model",
    icon: Download,
    keys: ["Mod+S"],
    run: () => download(activeFile().name, activeFile().text, "application/octet-stream"),
  },
  deleteFile: { menu: "File", title: "Delete model…", icon: Trash2, run: confirmDelete },
  undo: {
    menu: "Edit",
    title: "Undo",
    icon: Undo2,
    keys: ["Mod+Z"],
    enabled: () => activeFile().undo.length > 0,
    run: undo,
  },
  redo: {
    menu: "Edit",
    title: "Redo",
    icon: Redo2,
    keys: ["Mod+Shift+Z", "Mod+Y"],
    enabled: () => activeFile().redo.length > 0,
    run: redo,
  },
} satisfies Record<string, Command>;
