import { readManifest } from "../../../codegen/packages/manifest.ts";
import { PREFIXED_TARGETS } from "../../../codegen/prefix.ts";
import { hasAlgorithm, TARGETS } from "../../../codegen/targets.ts";
import type { OptionSpec } from "../../../repair/settings.ts";
import { activeModel } from "../../document/check.ts";
import { fittingValues } from "../../shared/options-form.tsx";
import { messageOf } from "../../ui/message-of.ts";
import { baseName } from "../../workspace/names.ts";
import type { Choice } from "./choice.ts";
import { generator } from "./generator.ts";
import type { AlgorithmSummary, Generation } from "./generator.worker.ts";
import { filesOf, packageFolders } from "./packages/stored.ts";

/** The generator that a choice stands for. */
export interface Chosen {
  name: string;
  summary?: string;
  specs: readonly OptionSpec[];
  folder?: string;
  takesPrefix?: boolean;
}

let listed: Promise<AlgorithmSummary[]> | undefined;

export function listAlgorithms(): Promise<AlgorithmSummary[]> {
  listed ??= generator.ask((remote) => remote.algorithms());
  return listed;
}

export function chosenBy({ algorithm, target, folder }: Choice, algorithms: readonly AlgorithmSummary[]): Chosen {
  if (folder !== undefined && packageFolders().includes(folder)) {
    try {
      const { summary, options, target: own } = readManifest(filesOf(folder));
      return { name: baseName(folder), summary, specs: options, folder, takesPrefix: PREFIXED_TARGETS.includes(own) };
    } catch {
      // Generating reports what is wrong with the manifest.
      return { name: baseName(folder), specs: [], folder };
    }
  }
  const takesPrefix = PREFIXED_TARGETS.includes(target);
  const found = hasAlgorithm(target) && algorithms.find(({ name }) => name === algorithm);
  if (found) return { name: algorithm, summary: found.summary, specs: found.options, takesPrefix };
  return { name: target, summary: TARGETS.find(({ name }) => name === target)?.summary, specs: [], takesPrefix };
}

export async function generateCode(choice: Choice): Promise<Generation> {
  try {
    const { name, specs, folder, takesPrefix } = chosenBy(choice, await listAlgorithms());
    const options = {
      algorithm: choice.algorithm,
      target: choice.target,
      package: folder === undefined ? undefined : filesOf(folder),
      prefix: takesPrefix ? choice.prefix : undefined,
      options: fittingValues(specs, choice.values.get(name)),
    };
    return await generator.ask<Generation>((remote) => remote.generate(activeModel(), options, choice.faults));
  } catch (error) {
    return { obstacle: messageOf(error) };
  }
}
