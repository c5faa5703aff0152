import type { Die } from "../../faults/die.ts";
import { readFails } from "../../faults/read.ts";
import type { Device } from "../../model/device.ts";
import { messageOf } from "../ui/message-of.ts";
import { toast } from "../ui/toast.tsx";

export interface ImportedLot {
  name: string;
  dies: Die[];
  notes: string[];
}

/** Reads fail files, and shows its own errors. */
export async function importLot(device: Device, files: File[]): Promise<ImportedLot | undefined> {
  try {
    const contents = await Promise.all(files.map((file) => file.arrayBuffer()));
    const dies = contents.flatMap((bytes) => readFails(device, new Uint8Array(bytes)));
    return { name: files[0].name, dies, notes: [] };
  } catch (error) {
    toast(messageOf(error));
    return undefined;
  }
}
