import type { Analysis } from "../../model/analysis/analysis.ts";
import type { Device } from "../../model/device.ts";

/** The analysis refers to blocks by name; templates index tables, so they get numbers. */
function indexerOf(blocks: readonly { name: string }[]): (name: string) => number | undefined {
  const indices = new Map(blocks.map(({ name }, index) => [name, index]));
  return (name) => indices.get(name);
}

export function regionsOf(device: Device, { regions }: Analysis): object[] {
  const [memoryAt, spareAt] = [device.memories, device.spares].map(indexerOf);
  return regions.map(({ memory, spares, cells, shape }, index) => {
    return { index, memory: memoryAt(memory), spares: spares.map(spareAt), cells, shape };
  });
}

export function partitionsOf(device: Device, { partitions }: Analysis): object[] {
  const [memoryAt, spareAt] = [device.memories, device.spares].map(indexerOf);
  return partitions.map(({ memories, spares }, index) => {
    return { index, memories: memories.map(memoryAt), spares: spares.map(spareAt) };
  });
}
