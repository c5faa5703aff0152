import type { Range } from "../diagnostic.ts";
import type { Operation } from "../edits/operation.ts";
import { referencesIn, referencesToModule } from "../edits/references.ts";
import type { Source } from "../edits/source.ts";
import type { Definition } from "./definition.ts";

/** The uses of a definition in a text. `file` is the import that declares it, or undefined where the text does. */
export function usesOf({ target, name, owner }: Definition, source: Source, file: string | undefined): Range[] {
  const module = "kind" in target ? owner?.name?.text : name.text;
  const found = module === undefined ? undefined : source.modules().get(module);
  if (found?.file !== file) return [];
  const uses =
    "kind" in target
      ? referencesIn(source).filter((use) => use.name === name.text && use.module === module)
      : referencesToModule(source, name.text);
  return uses.map(({ range }) => range);
}

/** The operation that renames a definition, within its own module and file. */
export function renaming({ target, name }: Definition, to: string): Operation {
  return "kind" in target
    ? { type: "rename", element: name.text, to }
    : { type: "rename-module", module: name.text, to };
}
