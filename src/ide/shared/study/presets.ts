import type { Values } from "../../../base/parameter.ts";
import type { FaultSpec } from "../../../faults/models/model.ts";
import { faultSpec } from "../../../faults/models/spec.ts";
import { memoryCells } from "../../../model/capacity.ts";
import type { Device } from "../../../model/device.ts";
import { loadIn, mendableLines } from "./defaults.ts";

/** Enough lone cells to show, at a rate that even a small array's ECC can bear. */
const LONE = { cells: 1000, mostPerBit: 1e-4 };

/** Usual kinds of faults by name, each with as many defects as the present spec. */
export function presetsFor(device: Device, present: FaultSpec): Map<string, FaultSpec> {
  const mean = loadIn(device, present);
  const even = (values: Values): FaultSpec => faultSpec("poisson", { mean, ...values });
  const lines = mendableLines(device, mean);
  const presets = new Map([["Single cells", even({})]]);
  if (lines.row || lines.column) presets.set("Cells and whole lines", even(lines));
  presets.set("Cells, pairs and clusters", even({ pair: 0.2, cluster: 0.1 }));
  presets.set("A few dies far worse than the rest", faultSpec("negative-binomial", { mean, shape: 1 }));
  const lone = Number(Math.min(LONE.mostPerBit, LONE.cells / memoryCells(device)).toPrecision(1));
  return presets.set("With a retention test's lone cells", even({ lone, weak: 0.3 }));
}
