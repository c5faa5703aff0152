import type { PlacedCopy } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { inspectRepairs } from "../verify.ts";
import { imageOf } from "./encode.ts";
import { FuseImageError } from "./error.ts";

/**
 * The image of a die's repairs, those of earlier insertions first. Throws a `FuseImageError` where they are no legal
 * repair, or a copy's word would read as unused.
 */
export function encodeImage(device: Device, copies: readonly PlacedCopy[]): string {
  const [breach] = inspectRepairs(device, new Int32Array(), copies).breaches;
  if (breach) throw new FuseImageError(`The repairs are not legal. ${breach}`);
  return imageOf(device, copies);
}
