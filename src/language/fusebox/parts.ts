/** The elements that the fusebox looks at: those of the open body, and those inside its instances. */
import { countOf, moduleBodyOf, widthOf } from "../edits/ends.ts";
import { elementsOf, writtenValue } from "../edits/outline.ts";
import type { Source } from "../edits/source.ts";
import { parsePath, printPath } from "../path.ts";
import type { Body, Declaration } from "../syntax.ts";

export interface Part {
  /** A reference to every copy of it, such as `B[*].M`. */
  name: string;
  /** What the references in its own body start with, seen from the open one. */
  prefix: string;
  declaration: Declaration;
  /** How many elements of the flat device it stands for. */
  blocks: number;
  /** The module that declares it; absent for the open body's own. */
  module?: string;
}

/** Modules inside modules multiply. Those past this many are reached by opening them. */
const MOST_BODIES = 100;

export function partsOf(source: Source): Part[] {
  const parts: Part[] = [];
  const queue: (Omit<Part, "name" | "declaration"> & { chain: Body[] })[] = [
    { prefix: "", blocks: 1, chain: [source.body] },
  ];
  for (const { chain, ...within } of queue) {
    for (const [name, declaration] of elementsOf(chain[0])) {
      parts.push({ ...within, name: within.prefix + name, declaration });
      const body = moduleBodyOf(source, declaration);
      if (!body || chain.includes(body) || queue.length > MOST_BODIES) continue;
      const [prefix, blocks] = [`${within.prefix}${name}[*].`, within.blocks * countOf(declaration)];
      queue.push({ prefix, blocks, module: writtenValue(declaration, "module"), chain: [body, ...chain] });
    }
  }
  return parts;
}

/** The part that one end of an edge names, and whether it means all of its copies. */
export function endOf(source: Source, edge: Part, key: "source" | "target"): { name: string; isWhole: boolean } {
  const written = edge.prefix + writtenValue(edge.declaration, key);
  const steps = written.includes(".") ? parsePath(written) : undefined;
  if (!steps) return { name: written, isWhole: true };
  const name = printPath(steps.map(({ name }, at) => (at < steps.length - 1 ? { name, indices: "*" } : { name })));
  return { name, isWhole: widthOf(source, written) === widthOf(source, name) };
}
