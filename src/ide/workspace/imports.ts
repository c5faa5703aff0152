import type { TextEdit } from "../../language/edits/text-edit.ts";
import { parse } from "../../language/parse.ts";
import { resolveImport } from "../../language/scope.ts";
import type { Token } from "../../language/syntax.ts";
import { isModel, type NamedText } from "./names.ts";

function importPaths(file: NamedText): Token[] {
  if (!isModel(file) || !/import/i.test(file.text)) return [];
  return parse(file.text).syntax.imports.flatMap(({ path }) => path ?? []);
}

/** The names of the files that a file imports directly. */
export function importsOf(file: NamedText): string[] {
  return importPaths(file).map(({ text }) => resolveImport(file.name, text));
}

/** A file, then all that it imports, directly or not. */
export function withImports<File extends NamedText>(root: File, files: readonly File[]): File[] {
  const reached = new Set([root]);
  for (const file of reached) {
    const names = importsOf(file);
    for (const other of files) if (names.includes(other.name)) reached.add(other);
  }
  return [...reached];
}

function relativePath(importer: string, target: string): string {
  const folders = importer.split("/").slice(0, -1);
  const parts = target.split("/");
  let shared = 0;
  while (shared < Math.min(folders.length, parts.length - 1) && folders[shared] === parts[shared]) shared++;
  return "../".repeat(folders.length - shared) + parts.slice(shared).join("/");
}

/** Keeps a file's imports on the same files when those, or the file itself, move from old names to new. */
export function importEdits(file: NamedText, moves: ReadonlyMap<string, string>): TextEdit[] {
  const importer = moves.get(file.name) ?? file.name;
  return importPaths(file).flatMap(({ text, range }) => {
    const old = resolveImport(file.name, text);
    const target = moves.get(old) ?? old;
    return resolveImport(importer, text) === target ? [] : { ...range, insert: `"${relativePath(importer, target)}"` };
  });
}
