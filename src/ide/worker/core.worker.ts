import { expose } from "comlink";
import type { GeneratedFile, GenerateOptions } from "../../codegen/generate.ts";
import { check } from "../../language/check/check.ts";
import type { Diagnostic } from "../../language/diagnostic.ts";
import type { Algorithm } from "../../repair/algorithm.ts";

type AlgorithmSummary = Omit<Algorithm, "prepare">;

/** Only checking is needed at the start; the rest loads when it is first called. */
const core = {
  check(text: string): Diagnostic[] {
    return check(text).diagnostics;
  },

  async algorithms(): Promise<AlgorithmSummary[]> {
    const { ALGORITHMS } = await import("../../repair/algorithms.ts");
    return ALGORITHMS.map(({ name, exact, targets, summary }) => ({ name, exact, targets, summary }));
  },

  /** Gives nothing for a model with errors. */
  async generate(text: string, options: GenerateOptions): Promise<GeneratedFile[] | undefined> {
    const { generate } = await import("../../codegen/generate.ts");
    const { device } = check(text);
    return device && generate(device, options);
  },
};

export type Core = typeof core;

expose(core);
