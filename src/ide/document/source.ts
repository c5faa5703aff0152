import { type ParsedFile, readFile, readSource, reread, type Source, within } from "../../language/edits/source.ts";
import type { Files } from "../../language/scope.ts";
import { activeFile, type ModelFile, useWorkspace } from "../workspace/store.ts";
import { useScope } from "./scope.ts";

/** The workspace as the active file's imports see it. */
const files: Files = {
  get path() {
    return activeFile().name;
  },
  read: (path) => useWorkspace.getState().files.find(({ name }) => name === path)?.text,
};

let latest: { fileId?: string; names?: string; module?: string; source: Source } = { source: readSource("") };

/** The active file, parsed once however many panes ask, and outlined within the open module. It is never behind. */
export function currentSource(): Source {
  const { id: fileId, text } = activeFile();
  const { module } = useScope.getState();
  const names = fileNames(useWorkspace.getState());
  let { source } = latest;
  if (fileId !== latest.fileId || names !== latest.names) source = within(readSource(text, files), module);
  else if (text !== source.text) source = reread(source, text, module);
  if (module !== latest.module) source = within(source, module, source);
  latest = { fileId, names, module, source };
  return source;
}

/** Any file of the workspace. It is not outlined, which is most of the cost of a large one. */
export function parsedFile({ name, text }: ModelFile): ParsedFile {
  return readFile(text, { path: name, read: files.read });
}

/** When these change, so may what an import finds. */
function fileNames(workspace: { files: readonly { name: string }[] }): string {
  return workspace.files.map(({ name }) => name).join("\n");
}
