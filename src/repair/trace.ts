import type { Repair } from "./result.ts";

/** A copy gets its index only once the repair is complete. Spares that are alike go by the name of the first. */
export type TracedPlacement = Omit<Repair, "index">;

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
  used: { spare: string; count: number }[];
}

export type TraceEvent =
  | ForcedEvent
  | CreatedEvent
  | { kind: "expanded"; record: number; fault: { memory: string; row: number; col: number } }
  | { kind: "pruned"; record: number; reason: "no repair" | "no cheaper" }
  /** The record covers every fault, and is the cheapest so far to do so. */
  | { kind: "solved"; record: number };

export type TraceListener = (event: TraceEvent) => void;
