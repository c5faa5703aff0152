/** The entry to all that the generated module needs for fuse images. */
import type { PlacedCopy } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { decodeImage } from "../../repair/fuse-image/decode.ts";
import { encodeImage } from "../../repair/fuse-image/encode-checked.ts";
import { withImages } from "../../repair/fuse-image/with-images.ts";
import type { Solver } from "../../repair/solver.ts";

export interface FuseImages {
  encode(copies: readonly PlacedCopy[]): string;
  decode(image: string): PlacedCopy[];
  addTo(solve: Solver): Solver;
}

export function fuseImagesOf(device: Device): FuseImages {
  return {
    encode: (copies) => encodeImage(device, copies),
    decode: (image) => decodeImage(device, image),
    addTo: (solve) => withImages(device, solve),
  };
}
