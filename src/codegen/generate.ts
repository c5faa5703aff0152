import type { Device } from "../model/device.ts";
import { featureRefusal } from "../model/features.ts";
import { refusalOf } from "../repair/create-solver.ts";
import { type OptionValues, resolveOptions } from "../repair/settings.ts";
import { builtInPackage, builtInSolverOf, withDriver } from "./built-ins.ts";
import { contextOf } from "./context/context.ts";
import { fuseCodeFor } from "./fuse-code.ts";
import { PackageError } from "./packages/error.ts";
import { checkFiles, type PackageFiles } from "./packages/files.ts";
import { readManifest } from "./packages/manifest.ts";
import { type Allowance, allowanceFor, UNLIMITED } from "./packages/meter.ts";
import { type GeneratedFile, renderPackage } from "./packages/render.ts";
import { DEFAULT_PREFIX, prefixProblem, withPrefix } from "./prefix.ts";
import { stackBytes } from "./stack-size.ts";
import { withStamp } from "./stamp.ts";
import { hasAlgorithm, targetNamed } from "./targets.ts";
import { workspaceMacros } from "./workspace-size.ts";

export type { GeneratedFile };

export interface GenerateOptions {
  /** `exact` by default. Targets that only describe the device pass it over. */
  algorithm?: string;
  /** `c` by default. */
  target?: string;
  /** A package's texts by path. It takes the place of the algorithm and the target. */
  package?: ReadonlyMap<string, string>;
  /** Values for the options of the algorithm or the package, by name. */
  options?: OptionValues;
  /** What public names in C start with, in place of `respare`. For the targets `c` and `config-h`. */
  prefix?: string;
}

/** The same device and options always give the same bytes. */
export function generate(device: Device, given: GenerateOptions = {}): GeneratedFile[] {
  const { algorithm = "exact", target = "c" } = given;
  if (given.package) return run(given.package, device, given, allowanceFor(device));
  const files = builtInPackage(algorithm, target);
  const refusal = hasAlgorithm(target) && refusalOf(algorithm, device);
  if (refusal) throw new RangeError(refusal);
  return run(files, device, given, UNLIMITED);
}

function run(files: PackageFiles, device: Device, given: GenerateOptions, limit: Allowance): GeneratedFile[] {
  checkFiles(files);
  const manifest = readManifest(files);
  const refusal =
    featureRefusal(`The package ${manifest.name}`, manifest.accepts, device) ??
    featureRefusal(`The target ${manifest.target}`, targetNamed(manifest.target).accepts, device);
  if (refusal) throw new PackageError(refusal);
  const { prefix = DEFAULT_PREFIX, options } = given;
  const problem = prefixProblem(prefix, manifest.target);
  if (problem) throw new PackageError(problem);
  const values = resolveOptions(manifest.options, options);
  const solver = manifest.target === "c" && builtInSolverOf(files);
  const needs = solver
    ? { workspace: workspaceMacros(device, solver, values, prefix), stack: stackBytes(device, solver) }
    : null;
  const context = contextOf(device, manifest, values, needs);
  const sources = withPrefix(manifest.driver ? withDriver(files) : files, prefix, manifest.target);
  const { chapters, beside } = fuseCodeFor(device, files, manifest, prefix);
  const rendered = renderPackage(new Map([...chapters, ...sources]), context, limit);
  const outputs = withStamp(rendered, [manifest.name, values]);
  const added = beside.filter(({ path }) => !outputs.some((own) => own.path.toLowerCase() === path));
  return [...outputs, ...added].sort((a, b) => (a.path < b.path ? -1 : 1));
}
