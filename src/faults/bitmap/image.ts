import type { Size } from "../../model/device.ts";
import { FailDataError } from "../error.ts";

export interface Image extends Size {
  /** Decodes the pixels, and gives each in reading order, from 0 for black to 1 for white. */
  scan(pixel: (lightness: number) => void): void;
}

export function refuse(cause: string): never {
  throw new FailDataError(0, cause);
}
