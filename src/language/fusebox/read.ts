import type { Size } from "../../model/device.ts";
import { LIMITS } from "../../model/limits.ts";
import { writtenValue } from "../edits/outline.ts";
import type { Source } from "../edits/source.ts";
import { type Declaration, integerOf } from "../syntax.ts";
import { addressBits, FREE, type Pattern, without } from "./addresses.ts";
import { addShare, type Fusebox, type FusedSpare, type Share } from "./fusebox.ts";
import { type Axis, readFixedBits, readSharedBits } from "./terms.ts";

interface Edge {
  name: string;
  /** The conditions that are not about fuse bits. They are kept as they are. */
  rest: string[];
}

/** A fusebox as the text has it, with the edges that say so. */
export interface Reading extends Fusebox {
  placements: readonly (Edge & { spare: string; target: string; fixed: Pattern })[];
  constraints: readonly (Edge & Share)[];
  /** The memories that a spare could be placed in, as references. */
  homesFor(spare: string): string[];
}

function sizeOf(declaration: Declaration): Size {
  const [width, height] = ["width", "height"].map((key) => integerOf(writtenValue(declaration, key)) ?? 0);
  return { width, height };
}

function common(a: Pattern, b: Pattern): Pattern {
  return without(a, ~b.mask | (a.value ^ b.value));
}

/** `nested` gives the memories inside instances, by a reference to every copy of each, such as `B[*].M`. */
export function readFusebox(source: Source, axis: Axis, nested: ReadonlyMap<string, Size> = new Map()): Reading {
  const ofKind = (kind: string): [string, Declaration][] => [...source.elements].filter(([, it]) => it.kind === kind);
  const side = axis === "x" ? "width" : "height";
  const memories = new Map([...ofKind("Memory").map(([name, it]) => [name, sizeOf(it)] as const), ...nested]);
  const unindexed = (reference: string): string => reference.replace(/\[[^\]]*\]|\s/g, "");
  const sides = new Map([...memories].map(([reference, size]) => [unindexed(reference), size[side]]));
  const homesFor = (spare: string): string[] => {
    const { width, height } = sizeOf(source.elements.get(spare) as Declaration);
    return [...memories].filter(([, size]) => size.width >= width && size.height >= height).map(([name]) => name);
  };

  const edgesFrom = new Map<string, { name: string; target: string; expression: string }[]>();
  for (const [name, edge] of ofKind("Placement")) {
    const [spare, target, expression] = ["source", "target", "expression"].map((key) => writtenValue(edge, key));
    edgesFrom.set(spare, [...(edgesFrom.get(spare) ?? []), { name, target, expression }]);
  }

  const spares = new Map<string, FusedSpare>();
  const placements: Reading["placements"][number][] = [];
  for (const [name, declaration] of ofKind("Redundancy")) {
    // Each shape has its own range of addresses, so no one pattern describes such a spare.
    if (writtenValue(declaration, "shapes")) continue;
    const edges = edgesFrom.get(name) ?? [];
    const targets = edges.length > 0 ? edges.map(({ target }) => target) : homesFor(name);
    const longest = targets.reduce((most, target) => Math.max(most, sides.get(unindexed(target)) ?? 0), 0);
    const end = longest - sizeOf(declaration)[side] + 1;
    if (end <= 1 || end > longest || longest > LIMITS.side) continue;
    const bits = addressBits(longest);
    const own = edges.map((edge) => ({ ...edge, spare: name, ...readFixedBits(edge.expression, axis, bits) }));
    const fixed = own.length > 0 ? own.map((edge) => edge.fixed).reduce(common) : FREE;
    placements.push(...own);
    spares.set(name, { name, count: integerOf(writtenValue(declaration, "count")) ?? 1, bits, end, fixed });
  }

  const shares = new Map<string, Share>();
  const constraints: Reading["constraints"][number][] = [];
  for (const [name, edge] of ofKind("Constraint")) {
    const [a, b] = ["source", "target"].map((key) => spares.get(writtenValue(edge, key)));
    if (!a || !b) continue;
    const { mask, rest } = readSharedBits(writtenValue(edge, "expression"), axis, Math.max(a.bits, b.bits));
    const pairs = writtenValue(edge, "pairs").toLowerCase() === "same_index" ? "same_index" : "all";
    // A condition that names a third spare makes the whole constraint wait for it, unlike a fuse.
    if (rest.some((text) => /\b(?!(?:RS|RT|M)_[xy]\b)\w+_[xy]\b/.test(text))) continue;
    constraints.push({ name, a: a.name, b: b.name, pairs, mask, rest });
    addShare(shares, { a: a.name, b: b.name, pairs, mask });
  }
  return { axis, spares, shares, placements, constraints, homesFor };
}
