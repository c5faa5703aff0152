import { create } from "zustand";
import type { GeneratedFile, GenerateOptions } from "../../../codegen/generate.ts";
import { activeModel } from "../../document/check.ts";
import { messageOf } from "../../ui/message-of.ts";
import { core } from "../../worker/core.ts";

export type Generation = { files: GeneratedFile[] } | { obstacle: string };

export const useGenerateOptions = create<GenerateOptions>(() => ({ algorithm: "exact", target: "c" }));

export async function generateCode(options: GenerateOptions): Promise<Generation> {
  try {
    const files = await core.generate(activeModel(), options);
    return files ? { files } : { obstacle: "The model has errors. Mend those listed under Problems first." };
  } catch (error) {
    return { obstacle: messageOf(error) };
  }
}
