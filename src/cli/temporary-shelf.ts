import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PAGE, type Shelf } from "../faults/lot/spool.ts";
import { Failure } from "./failure.ts";

/** A lot's first pages stay in memory, so that most lots never touch the disk. */
const BYTES_IN_MEMORY = 2 ** 25;

/** Keeps the rest of a large lot in a temporary file. If there can be none, or it fills up, memory has to do. */
export function temporaryShelf(): Shelf {
  let file: number | undefined;
  let offered = 0;
  let failed = false;
  return {
    put(page) {
      const position = offered - BYTES_IN_MEMORY;
      offered += page.byteLength;
      if (position < 0 || failed) return undefined;
      try {
        file ??= openNameless();
        failed = writeSync(file, page, 0, page.byteLength, position) < page.byteLength;
      } catch {
        failed = true;
      }
      const written = file;
      return failed || written === undefined ? undefined : () => fetchPage(written, position);
    },
  };
}

function fetchPage(file: number, position: number): Int32Array {
  const page = new Int32Array(PAGE);
  if (readSync(file, page, 0, page.byteLength, position) === page.byteLength) return page;
  throw new Failure("Cannot read the lot back from its temporary file.");
}

/** The file loses its name at once where the system allows, so that even a killed process leaves nothing. */
function openNameless(): number {
  const folder = mkdtempSync(join(tmpdir(), "respare-"));
  const file = openSync(join(folder, "lot"), "w+");
  try {
    rmSync(folder, { recursive: true });
  } catch {
    process.on("exit", () => {
      closeSync(file);
      rmSync(folder, { recursive: true, force: true });
    });
  }
  return file;
}
