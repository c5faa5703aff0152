import type { Repair } from "./result.ts";

/** A copy gets its index only once the repair is complete. Spares that are alike go by the name of the first. */
export type TracedPlacement = Omit<Repair, "index">;

export type TracedFault = Omit<TracedPlacement, "spare">;

export interface ForcedEvent {
  kind: "forced";
  placement: TracedPlacement;
  /** The open faults under it. */
  faults: number;
  /** Nothing else covers one of those faults, or all else together covers at most `othersCover` of them. */
  reason: { kind: "only cover"; row: number; col: number } | { kind: "too many faults"; othersCover: number };
}

/** A solution record. Each search numbers its own from 0, which is the root. */
export interface CreatedEvent {
  kind: "created";
  record: number;
  /** The record that it extends and what it adds; null for the root. */
  parent: number | null;
  placement: TracedPlacement | null;
  cost: number;
  /** No repair that extends it costs less; null where there is none. */
  bound: number | null;
}

/** Must-repair has shown that no repair exists. */
export interface StuckEvent {
  kind: "stuck";
  /** No spare may sit over this fault, or none is left for a placement over it that is forced. */
  fault: TracedFault;
  reason: "out of reach" | "none left";
}

export type TraceEvent =
  /** Work starts on failing memories that share nothing with the rest. Costs count from here. */
  | { kind: "began"; memories: string[] }
  | StuckEvent
  | ForcedEvent
  | CreatedEvent
  | { kind: "expanded"; record: number; fault: TracedFault }
  | { kind: "pruned"; record: number; reason: "no repair" | "no cheaper" }
  /** The record covers every fault, and is the cheapest so far to do so. */
  | { kind: "solved"; record: number };

export type TraceListener = (event: TraceEvent) => void;
