import type { Range } from "../diagnostic.ts";
import type { Operation } from "../edits/operation.ts";
import { referencesIn, referencesToModule } from "../edits/references.ts";
import { ownModule, type ParsedFile, type Source } from "../edits/source.ts";
import type { Definition } from "./definition.ts";

export type Named = Pick<Definition, "target" | "name" | "owner">;

/** The uses of a definition in a text. `file` is the import that declares it, or undefined where the text does. */
export function usesOf({ target, name, owner }: Named, source: ParsedFile, file: string | undefined): Range[] {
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

/** What an operation renames, if anything. */
export function renamedBy(operation: Operation, source: Source): Named | undefined {
  const owner = ownModule(source, source.module);
  const element = operation.type === "rename" ? source.elements.get(operation.element) : undefined;
  const target = operation.type === "rename-module" ? ownModule(source, operation.module) : element;
  return target?.name && { target, name: target.name, owner: element && owner };
}
