import type { Device } from "../../model/device.ts";
import { recordsOf } from "./records.ts";

/** Fields may be added within a version; removing one or changing its meaning needs a new version. */
const VERSION = 1;

export function toJson(device: Device): string {
  return `${JSON.stringify({ format: "respare-device", version: VERSION, ...recordsOf(device) }, null, 2)}\n`;
}
