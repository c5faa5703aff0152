/** The uses of a name across the workspace. */
import type { Range } from "../../language/diagnostic.ts";
import type { Operation } from "../../language/edits/operation.ts";
import type { Source } from "../../language/edits/source.ts";
import type { TextEdit } from "../../language/edits/text-edit.ts";
import { mendFor, type Named, usesOf } from "../../language/services/references.ts";
import { isModel } from "../workspace/names.ts";
import { editFiles, type ModelFile, useWorkspace } from "../workspace/store.ts";
import { parsedFile } from "./source.ts";

export function usesIn(file: ModelFile, named: Named, home: ModelFile): Range[] {
  if (!file.text.includes(named.name.text)) return [];
  return usesOf(named, parsedFile(file), file === home ? undefined : home.name);
}

/** Makes an operation's edits to `home`, and keeps the files that import it whole, all as one undo step. */
export function editWithImporters(home: ModelFile, source: Source, operation: Operation, edits: TextEdit[]): void {
  const changes = new Map([[home.id, edits]]);
  const mend = mendFor(operation, source);
  for (const file of useWorkspace.getState().files) {
    if (mend && file !== home && isModel(file) && /import/i.test(file.text))
      changes.set(file.id, mend(parsedFile(file)));
  }
  editFiles(changes);
}
