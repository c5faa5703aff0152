import type { Device } from "../../model/device.ts";
import type { FailMap } from "../die.ts";
import { type Cell, type Census, censusOf } from "./census.ts";
import type { Histogram } from "./count-fit.ts";
import { memoryCells } from "./defects.ts";

/** The censuses of a whole lot, summed. */
export interface Survey extends Omit<Census, "defects"> {
  dies: number;
  kinds: Map<Census["defects"][number], number>;
  perDie: Histogram;
  perBlock: Histogram;
  /** The log-likelihood that defects which fall by area hit the memories that they did. */
  byArea: number;
  inSpares: boolean;
}

export function surveyOf(device: Device, dies: Iterable<FailMap>): Survey {
  const { memories } = device;
  const cells = memoryCells(device);
  const survey: Survey = {
    dies: 0,
    kinds: new Map(),
    perDie: new Map(),
    perBlock: new Map(),
    byArea: 0,
    inSpares: false,
    lines: [0, 0],
    lineCells: 0,
    looseCells: 0,
    clusterCells: 0,
  };
  for (const fails of dies) {
    let [defects, clean] = [0, memories.length];
    for (const [block, failures] of byBlock(fails)) {
      const memory = memories[block];
      if (!memory) {
        survey.inSpares = true;
        continue;
      }
      const census = censusOf(memory, failures);
      for (const kind of census.defects) raise(survey.kinds, kind);
      for (const axis of [0, 1]) survey.lines[axis] += census.lines[axis];
      for (const key of ["lineCells", "looseCells", "clusterCells"] as const) survey[key] += census[key];
      raise(survey.perBlock, census.defects.length);
      survey.byArea += census.defects.length * Math.log((memory.width * memory.height) / cells);
      defects += census.defects.length;
      clean--;
    }
    raise(survey.perBlock, 0, clean);
    raise(survey.perDie, defects);
    survey.dies++;
  }
  return survey;
}

function byBlock(fails: FailMap): Map<number, Cell[]> {
  const blocks = new Map<number, Cell[]>();
  for (let at = 0; at < fails.length; at += 3) {
    const cells = blocks.get(fails[at]) ?? [];
    cells.push([fails[at + 1], fails[at + 2]]);
    blocks.set(fails[at], cells);
  }
  return blocks;
}

function raise<Key>(counts: Map<Key, number>, key: Key, by = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + by);
}
