import { pathTo, type Trace } from "./trace-data.ts";

export type RecordState = "unborn" | "waiting" | "forced" | "expanded" | "pruned" | "solved" | "chosen";

/** What has become of each record by a step. `chosen` marks the way to the result, at the last step. */
export function statesAt(trace: Trace, step: number): RecordState[] {
  const states = trace.records.map(({ forced, parent, step: born }): RecordState => {
    if (born > step) return "unborn";
    if (parent === null) return "expanded";
    return forced ? "forced" : "waiting";
  });
  for (const { kind, record } of trace.steps.slice(0, step + 1)) {
    if (kind === "expanded" || kind === "pruned" || kind === "solved") states[record] = kind;
    if (kind === "stuck") states[record] = "pruned";
    if (kind === "ended" && trace.result.status === "repaired" && trace.omitted === 0) {
      for (const on of pathTo(trace, record)) states[on] = "chosen";
    }
  }
  return states;
}

/** A place for each record: its depth, and a lane. A first child keeps its parent's lane, so the tree grows from a corner. */
export function layOutTree({ records }: Trace): { depth: number; lane: number }[] {
  const lanes = records.map(() => 0);
  for (let record = records.length - 1; record >= 0; record--) {
    lanes[record] ||= 1;
    const { parent } = records[record];
    if (parent !== null) lanes[parent] += lanes[record];
  }
  const places: { depth: number; lane: number }[] = [];
  const nextLane: number[] = [];
  for (const [record, { parent }] of records.entries()) {
    places.push(parent === null ? { depth: 0, lane: 0 } : { depth: places[parent].depth + 1, lane: nextLane[parent] });
    nextLane.push(places[record].lane);
    if (parent !== null) nextLane[parent] += lanes[record];
  }
  return places;
}
