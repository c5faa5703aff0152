/** The library. Whatever is exported here stays compatible; docs/library.md describes it. */

import { decodeText } from "./base/decode.ts";
import { type CheckOptions, check as checkText } from "./language/check/check.ts";
import type { Diagnostic } from "./language/diagnostic.ts";
import type { Files } from "./language/scope.ts";
import type { Device } from "./model/device.ts";

export { type GeneratedFile, type GenerateOptions, generate } from "./codegen/generate.ts";
export { PackageError } from "./codegen/packages/error.ts";
export { type Circumstances, type Die, WHOLE } from "./faults/die.ts";
export { FailDataError } from "./faults/error.ts";
export { type Mapping, MappingError } from "./faults/mapping/mapping.ts";
export { type ReadOptions, readFails } from "./faults/read.ts";
export { createSolver, type SolverOptions } from "./repair/create-solver.ts";
export { type ExplainOptions, type Explanation, explain } from "./repair/explain/explain.ts";
export { decodeImage } from "./repair/fuse-image/decode.ts";
export { encodeImage } from "./repair/fuse-image/encode-checked.ts";
export { FuseImageError } from "./repair/fuse-image/error.ts";
export { atInsertion, type InsertionOptions } from "./repair/insertions/at-insertion.ts";
export { EarlierResultsError } from "./repair/insertions/earlier-results.ts";
export type { Cell, Repair, Result, Status, Swap } from "./repair/result.ts";
export type { Solver } from "./repair/solver.ts";
export { verify } from "./repair/verify.ts";
export type { CheckOptions, Device, Diagnostic, Files };

/**
 * Every problem in a model, given as text or as a file's bytes, and its device where none of them is an error.
 * `files` serves its imports. A file that holds only modules has no device.
 */
export function check(
  model: string | Uint8Array,
  files?: Files,
  options?: CheckOptions,
): { diagnostics: Diagnostic[]; device: Device | undefined } {
  const { diagnostics, device } = checkText(typeof model === "string" ? model : decodeText(model), files, options);
  return { diagnostics, device };
}
