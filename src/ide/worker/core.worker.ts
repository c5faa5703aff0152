import { expose } from "comlink";
import type { Checked } from "../../language/check/check.ts";
import type { Diagnostic } from "../../language/diagnostic.ts";
import { checkModel, type Model } from "./model.ts";

export type { Model };

export interface Report {
  diagnostics: Diagnostic[];
  /** The paths that imports asked for, found or not. */
  imports: string[];
}

/** As JSON, which crosses threads cheaply, and need only be read by a pane that shows it. */
export interface Contents {
  blocks: string;
  device?: string;
}

let latest: Checked | undefined;

const core = {
  check(model: Model): Report {
    latest = undefined;
    const checked = checkModel(model);
    latest = checked;
    return { diagnostics: checked.diagnostics, imports: checked.imports };
  },
  /** What the latest check found. It can run to megabytes, so it is not sent with each keystroke's report. */
  contents(): Contents {
    return { blocks: JSON.stringify(latest?.blocks() ?? []), device: JSON.stringify(latest?.device) };
  },
};

export type Core = typeof core;

expose(core);
