import type { Repair, Result } from "../result.ts";
import type { TracedFault } from "../trace.ts";

export const TRACED_ALGORITHMS = ["branch-and-bound", "must-repair"] as const;
export type TracedAlgorithm = (typeof TRACED_ALGORITHMS)[number];

/** A solution record: its parent's placements and one more. Forced placements are records too, so a die has one tree. */
export interface TraceRecord {
  /** Null for the root, record 0, which places nothing. */
  parent: number | null;
  /** Its index is the next sound copy. A finished repair may number its copies otherwise. */
  repair: Repair | null;
  /** That placement in a few words. */
  label: string;
  /** The stock that the copy comes from; null for the root. */
  stock: number | null;
  forced: boolean;
  cost: number;
  /** The step that made it. */
  step: number;
}

export interface TraceStep {
  kind: "began" | "forced" | "stuck" | "created" | "expanded" | "pruned" | "solved" | "ended";
  record: number;
  sentence: string;
  /** The cell that the step is about. */
  focus?: TracedFault;
}

/** Spares whose copies stand in for each other, and how many sound ones they have. */
export interface Stock {
  name: string;
  count: number;
}

export interface Trace {
  stocks: Stock[];
  records: TraceRecord[];
  /** The last gives the result. */
  steps: TraceStep[];
  /** Steps past the limit are counted and not kept. */
  omitted: number;
  result: Result;
}

/** The records from the root down to this one. */
export function pathTo({ records }: Pick<Trace, "records">, record: number): number[] {
  const path: number[] = [];
  for (let at: number | null = record; at !== null; at = records[at].parent) path.push(at);
  return path.reverse();
}

/** What is placed at a step. */
export function repairsAt(trace: Trace, step: number): Repair[] {
  const { kind, record } = trace.steps[step];
  if (kind === "ended" && trace.result.status === "repaired") return trace.result.repairs;
  return pathTo(trace, record).flatMap((at) => trace.records[at].repair ?? []);
}
