import { languages } from "monaco-editor/editor";
import type { Completion } from "../../../language/services/completion.ts";
import type { OutlineEntry } from "../../../language/services/outline.ts";

/** Monaco has a fixed set of icons. The theme gives these the colours of the diagram. */
const ICONS = {
  Memory: "Struct",
  Redundancy: "Field",
  Placement: "Interface",
  Constraint: "Operator",
  Instance: "Class",
  Parameter: "Variable",
  Limit: "Event",
  Fuses: "Enum",
  Module: "Module",
  keyword: "Keyword",
  property: "Property",
  variable: "Variable",
  choice: "Constant",
  file: "File",
} as const;

export function completionIcon(kind: Completion["kind"]): languages.CompletionItemKind {
  return languages.CompletionItemKind[ICONS[kind]];
}

export function symbolIcon(kind: OutlineEntry["kind"]): languages.SymbolKind {
  return languages.SymbolKind[ICONS[kind]];
}
