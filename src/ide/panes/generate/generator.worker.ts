import { expose } from "comlink";
import { builtInPackage } from "../../../codegen/built-ins.ts";
import { type GeneratedFile, type GenerateOptions, generate } from "../../../codegen/generate.ts";
import { PackageError } from "../../../codegen/packages/error.ts";
import { workspaceBytes } from "../../../codegen/workspace-size.ts";
import { ONLY_MODULES } from "../../../language/check/check.ts";
import type { Algorithm } from "../../../repair/algorithm.ts";
import { ALGORITHMS } from "../../../repair/algorithms.ts";
import { checkModel, type Model } from "../../document/model.ts";

export type AlgorithmSummary = Pick<Algorithm, "name" | "summary" | "targets" | "options">;

/** Why nothing was generated and, for a fault in a package, where. */
export interface Obstacle {
  obstacle: string;
  file?: string;
  line?: number;
}

export interface Workspace {
  faults: number;
  bytes: number;
}

/** The workspace is known only for a built-in solver in C. */
export type Generation = { files: GeneratedFile[]; workspace?: Workspace } | Obstacle;

const generator = {
  algorithms: (): AlgorithmSummary[] =>
    ALGORITHMS.map(({ name, summary, options, targets }) => ({ name, summary, options, targets })),

  builtInPackage,

  generate(model: Model, options: GenerateOptions & { algorithm: string }, faults: number): Generation {
    const { device, isLibrary } = checkModel(model);
    if (isLibrary) return { obstacle: ONLY_MODULES };
    if (!device) return { obstacle: "The model has errors. Mend those listed under Problems first." };
    try {
      const files = generate(device, options);
      if (options.package || options.target !== "c") return { files };
      return {
        files,
        workspace: { faults, bytes: workspaceBytes(device, options.algorithm, faults, options.options) },
      };
    } catch (error) {
      if (error instanceof PackageError) return { obstacle: error.message, file: error.file, line: error.line };
      throw error;
    }
  },
};

export type Generator = typeof generator;

expose(generator);
