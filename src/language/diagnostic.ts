/** Offsets into the text, in UTF-16 units; `to` is exclusive. */
export interface Range {
  from: number;
  to: number;
}

export type Severity = "error" | "warning";

export interface Diagnostic {
  severity: Severity;
  /** Stable across releases; docs/diagnostics.md lists them. */
  code: string;
  message: string;
  range: Range;
  /** Where the range starts, both counted from 1. */
  line: number;
  column: number;
  /** The element that the problem belongs to, by name, and the property within it. */
  element?: string;
  property?: string;
  /** The module that the element is declared in. */
  module?: string;
  /** The imported file that the range, line and column refer to. Absent for the text that was checked. */
  file?: string;
}
