import type { Keyword } from "../schema.ts";

/** What each keyword declares, and how one starts. In a snippet `$1` or `$1=text` marks a stop for the Tab key. */
export const KEYWORD_HELP: Record<Keyword, { summary: string; snippet: string }> = {
  Import: { summary: "Makes the modules of another file available", snippet: 'Import "$1";' },
  Module: { summary: "A part of a device that instances copy", snippet: "Module $1=Bank {\n\t$2\n};" },
  Parameter: {
    summary: "A number that properties and expressions can read",
    snippet: "Parameter $1=size { value: $2=1024; };",
  },
  Memory: { summary: "An array of cells to repair", snippet: "Memory $1=NAME { width: $2=1024; height: $3=1024; };" },
  Redundancy: {
    summary: "Identical spare blocks, each used at most once",
    snippet: "Redundancy $1=NAME { width: $2=1024; height: $3=1; count: $4=4; };",
  },
  Instance: { summary: "Numbered copies of a module", snippet: "Instance $1=NAME { module: $2; count: $3=2; };" },
  Placement: {
    summary: "Lets a redundancy repair a memory",
    snippet: "Placement $1=NAME { source: $2; target: $3; };",
  },
  Constraint: {
    summary: "Restricts where two spares may sit together",
    snippet: 'Constraint $1=NAME { source: $2; target: $3; expression: "$4"; };',
  },
  Limit: {
    summary: "Caps how many copies of some spares are placed",
    snippet: "Limit $1=NAME { of: $2; max: $3=4; };",
  },
  Fuses: {
    summary: "The fuse word that holds each placed copy of some spares",
    snippet: 'Fuses $1=NAME { of: $2; word: "1, $3"; };',
  },
  View: { summary: "Positions in the diagram; no meaning for the device", snippet: "View {\n\t$1\n};" },
};
