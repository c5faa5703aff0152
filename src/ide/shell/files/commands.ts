import { Download, FileArchive, FilePen, FilePlus, FolderInput, FolderOpen, Link, Save, Trash2 } from "lucide-react";
import type { Command } from "../../commands/command.ts";
import { downloadFile, saveToDisk } from "../../workspace/exchange/save-to-disk.ts";
import { FOLDER } from "../../workspace/served-folder.ts";
import { activeFile, useWorkspace } from "../../workspace/store.ts";
import { download, pickFiles } from "../../workspace/transfer.ts";
import { openInTurn } from "./turns.ts";

async function open(accept: string): Promise<void> {
  const files = await pickFiles(accept);
  await openInTurn(({ readAny }) => readAny(files));
}

async function save(): Promise<void> {
  await (FOLDER ? (await import("../../workspace/folder/session.ts")).saveNow() : saveToDisk(activeFile()));
}

async function exportZip(): Promise<void> {
  const { writeZip } = await import("../../../base/zip/zip.ts");
  download("respare-workspace.zip", writeZip(useWorkspace.getState().files), "application/zip");
}

function inDialog(name: "askToRename" | "askToDelete" | "showLink"): () => Promise<void> {
  return async () => (await import("../../workspace/dialogs.tsx"))[name](activeFile());
}

export const workspaceCommands = {
  newFile: {
    menu: "File",
    title: "New model…",
    icon: FilePlus,
    run: async () => (await import("../gallery/gallery.tsx")).showGallery(),
  },
  open: { menu: "File", title: "Open…", icon: FolderOpen, keys: ["Mod+O"], run: () => open(".rml,.txt,.zip") },
  save: { menu: "File", title: "Save to disk", icon: Save, keys: ["Mod+S"], run: save },
  download: { menu: "File", title: "Download model", icon: Download, run: () => downloadFile(activeFile()) },
  share: { menu: "File", title: "Share link…", icon: Link, run: inDialog("showLink") },
  renameFile: { menu: "File", title: "Rename model…", icon: FilePen, run: inDialog("askToRename") },
  deleteFile: { menu: "File", title: "Delete model…", icon: Trash2, run: inDialog("askToDelete") },
  importZip: { menu: "File", title: "Import workspace from zip…", icon: FolderInput, run: () => open(".zip") },
  exportZip: { menu: "File", title: "Export workspace as zip", icon: FileArchive, run: exportZip },
} satisfies Record<string, Command>;

export const folderCommands: Record<string, Command> = FOLDER
  ? {
      openFromFolder: {
        menu: "File",
        title: "Open from the folder…",
        icon: FolderOpen,
        run: async () => (await import("../folder/open-dialog.tsx")).showFolderFiles(),
      },
      restore: {
        menu: "File",
        title: "Restore a deleted file…",
        icon: Trash2,
        run: async () => (await import("../folder/deleted-dialog.tsx")).showDeleted(),
      },
    }
  : {};
