import { writtenValue } from "../edits/outline.ts";
import type { ParsedFile } from "../edits/source.ts";
import type { ElementKind } from "../schema.ts";
import type { FoundModule } from "../scope.ts";
import type { Body, Declaration } from "../syntax.ts";

/** What every service works on: a parsed text, which may be broken, among other files. */
export interface Document extends ParsedFile {
  /** The files that it could import. */
  otherFiles: readonly string[];
}

export function memberOf(body: Body | undefined, name: string): Declaration | undefined {
  return body?.declarations.find((declaration) => declaration.name?.text === name);
}

export function moduleOf(document: Document, instance: Declaration | undefined): FoundModule | undefined {
  return instance?.kind === "Instance" ? document.modules().get(writtenValue(instance, "module")) : undefined;
}

/** How a path goes into an instance: `B.`, or `B[*].` where it has a count. */
export function stepInto(instance: Declaration, indices: "*" | "0"): string {
  return `${instance.name?.text}${writtenValue(instance, "count") === "" ? "" : `[${indices}]`}.`;
}

/** A path to each element of a kind, the body's own first. Each module is entered once, so cycles end. */
export function* pathsTo(document: Document, body: Body, kind: ElementKind): Generator<string> {
  const prefixes = new Map([[body, ""]]);
  for (const [{ declarations }, prefix] of prefixes) {
    for (const declaration of declarations) {
      if (!declaration.name) continue;
      if (declaration.kind === kind) yield prefix + declaration.name.text;
      const inner = moduleOf(document, declaration)?.module;
      if (inner && !prefixes.has(inner)) prefixes.set(inner, prefix + stepInto(declaration, "*"));
    }
  }
}
