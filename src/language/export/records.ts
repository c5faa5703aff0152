import type { Block, Device } from "../../model/device.ts";

/** A device under the language's own property names, with defaults filled in. The JSON export makes this public. */
export interface Records {
  memories: BlockRecord[];
  redundancies: RedundancyRecord[];
  placements: EdgeRecord[];
  constraints: (EdgeRecord & { pairs: string })[];
}

interface BlockRecord {
  name: string;
  origin_row: number;
  origin_col: number;
  width: number;
  height: number;
}

interface RedundancyRecord extends BlockRecord {
  count: number;
  placement: { memory: string; x: number; y: number } | null;
  cost: number;
}

interface EdgeRecord {
  name: string;
  source: string;
  target: string;
  expression: string;
}

function blockRecord({ name, originRow, originCol, width, height }: Block): BlockRecord {
  return { name, origin_row: originRow, origin_col: originCol, width, height };
}

export function recordsOf({ memories, spares, placements, constraints }: Device): Records {
  return {
    memories: memories.map(blockRecord),
    redundancies: spares.map(({ count, placed, cost, ...block }) => ({
      ...blockRecord(block),
      count,
      placement: placed ? { memory: memories[placed.memory].name, x: placed.x, y: placed.y } : null,
      cost,
    })),
    placements: placements.map(({ name, spare, memory, text }) => ({
      name,
      source: spares[spare].name,
      target: memories[memory].name,
      expression: text,
    })),
    constraints: constraints.map(({ name, source, target, text, pairs }) => ({
      name,
      source: spares[source].name,
      target: spares[target].name,
      expression: text,
      pairs,
    })),
  };
}
