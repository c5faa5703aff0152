import type { Die } from "../faults/die.ts";
import { FailDataError } from "../faults/error.ts";
import { FailReader } from "../faults/read.ts";
import type { Device } from "../model/device.ts";
import { Failure } from "./failure.ts";
import { chunksOf, labelOf } from "./files.ts";
import type { Progress } from "./progress.ts";
import { counted, printable } from "./render/text.ts";

export async function readDies(device: Device, path: string, progress: Progress): Promise<Die[]> {
  const reader = new FailReader(device);
  let bytes = 0;
  try {
    for await (const chunk of chunksOf(path)) {
      reader.push(chunk);
      bytes += chunk.length;
      progress.update(() => `Read ${counted(Math.round(bytes / 1e6), "megabyte")}`);
    }
    return reader.finish();
  } catch (error) {
    if (error instanceof FailDataError)
      throw new Failure(`${labelOf(path)}:${error.line}: ${printable(error.message)}`);
    throw error;
  }
}
