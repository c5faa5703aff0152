import type { Device } from "../../model/device.ts";
import { DisjointSets } from "../../model/disjoint-sets.ts";
import { type Rule, sparesOf } from "./rules.ts";

/** The memories, grouped so that no choice in one group limits a choice in another. */
export function partitionsOf(device: Device, rules: readonly Rule[]): number[][] {
  const memoryCount = device.memories.length;
  const isFree = (spare: number): boolean => !device.spares[spare].placed;
  const linked = new DisjointSets(memoryCount + device.spares.length);
  for (const { spare, memory } of device.placements) if (isFree(spare)) linked.join(memory, memoryCount + spare);
  for (const rule of rules) {
    const [first, ...others] = sparesOf(rule).filter(isFree);
    for (const other of others) linked.join(memoryCount + first, memoryCount + other);
  }
  return linked.sets(memoryCount);
}
