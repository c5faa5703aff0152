import { readFile } from "../../edits/source.ts";

export const BANK = `Module Bank {
  Memory M { width: 8; height: 8; };
  Redundancy Cols { width: 1; height: 8; };
  Placement P { source: Cols; target: M; };
};`;

export const DEVICE = `Import "bank.rml";
Memory Main { width: 8; height: 8; };
Redundancy Rows { width: 8; height: 1; count: 2; };
Redundancy Top { width: 8; height: 1; };
Instance B { module: Bank; count: 4; };
`;

/** A document beside bank.rml, and the offset that `‸` marks in it. */
export function marked(written: string) {
  const text = written.replace("‸", "");
  const files = { path: "main.rml", read: (path) => (path === "bank.rml" ? BANK : undefined) };
  return [{ ...readFile(text, files), otherFiles: ["bank.rml"] }, written.indexOf("‸")] as const;
}
