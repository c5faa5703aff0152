import { expose } from "comlink";
import { analyse } from "../../../model/analysis/analyse.ts";
import type { Analysis } from "../../../model/analysis/analysis.ts";
import { type Figure, figuresOf, type Table, tablesOf } from "../../../model/analysis/summary.ts";
import type { Device } from "../../../model/device.ts";

export interface Findings {
  analysis: Analysis;
  figures: Figure[];
  tables: Table[];
}

function examine(device: Device): Findings {
  const analysis = analyse(device);
  return { analysis, figures: figuresOf(analysis, device), tables: tablesOf(analysis, device) };
}

export type Examine = typeof examine;

expose(examine);
