import { expose } from "comlink";
import type { GeneratedFile, GenerateOptions } from "../../codegen/generate.ts";
import { type Checked, check, ONLY_MODULES } from "../../language/check/check.ts";
import type { Diagnostic } from "../../language/diagnostic.ts";
import type { Algorithm } from "../../repair/algorithm.ts";

type AlgorithmSummary = Omit<Algorithm, "prepare">;

/** A file, and the texts of the files that it may import, by path. */
export interface Model {
  path: string;
  text: string;
  others: ReadonlyMap<string, string>;
}

export interface Report {
  diagnostics: Diagnostic[];
  /** The paths that imports asked for, found or not. */
  imports: string[];
  /** As JSON, which crosses threads at almost no cost, and need only be read by a pane that shows it. */
  blocks: string;
  device?: string;
}

function checkModel({ path, text, others }: Model): Checked & { imports: string[] } {
  const imports: string[] = [];
  const read = (file: string): string | undefined => {
    imports.push(file);
    return others.get(file);
  };
  return { ...check(text, { path, read }), imports };
}

/** Only checking is needed at the start; the rest loads when it is first called. */
const core = {
  check(model: Model): Report {
    const { diagnostics, imports, blocks, device } = checkModel(model);
    return { diagnostics, imports, blocks: JSON.stringify(blocks()), device: JSON.stringify(device) };
  },

  async algorithms(): Promise<AlgorithmSummary[]> {
    const { ALGORITHMS } = await import("../../repair/algorithms.ts");
    return ALGORITHMS.map(({ name, exact, targets, summary, options }) => ({ name, exact, targets, summary, options }));
  },

  /** Gives nothing for a model with errors. */
  async generate(model: Model, options: GenerateOptions): Promise<GeneratedFile[] | undefined> {
    const { generate } = await import("../../codegen/generate.ts");
    const { device, isLibrary } = checkModel(model);
    if (isLibrary) throw new Error(ONLY_MODULES);
    return device && generate(device, options);
  },
};

export type Core = typeof core;

expose(core);
