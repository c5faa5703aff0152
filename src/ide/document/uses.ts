/** The uses of a name across the workspace. */
import type { Range } from "../../language/diagnostic.ts";
import type { TextEdit } from "../../language/edits/text-edit.ts";
import { type Named, usesOf } from "../../language/services/references.ts";
import { type ModelFile, useWorkspace } from "../workspace/store.ts";
import { parsedFile } from "./source.ts";

export function usesIn(file: ModelFile, named: Named, home: ModelFile): Range[] {
  if (!file.text.includes(named.name.text)) return [];
  return usesOf(named, parsedFile(file), file === home ? undefined : home.name);
}

/** What a rename in `home` changes in the files that import it. Ask before `home` changes. */
export function renameInImporters(named: Named, home: ModelFile, to: string): { file: ModelFile; edits: TextEdit[] }[] {
  const others = useWorkspace.getState().files.filter((file) => file !== home && file.name.endsWith(".rml"));
  return others
    .map((file) => ({ file, edits: usesIn(file, named, home).map((use) => ({ ...use, insert: to })) }))
    .filter(({ edits }) => edits.length > 0);
}
