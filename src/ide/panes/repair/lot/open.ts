import type { Device } from "../../../../model/device.ts";
import { useCheck } from "../../../document/check.ts";
import { importLot } from "../../../lots/import-lot.tsx";
import { toast } from "../../../ui/toast.tsx";
import { pickFiles } from "../../../workspace/transfer.ts";
import { openLot } from "../store.ts";

/** The lot's menu has them all. */
const NOTES_TOLD = 3;

function activeDevice(): Device {
  const { device } = useCheck.getState();
  if (!device?.memories.length) throw new Error("Fail data needs a model with a memory and no errors.");
  return device;
}

export async function openFailFiles(files: File[], askForMapping = false): Promise<void> {
  const device = activeDevice();
  const lot = await importLot(device, files, { askForMapping });
  if (!lot) return;
  if (lot.dies.length === 0) throw new Error(`${lot.name} holds no dies.`);
  openLot(device, lot);
  if (lot.notes.length > 0) toast(lot.notes.slice(0, NOTES_TOLD).join(" "));
}

export async function pickLot(askForMapping = false): Promise<void> {
  // Refuses before the user has looked for a file.
  activeDevice();
  await openFailFiles(await pickFiles(""), askForMapping);
}
