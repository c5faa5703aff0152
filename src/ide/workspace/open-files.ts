import { decodeText } from "../../model/decode.ts";
import { messageOf } from "../ui/message-of.ts";
import { toast } from "../ui/toast.tsx";
import { addFile } from "./store.ts";

const MAX_MEGABYTES = 4;

async function readModel(file: File): Promise<string> {
  if (file.size > MAX_MEGABYTES * 2 ** 20) throw new Error(`It is over the limit of ${MAX_MEGABYTES} MB.`);
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) throw new Error("It is not a text file.");
  return text;
}

/** Adds files from disk to the workspace, and says what became of any that it could not take as they are. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const notes: string[] = [];
  for (const file of files) {
    try {
      const { name } = addFile(file.name, await readModel(file));
      if (name !== file.name) notes.push(`Opened as ${name}, because ${file.name} is already here.`);
    } catch (error) {
      notes.push(`Cannot open ${file.name}. ${messageOf(error)}`);
    }
  }
  if (notes.length > 0) toast(notes.join(" "));
}
