import type { CreatedEvent, TracedPlacement } from "../trace.ts";
import type { PartialRepair } from "./partial-repair.ts";

export function describePlacement({ candidates }: PartialRepair, candidate: number): TracedPlacement {
  const { memories, spares } = candidates.plan.device;
  const { memory, x, y } = candidates.options;
  const spare = spares[candidates.options.spareOf(candidate)].name;
  return { spare, memory: memories[memory[candidate]].name, row: y[candidate], col: x[candidate] };
}

export function describeFault({ candidates }: PartialRepair, fault: number): Omit<TracedPlacement, "spare"> {
  const { a: memory, b: row, c: col } = candidates.sites.faults;
  return { memory: candidates.plan.device.memories[memory[fault]].name, row: row[fault], col: col[fault] };
}

export function describeUse(repair: PartialRepair): CreatedEvent["used"] {
  const counts = new Map<string, number>();
  for (const candidate of repair.placed.subarray(0, repair.placedCount)) {
    const { spare } = describePlacement(repair, candidate);
    counts.set(spare, (counts.get(spare) ?? 0) + 1);
  }
  return Array.from(counts, ([spare, count]) => ({ spare, count }));
}
