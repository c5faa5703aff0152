import { writeZip } from "../../../../base/zip/zip.ts";
import { PackageError } from "../../../../codegen/packages/error.ts";
import { checkSize, MANIFEST, type PackageFiles, packageInZip } from "../../../../codegen/packages/files.ts";
import { readManifest } from "../../../../codegen/packages/manifest.ts";
import type { OptionValues } from "../../../../repair/settings.ts";
import { goToPane } from "../../../ui/docks/docks.ts";
import { messageOf } from "../../../ui/message-of.ts";
import { toast } from "../../../ui/toast.tsx";
import { baseName } from "../../../workspace/names.ts";
import { FOLDER, WAY_BACK } from "../../../workspace/served-folder.ts";
import { download, pickFiles } from "../../../workspace/transfer.ts";
import { choiceInForce, useChoice } from "../choice.ts";
import { generator } from "../generator.ts";
import { addPackage, filesOf } from "./stored.ts";

export const AFTER_DELETING = FOLDER ? WAY_BACK : "This cannot be undone. Export the package first to keep a copy.";

const EXAMPLE = import.meta.glob<string>("/examples/packages/first-fit/*", {
  query: "?raw",
  import: "default",
  eager: true,
});

function start(name: string, files: PackageFiles, settings: OptionValues = {}): void {
  const manifest = `${JSON.stringify({ ...JSON.parse(files.get(MANIFEST) ?? "{}"), name }, null, 2)}\n`;
  const folder = addPackage(name, new Map(files).set(MANIFEST, manifest));
  useChoice.setState(({ values }) => ({ folder, values: new Map(values).set(baseName(folder), settings) }));
}

export function startFromExample(name: string): void {
  start(name, new Map(Object.entries(EXAMPLE).map(([path, text]) => [baseName(path), text])));
}

/** Copies the built-in generator that was last chosen, and keeps the values of its options. */
export async function startFromBuiltIn(name: string): Promise<void> {
  const { algorithm, target, values } = choiceInForce();
  start(name, await generator.ask((remote) => remote.builtInPackage(algorithm, target)), values.get(algorithm));
}

export function exportPackage(folder: string): void {
  const name = baseName(folder);
  const zip = writeZip(Array.from(filesOf(folder), ([path, text]) => ({ name: `${name}/${path}`, text })));
  download(`${name}.zip`, zip, "application/zip");
}

export function placeOf({ file, line }: { file?: string; line?: number }): string {
  return line === undefined ? (file ?? "") : `${file}:${line}`;
}

/** Unfinished work comes in too, so that its manifest can be mended here. */
function nameOf(files: PackageFiles): string {
  try {
    return readManifest(files).name;
  } catch (error) {
    if (!files.has(MANIFEST)) throw error;
    return "unfinished";
  }
}

export async function importPackages(): Promise<void> {
  for (const zip of await pickFiles(".zip")) {
    try {
      checkSize(1, zip.size);
      const files = packageInZip(new Uint8Array(await zip.arrayBuffer()));
      useChoice.setState({ folder: addPackage(nameOf(files), files) });
      goToPane("generate");
    } catch (error) {
      const place = error instanceof PackageError && error.file ? `${placeOf(error)}: ` : "";
      toast(`Cannot import ${zip.name}. ${place}${messageOf(error)}`);
    }
  }
}
