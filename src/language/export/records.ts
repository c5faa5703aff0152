import { type Block, type Device, edgesOf } from "../../model/device.ts";

/** A device under the language's own property names, with defaults filled in. The JSON export makes this public. */
export interface Records {
  memories: MemoryRecord[];
  redundancies: RedundancyRecord[];
  placements: (EdgeRecord & { shape?: string })[];
  constraints: (EdgeRecord & { pairs: string })[];
  /** Left out where there are none, as is the `per` of a limit without one. */
  limits?: { name: string; of: string[]; max: number; per?: string }[];
  /** Left out where there are none. `unused` is 0s and 1s. One with `slots` is among the limits too. */
  fuses?: { name: string; of: string[]; word: string; unused: string; at: number; slots?: number }[];
}

interface BlockRecord {
  name: string;
  origin_row: number;
  origin_col: number;
  width: number;
  height: number;
}

/** The ECC properties are left out of a memory without ECC, and `ecc_cap` where there is no cap. */
interface MemoryRecord extends BlockRecord {
  ecc_word?: number;
  ecc_interleave?: number;
  ecc_corrects?: number;
  ecc_cap?: number;
}

interface RedundancyRecord extends BlockRecord {
  count: number;
  placement: { memory: string; x: number; y: number } | null;
  cost: number;
  shapes?: readonly string[];
  overrides?: string[];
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

export function recordsOf({ memories, spares, placements, constraints, limits, fuses }: Device): Records {
  return {
    memories: memories.map(({ ecc, ...block }) => ({
      ...blockRecord(block),
      ...(ecc && { ecc_word: ecc.word, ecc_interleave: ecc.interleave, ecc_corrects: ecc.corrects }),
      ...(ecc?.cap !== undefined && { ecc_cap: ecc.cap }),
    })),
    redundancies: spares.map(({ count, placed, cost, shapes, overrides, ...block }) => ({
      ...blockRecord(block),
      count,
      placement: placed ? { memory: memories[placed.memory].name, x: placed.x, y: placed.y } : null,
      cost,
      ...(shapes && { shapes }),
      ...(overrides && { overrides: overrides.map((spare) => spares[spare].name) }),
    })),
    placements: edgesOf(placements).map(([{ name, spare, memory, text, shape }, another]) => ({
      name,
      source: spares[spare].name,
      target: memories[memory].name,
      expression: text,
      ...(shape && another === undefined && { shape: shape.name }),
    })),
    constraints: constraints.map(({ name, source, target, text, pairs }) => ({
      name,
      source: spares[source].name,
      target: spares[target].name,
      expression: text,
      pairs,
    })),
    ...(limits && {
      limits: limits.map(({ name, of, max, text }) => ({
        name,
        of: of.map((spare) => spares[spare].name),
        max,
        ...(text !== "" && { per: text }),
      })),
    }),
    ...(fuses && {
      fuses: fuses.map(({ name, of, text, unused, at, slots }) => ({
        name,
        of: of.map((spare) => spares[spare].name),
        word: text,
        unused,
        at,
        ...(slots && { slots }),
      })),
    }),
  };
}
