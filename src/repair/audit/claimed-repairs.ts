import type { Die } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { decisiveFails, faultyCopies } from "../faulty-copies.ts";
import { disagreements } from "../fuse-image/compare.ts";
import { legalCopies } from "../fuse-image/decode.ts";
import { FuseImageError } from "../fuse-image/error.ts";
import { readWords } from "../fuse-image/read.ts";
import type { Repair } from "../result.ts";
import type { Claim } from "./claims.ts";

/** The new repairs that a line gives as a list, an image or both, and what is wrong with its image. */
export function claimedRepairs(
  device: Device,
  die: Die,
  { repairs, image }: Claim,
): { repairs: Repair[]; problems: string[]; gaveUp?: boolean } {
  if (!image) return { repairs, problems: [] };
  const { prior: earlier = [] } = die;
  const faulty = faultyCopies(device, decisiveFails(device, die.fails, die));
  const isFaulty = (spare: number, index: number): boolean => faulty[spare].has(index);
  try {
    const blown = readWords(device, image.bits, { earlier, listed: repairs, isFaulty });
    if (!image.isAlone) return { repairs, problems: disagreements(device, blown, repairs) };
    return { repairs: legalCopies(device, blown, earlier).slice(earlier.length), problems: [] };
  } catch (error) {
    if (error instanceof FuseImageError) return { repairs, problems: [error.message], gaveUp: error.gaveUp };
    throw error;
  }
}
