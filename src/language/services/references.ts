import type { Range } from "../diagnostic.ts";
import { type Definition, definitionAt } from "./definition.ts";
import type { Document } from "./document.ts";

/**
 * Every name in a document that leads to a definition, which may lie in a file that it imports.
 * `file` is that file, or undefined for the document itself; then the declaration is among the results.
 */
export function usesOf({ name }: Definition, document: Document, file: string | undefined): Range[] {
  const words = document.text.matchAll(/\w+/g);
  return [...words].flatMap(({ 0: word, index }) => {
    const found = word.startsWith(name.text) ? definitionAt(document, index) : undefined;
    return found && found.file === file && found.name.range.from === name.range.from ? found.use : [];
  });
}
