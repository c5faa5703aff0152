import { toast } from "../../ui/toast.tsx";
import { baseName, type NamedText } from "../names.ts";
import type { ModelFile } from "../store.ts";
import { download } from "../transfer.ts";

declare global {
  interface Window {
    /** Only in some browsers. */
    showSaveFilePicker?(options: { suggestedName: string }): Promise<FileSystemFileHandle>;
  }
}

/** Where each file was last saved, by id, and under which name and time. */
const places = new Map<string, { handle: FileSystemFileHandle; name: string; modified: number }>();

export function downloadFile({ name, text }: NamedText): void {
  download(baseName(name), text, "application/octet-stream");
}

/** A file that has since been renamed here, or changed or removed on disk, is not written over without asking. */
async function knownPlace({ id, name }: ModelFile): Promise<FileSystemFileHandle | undefined> {
  const place = places.get(id);
  if (place?.name !== name) return undefined;
  const onDisk = await place.handle.getFile().catch(() => undefined);
  return onDisk?.lastModified === place.modified ? place.handle : undefined;
}

/** Asks where the first time, and then saves to the same place. Downloads in a browser that cannot. */
export async function saveToDisk(file: ModelFile): Promise<void> {
  if (!window.showSaveFilePicker) return downloadFile(file);
  try {
    const handle =
      (await knownPlace(file)) ?? (await window.showSaveFilePicker({ suggestedName: baseName(file.name) }));
    const stream = await handle.createWritable();
    await stream.write(file.text);
    await stream.close();
    places.set(file.id, { handle, name: file.name, modified: (await handle.getFile()).lastModified });
    toast(`Saved ${handle.name} to disk.`);
  } catch (error) {
    if (!(error instanceof DOMException && error.name === "AbortError")) throw error;
  }
}
