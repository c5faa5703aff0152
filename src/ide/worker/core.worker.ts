import { expose } from "comlink";
import type { Diagnostic } from "../../language/diagnostic.ts";
import { checkModel, type Model } from "./model.ts";

export type { Model };

export interface Report {
  diagnostics: Diagnostic[];
  /** The paths that imports asked for, found or not. */
  imports: string[];
  /** As JSON, which crosses threads at almost no cost, and need only be read by a pane that shows it. */
  blocks: string;
  device?: string;
}

const core = {
  check(model: Model): Report {
    const { diagnostics, imports, blocks, device } = checkModel(model);
    return { diagnostics, imports, blocks: JSON.stringify(blocks()), device: JSON.stringify(device) };
  },
};

export type Core = typeof core;

expose(core);
