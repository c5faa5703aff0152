import type { Severity } from "./diagnostic.ts";

/** Every diagnostic's code and severity. Codes are public: add to them, and never reuse or rename one. */
export const CODES = {
  syntax: "error",
  "unknown-keyword": "error",
  "invalid-name": "error",
  "duplicate-name": "error",
  "unknown-name": "error",
  "unknown-property": "error",
  "repeated-property": "error",
  "missing-property": "error",
  "invalid-value": "error",
  "out-of-range": "error",
  "limit-exceeded": "error",
  "no-memory": "error",
  "placement-source": "error",
  "placement-target": "error",
  "constraint-on-memory": "error",
  "count-mismatch": "error",
  overlap: "error",
  "spare-too-large": "error",
  "expression-syntax": "error",
  "ambiguous-expression": "error",
  "unknown-variable": "error",
  "type-mismatch": "error",
  "division-by-zero": "error",
  overflow: "error",
  "no-position": "error",
  "illegal-fixed-placement": "error",
  "possible-division-by-zero": "warning",
  "unused-spare": "warning",
  "unrepairable-cells": "warning",
  "impossible-constraint": "warning",
  "idle-constraint": "warning",
  "unused-view-entry": "warning",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof CODES;
