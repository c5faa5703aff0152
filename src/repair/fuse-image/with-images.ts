import type { Device } from "../../model/device.ts";
import type { Solver } from "../solver.ts";
import { imageOf } from "./encode.ts";
import { FuseImageError } from "./error.ts";

/** Gives each die that passes its image. One that can have none says why, and does not stop the lot. */
export function withImages(device: Device, solve: Solver): Solver {
  return (fails, die) => {
    const result = solve(fails, die);
    if (result.status !== "good" && result.status !== "repaired") return result;
    try {
      return { ...result, fuses: imageOf(device, [...(die?.prior ?? []), ...result.repairs]) };
    } catch (error) {
      if (error instanceof FuseImageError) return { ...result, fusesError: error.message };
      throw error;
    }
  };
}
