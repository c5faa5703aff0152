import { type Remote, wrap } from "comlink";
import type { Die } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { closeDialog, openDialog } from "../ui/dialog.tsx";
import type { Importer } from "./import.worker.ts";

export interface ImportedLot {
  name: string;
  dies: Die[];
  notes: string[];
}

export interface ImportJob {
  device: Device;
  files: File[];
  importer: Remote<Importer>;
  /** Without a lot, the import is cancelled. */
  finish(lot?: ImportedLot): void;
}

let imports = 0;

/**
 * Reads the files of one lot in a worker, behind a dialog that shows progress and errors. It asks for a mapping where
 * the files cannot be read without one, and with `askForMapping`. Gives nothing if the user cancels.
 */
export async function importLot(
  device: Device,
  files: File[],
  { askForMapping = false } = {},
): Promise<ImportedLot | undefined> {
  if (files.length === 0) return undefined;
  const { ImportDialog } = await import("./import-dialog.tsx");
  const worker = new Worker(new URL("./import.worker.ts", import.meta.url), { type: "module" });
  const lot = await new Promise<ImportedLot | undefined>((finish) => {
    const job = { device, files, importer: wrap<Importer>(worker), finish };
    openDialog(<ImportDialog key={imports++} job={job} askForMapping={askForMapping} />);
  });
  worker.terminate();
  if (lot) closeDialog();
  return lot;
}
