import type { Diagnostic } from "../diagnostic.ts";
import { parse } from "../parse.ts";
import type { Declaration, Syntax } from "../syntax.ts";
import { type Outline, outlineOf } from "./outline.ts";

/** A text and all that can be read from it without checking it. */
export interface Source extends Outline {
  text: string;
  syntax: Syntax;
  syntaxErrors: readonly Diagnostic[];
}

export function readSource(text: string): Source {
  const { syntax, diagnostics } = parse(text);
  return { text, syntax, syntaxErrors: diagnostics, ...outlineOf(syntax) };
}

/** An operation cannot be carried out. The message is for the user. */
export class Refusal extends Error {}

export function elementOf(source: Source, name: string): Declaration {
  const declaration = source.elements.get(name);
  if (!declaration) throw new Refusal(`The model has no ${name}.`);
  return declaration;
}
