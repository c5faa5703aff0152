import { withArticle } from "../../base/words.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Code } from "../codes.ts";
import { calculate } from "../expression/calculate.ts";
import type { ExpressionProblem } from "../expression/tree.ts";
import { lookUpParameter, type Values } from "../parameters.ts";
import { shiftRange } from "../parse/shift.ts";
import { parsePath, printPath, type Segment } from "../path.ts";
import { type Place, type Problems, quote } from "../problems.ts";
import type { ElementKind } from "../schema.ts";
import type { Token } from "../syntax.ts";
import type { Definition } from "./definitions.ts";
import type { Element } from "./elements.ts";
import { refuse, whereValues } from "./values.ts";

/** Some copies of an instance, both ends included. */
export interface Hop {
  instance: Element;
  first: number;
  last: number;
}

/** An element, in each of the copies that the hops lead to. */
export interface Reference {
  hops: Hop[];
  element: Element;
  /** How many copies that is. */
  size: number;
  /** The definition of the first of them. */
  within: Definition;
  /** How many copies were looked at one by one, because they differ. */
  steps: number;
}

/** Any range counts from the start of the path. */
export type Objection = Omit<ExpressionProblem, "range"> & Partial<ExpressionProblem>;

type Span = Pick<Hop, "first" | "last">;

/** The numbers in a segment's brackets. Undefined where a parameter that they read has a fault. */
function spanOf({ indices, inside }: Segment, values: Values): Span | "*" | null | Objection | undefined {
  if (!indices || indices === "*" || !inside) return indices ? "*" : null;
  const ends: number[] = [];
  for (const end of [indices.first, indices.last]) {
    const { value, faults } =
      typeof end === "number" ? { value: end, faults: [] } : calculate(end, (name) => lookUpParameter(name, values));
    if (value !== undefined) {
      ends.push(value);
      continue;
    }
    const at = ends.length === 0 ? inside.text.indexOf(`${end}`) : inside.text.lastIndexOf(`${end}`);
    const [fault] = faults;
    if (fault?.code !== "expression-syntax")
      return fault && { ...fault, range: shiftRange(fault.range, inside.range.from + at) };
    return { code: "invalid-value", message: `An index must be a number or arithmetic, not ${quote(`${end}`)}` };
  }
  return { first: ends[0], last: ends[1] };
}

/** Which of an instance's copies a segment means. */
function copiesOf({ name, inside }: Segment, span: Span | "*" | null, count: number, values: Values): Span | Objection {
  const invalid = (message: string): Objection => ({ code: "invalid-index", message });
  if (span === "*" || (!span && count === 1)) return { first: 0, last: count - 1 };
  if (!span) return invalid(`${quote(name)} has ${count} copies. Say which, as in ${name}[0] or ${name}[*]`);
  const { first, last } = span;
  if (first >= 0 && first <= last && last < count) return span;
  const [path, where] = [printPath([{ name, indices: span }]), whereValues(inside?.text ?? "", values)];
  if (Math.min(first, last) < 0 || Math.max(first, last) >= count) {
    const copies = count === 1 ? "one copy, numbered 0" : `${count} copies, numbered 0 to ${count - 1}`;
    return invalid(`There is no ${path}${where}: ${quote(name)} has ${copies}`);
  }
  return invalid(
    where
      ? `A range runs upwards, but this is ${path}${where}`
      : `A range runs upwards. Write ${name}[${last}..${first}]`,
  );
}

/** What a path names, of any kind; `kinds` are those worth suggesting. Undefined past an instance with a fault. */
export function lookUp(from: Definition, text: string, ...kinds: ElementKind[]): Reference | Objection | undefined {
  const own = from.elements.named(text);
  if (own) return { hops: [], element: own, size: 1, within: from, steps: 0 };
  const path = parsePath(text);
  if (!path) return { code: "invalid-value", message: `Expected the name of a ${kinds[0]}, not ${quote(text)}` };

  const hops: Hop[] = [];
  // The copies of one instance have the same elements, but may differ in their values and so in their own counts.
  let reached = new Map([[from, 1]]);
  let steps = 0;
  for (const [i, segment] of path.entries()) {
    const [within] = reached.keys();
    const { elements } = within;
    const isLast = i === path.length - 1;
    const element = elements.named(segment.name);
    if (!element) {
      const wanted: ElementKind[] = isLast ? kinds : ["Instance"];
      const match = elements.nearest(segment.name, ...wanted);
      const where = i > 0 ? ` in ${quote(printPath(path.slice(0, i)))}` : "";
      const advice = match ? `Did you mean '${match}'?` : "Declare it, or name another";
      return {
        code: "unknown-name",
        message: `There is no ${wanted[0]} called ${quote(segment.name)}${where}. ${advice}`,
      };
    }
    if (element.kind !== "Instance" && (segment.indices || !isLast)) {
      const message = `${quote(element.name)} is a ${element.kind}. Only an Instance takes an index or a dot`;
      return { code: "invalid-index", message };
    }
    if (isLast) return { hops, element, size: [...reached.values()].reduce((a, b) => a + b), within, steps };
    const span = spanOf(segment, from.values);
    if (span === undefined || (span && span !== "*" && "code" in span)) return span;

    const hop = { instance: element, first: 0, last: 0 };
    const next = new Map<Definition, number>();
    const reach = (inner: Definition, copies: number): unknown => next.set(inner, (next.get(inner) ?? 0) + copies);
    for (const [definition, copies] of reached) {
      const instance = definition.instances.get(element);
      if (!instance) return undefined;
      const chosen = copiesOf(segment, span, instance.count, from.values);
      if ("code" in chosen) return chosen;
      [hop.first, hop.last] = [chosen.first, Math.max(hop.last, chosen.last)];
      const varied = instance.definitions.length > 1 ? instance.definitions.slice(chosen.first, chosen.last + 1) : [];
      if (varied.length === 0) reach(instance.definitions[0], copies * (chosen.last - chosen.first + 1));
      for (const inner of varied) reach(inner, copies);
      steps += varied.length + Number(reached.size > 1);
      if (steps > LIMITS.variedLength)
        return { code: "limit-exceeded", message: `${quote(text)} names too many blocks` };
    }
    hops.push(hop);
    reached = next;
  }
  return undefined;
}

export function resolve(
  problems: Problems,
  from: Definition,
  { text, range }: Token,
  kind: ElementKind,
  wrongKind: Code,
  place: Place,
): Reference | undefined {
  const found = lookUp(from, text.trim(), kind);
  if (found && "code" in found) {
    const start = range.from + text.length - text.trimStart().length;
    return refuse(
      problems,
      found.code,
      found.message,
      found.range ? { ...place, range: shiftRange(found.range, start) } : place,
    );
  }
  if (!found || found.element.kind === kind) return found;
  const { element } = found;
  const subject =
    { of: wrongKind === "limit-member" ? "a Limit's list" : "the list", overrides: "overrides" }[
      place.property ?? ""
    ] ?? `the ${place.property}`;
  const message = `${quote(text)} is ${withArticle(element.kind, "a")}, but ${subject} must name a ${kind}`;
  const inner = from.instances.get(element)?.definitions[0].elements.ofKind(kind)[0];
  return refuse(problems, wrongKind, inner ? `${message}, such as ${element.name}[*].${inner.name}` : message, place);
}
