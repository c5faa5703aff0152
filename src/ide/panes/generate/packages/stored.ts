/** A package is any folder of the workspace with a manifest, so it is saved, zipped and dropped as other files are. */
import { MANIFEST, type PackageFiles } from "../../../../codegen/packages/files.ts";
import { firstRevision } from "../../../workspace/history.ts";
import { newFile, setFiles, useWorkspace } from "../../../workspace/store.ts";

export function packageFolders(): string[] {
  return useWorkspace
    .getState()
    .files.flatMap(({ name }) => (name.endsWith(`/${MANIFEST}`) ? name.slice(0, -MANIFEST.length - 1) : []))
    .sort();
}

export function filesOf(folder: string): PackageFiles {
  const inside = useWorkspace.getState().files.filter(({ name }) => name.startsWith(`${folder}/`));
  return new Map(inside.map(({ name, text }) => [name.slice(folder.length + 1), text]));
}

/** Gives the new package's folder. Nothing is replaced: a name in use gets a number. */
export function addPackage(name: string, sources: PackageFiles): string {
  const { files } = useWorkspace.getState();
  const taken = (folder: string): boolean =>
    files.some((file) => `${file.name}/`.toLowerCase().startsWith(`${folder}/`.toLowerCase()));
  let folder = `packages/${name}`;
  for (let n = 2; taken(folder); n++) folder = `packages/${name}-${n}`;
  setFiles([...files, ...Array.from(sources, ([path, text]) => newFile({ name: `${folder}/${path}`, text }))]);
  return folder;
}

export function writeFile(name: string, text: string): void {
  const { files } = useWorkspace.getState();
  const old = files.find((file) => file.name === name);
  if (!old) setFiles([...files, newFile({ name, text })]);
  else if (old.text !== text) setFiles(files.with(files.indexOf(old), { ...old, ...firstRevision(text) }));
}

/** Removes a file, or a folder with all that is in it. */
export function remove(path: string): void {
  setFiles(useWorkspace.getState().files.filter(({ name }) => !`${name}/`.startsWith(`${path}/`)));
}
