/** What a link can start or end at: blocks, and the blocks inside instances. */
import { numberOf, type Values, valuesInside } from "../parameters.ts";
import { parsePath, printPath, type Step } from "../path.ts";
import type { Declaration, Module } from "../syntax.ts";
import { numberIn, valuesOf } from "./numbers.ts";
import { elementsOf, writtenValue } from "./outline.ts";
import type { ParsedFile, Source } from "./source.ts";

export interface End {
  path: string;
  kind: "Memory" | "Redundancy";
}

/** Modules inside modules multiply. Past this many blocks in one instance, the rest are reached in the text. */
const MOST_ENDS = 500;

export function countOf(file: ParsedFile, declaration: Declaration): number {
  return numberIn(file, declaration, "count") ?? 1;
}

/** As `countOf`, where an instance has set the parameters. */
export function countWith(values: Values, declaration: Declaration): number {
  return numberOf(writtenValue(declaration, "count"), values) ?? 1;
}

export function moduleBodyOf(source: ParsedFile, instance: Declaration): Module | undefined {
  return instance.kind === "Instance" ? source.modules().get(writtenValue(instance, "module"))?.module : undefined;
}

/** A block itself, or each block inside an instance, in all copies. Nearer blocks come first. */
export function endsAt(source: Source, node: string): End[] {
  const ends: End[] = [];
  const queue = [{ name: node, declaration: source.elements.get(node), steps: [] as Step[], above: [source.body] }];
  for (const { name, declaration, steps, above } of queue) {
    if (declaration?.kind === "Memory" || declaration?.kind === "Redundancy") {
      ends.push({ path: printPath([...steps, { name }]), kind: declaration.kind });
    }
    const body = declaration && moduleBodyOf(source, declaration);
    if (!body || above.includes(body) || queue.length > MOST_ENDS) continue;
    const inside = { steps: [...steps, { name, indices: "*" as const }], above: [...above, body] };
    for (const [inner, found] of elementsOf(body)) queue.push({ name: inner, declaration: found, ...inside });
  }
  return ends;
}

export function allEnds(source: Source): End[] {
  return [...source.blocks.keys()].flatMap((name) => endsAt(source, name));
}

export interface FollowedStep extends Step {
  declaration: Declaration;
  /** The copies that it picks. Where their number differs from one outer copy to the next, as in the first. */
  first: number;
  last: number;
  /** How many there are to pick from. */
  count: number;
}

/** The copies that a step picks. Its brackets read the parameters of the body in which the path is written. */
function pickedBy({ indices = "*" }: Step, count: number, values: Values): { first: number; last: number } {
  if (indices === "*") return { first: 0, last: Math.max(0, count - 1) };
  const [first = 0, last = first] = [indices.first, indices.last].map((end) => numberOf(String(end), values));
  return { first, last: Math.max(first, last) };
}

/** The steps of a path, each with the declaration that it names. Undefined where the path leads nowhere. */
export function follow(source: Source, path: string, own = valuesOf(source.body)): FollowedStep[] | undefined {
  const steps: FollowedStep[] = [];
  let values = own;
  for (const { name, indices } of parsePath(path) ?? []) {
    const outer = steps.at(-1);
    const module = outer && moduleBodyOf(source, outer.declaration);
    const declaration = outer
      ? module?.declarations.find((inner) => inner.name?.text === name)
      : source.elements.get(name);
    if (!declaration) return undefined;
    if (module) values = valuesInside(outer.declaration, module, values, outer.first);
    const count = declaration.kind === "Instance" ? countWith(values, declaration) : 1;
    steps.push({ name, indices, declaration, count, ...pickedBy({ name, indices }, count, own) });
  }
  return steps.length > 0 ? steps : undefined;
}

/** How many blocks of the flat device a path stands for. */
export function widthOf(source: Source, path: string, own?: Values): number {
  if (!path.includes("[")) return 1;
  return (follow(source, path, own) ?? []).reduce((product, { first, last }) => product * (last - first + 1), 1);
}

/** The flat names of the blocks that a path stands for, in order. */
export function* blocksAt(source: Source, path: string): Generator<string> {
  const [steps, own] = [follow(source, path), valuesOf(source.body)];
  function* from([step, ...rest]: FollowedStep[], values: Values, prefix: string): Generator<string> {
    const module = rest.length > 0 ? moduleBodyOf(source, step.declaration) : undefined;
    if (!module) return yield prefix + step.name;
    const { first, last } = pickedBy(step, countWith(values, step.declaration), own);
    for (let index = first; index <= last; index++) {
      yield* from(rest, valuesInside(step.declaration, module, values, index), `${prefix}${step.name}[${index}].`);
    }
  }
  if (steps) yield* from(steps, own, "");
}
