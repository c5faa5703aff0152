/** How a device falls into smaller problems. `homes` lists, for each spare, the memories that it may sit in. */
import type { Device } from "../device.ts";
import { DisjointSets } from "../disjoint-sets.ts";
import { groupBy } from "../group-by.ts";
import type { Partition, SubProblem } from "./analysis.ts";

type Homes = readonly (readonly number[])[];

export function independentPartitions({ memories, spares, constraints }: Device, homes: Homes): Partition[] {
  const linked = new DisjointSets(memories.length);
  for (const served of homes) for (const memory of served) linked.join(served[0], memory);
  for (const { source, target, named } of constraints) {
    // A spare that is already placed is a constant, and one with nowhere to sit binds nothing.
    const free = [source, target, ...named].filter((spare) => !spares[spare].placed);
    if (free.some((spare) => homes[spare].length === 0)) continue;
    for (const spare of free) linked.join(homes[free[0]][0], homes[spare][0]);
  }
  const usable = [...spares.keys()].filter((spare) => homes[spare].length > 0);
  const sparesIn = groupBy(usable, (spare) => linked.find(homes[spare][0]));
  return linked.sets().map((members) => ({
    memories: members.map((memory) => memories[memory].name),
    spares: (sparesIn.get(members[0]) ?? []).map((spare) => spares[spare].name),
  }));
}

/** Spares join their memories' sub-problems, those that serve the fewest first (Milbourn 2010, section 7.3.1). */
export function hierarchyOf({ memories, spares }: Device, homes: Homes): SubProblem[] {
  const nodes = memories.map(
    ({ name }): SubProblem => ({ level: 0, memory: name, memories: 1, spares: [], children: [] }),
  );
  const linked = new DisjointSets(memories.length);
  /** The highest sub-problem so far of each set of linked memories. */
  const top = [...memories.keys()];
  const byBreadth = groupBy(spares.keys(), (spare) => homes[spare].length);
  byBreadth.delete(0);

  for (const [, peers] of [...byBreadth].sort(([a], [b]) => a - b)) {
    const roots = new Set(peers.flatMap((spare) => homes[spare].map((memory) => linked.find(memory))));
    for (const spare of peers) for (const memory of homes[spare]) linked.join(homes[spare][0], memory);
    for (const [root, joined] of groupBy(roots, (each) => linked.find(each))) {
      if (joined.length === 1) continue;
      const children = joined.sort((a, b) => a - b).map((each) => top[each]);
      const level = 1 + children.reduce((highest, child) => Math.max(highest, nodes[child].level), 0);
      const under = children.reduce((sum, child) => sum + nodes[child].memories, 0);
      top[root] = nodes.push({ level, memories: under, spares: [], children }) - 1;
    }
    for (const spare of peers) nodes[top[linked.find(homes[spare][0])]].spares.push(spares[spare].name);
  }
  return nodes;
}
