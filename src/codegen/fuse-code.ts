/** The C for fuse images: a chapter of `repair.c` in a package that asks for it, and else `fuses.c` beside it. */
import type { Device } from "../model/device.ts";
import { fuseFiles } from "./built-ins.ts";
import { fuseTablesOf } from "./fuse-tables.ts";
import { CHAPTERS } from "./packages/chapters.ts";
import type { PackageFiles } from "./packages/files.ts";
import type { Manifest } from "./packages/manifest.ts";
import { UNLIMITED } from "./packages/meter.ts";
import { type GeneratedFile, renderPackage } from "./packages/render.ts";
import { withPrefix } from "./prefix.ts";

const ASKS_FOR_CHAPTER = `${CHAPTERS}fuses.h.liquid`;
const HEAD = /^[\s\S]*?#include "repair\.h"\n/;

interface FuseCode {
  chapters: [path: string, text: string][];
  beside: GeneratedFile[];
}

export function fuseCodeFor(device: Device, files: PackageFiles, manifest: Manifest, prefix: string): FuseCode {
  const hasSolverInC = manifest.target === "c" && (manifest.driver || manifest.plan !== undefined);
  if (!device.fuses || !hasSolverInC) return { chapters: [], beside: [] };
  const outputs = renderPackage(withPrefix(fuseFiles(), prefix, "c"), fuseTablesOf(device), UNLIMITED);
  const joined = outputs.filter(({ path }) => path === "fuses.c" && !manifest.driver && files.has(ASKS_FOR_CHAPTER));
  return {
    chapters: joined.map(({ text }) => [`${CHAPTERS}fuse_images.h`, text.replace(HEAD, "")]),
    beside: outputs.filter((output) => !joined.includes(output)),
  };
}
