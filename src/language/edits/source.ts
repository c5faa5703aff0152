import type { Diagnostic } from "../diagnostic.ts";
import { parse } from "../parse.ts";
import { type Files, type FoundModule, modulesInScope } from "../scope.ts";
import type { Declaration, Module, Syntax } from "../syntax.ts";
import { type Outline, outlineOf } from "./outline.ts";

export interface ParsedFile {
  text: string;
  syntax: Syntax;
  syntaxErrors: readonly Diagnostic[];
  files?: Files;
  /** The modules that the file can name. Imports are read at the first call. */
  modules(): ReadonlyMap<string, FoundModule>;
}

/** A text and all that can be read from it without checking it, outlined at its top level or within one module. */
export interface Source extends ParsedFile, Outline {
  /** The module that is outlined, and within which operations apply. */
  module?: string;
}

export function readFile(text: string, files?: Files): ParsedFile {
  const { syntax, diagnostics } = parse(text);
  let modules: ReadonlyMap<string, FoundModule> | undefined;
  return { text, syntax, syntaxErrors: diagnostics, files, modules: () => (modules ??= modulesInScope(syntax, files)) };
}

export function ownModule({ syntax }: ParsedFile, name: string | undefined): Module | undefined {
  return name === undefined ? undefined : syntax.modules.find((module) => module.name?.text === name);
}

/** The same text, outlined within one of its modules, or at the top level where it has none of that name. */
export function within(file: ParsedFile, name: string | undefined, earlier?: Source): Source {
  const body = ownModule(file, name);
  const module = body && name;
  return { ...file, module, ...outlineOf(body ?? file.syntax, earlier?.module === module ? earlier : undefined) };
}

export function readSource(text: string, files?: Files): Source {
  return within(readFile(text, files), undefined);
}

/** A later text of the same file. A block whose name is being retyped keeps its position. */
export function reread(earlier: Source, text: string, module = earlier.module): Source {
  return within(readFile(text, earlier.files), module, earlier);
}

/** An operation cannot be carried out. The message is for the user. */
export class Refusal extends Error {}

export const BROKEN_TEXT = "Mend the syntax error in the text first.";

export function elementOf(source: Source, name: string): Declaration {
  const declaration = source.elements.get(name);
  if (!declaration) throw new Refusal(`${source.module ?? "The model"} has no ${name}.`);
  return declaration;
}
