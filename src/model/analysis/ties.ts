import type { Constraint } from "../device.ts";
import { conjunctsOf, type Subject, type Term } from "../expression.ts";
import { ADDRESS_BITS } from "../sets/point-sets.ts";
import type { FuseBit } from "./analysis.ts";

export type Field = FuseBit["field"];

/** Bits of a copy's position, read as a number. */
interface Slice {
  of: Subject;
  field: Field;
  low: number;
  length: number;
}

/** `length` bits, from `low` up, that a constraint holds equal in its source and its target. */
export interface Tie {
  source: Slice;
  target: Slice;
  length: number;
}

function narrow(slice: Slice | undefined, low: number, length: number): Slice | undefined {
  if (!slice || slice.field === "memory") return undefined;
  return { ...slice, low: slice.low + low, length: Math.min(length, slice.length - low) };
}

function sliceOf(term: Term): Slice | undefined {
  if (term.kind === "memory") return { of: term.of, field: "memory", low: 0, length: ADDRESS_BITS };
  if (term.kind === "position") {
    return { of: term.of, field: term.axis === "y" ? "row" : "col", low: 0, length: ADDRESS_BITS };
  }
  if (term.kind === "bits") return narrow(sliceOf(term.value), term.low, term.high - term.low + 1);
  if (term.kind !== "arithmetic" || term.right.kind !== "number") return undefined;
  const shift = 31 - Math.clz32(term.right.value);
  if (2 ** shift !== term.right.value) return undefined;
  if (term.operator === "%") return narrow(sliceOf(term.left), 0, shift);
  return term.operator === "/" ? narrow(sliceOf(term.left), shift, ADDRESS_BITS) : undefined;
}

/** The equalities of bits that a constraint always demands. One that names a third spare binds only sometimes. */
export function tiesOf({ condition, named }: Constraint): Tie[] {
  if (named.length > 0) return [];
  return conjunctsOf(condition).flatMap((part) => {
    if (part.kind !== "comparison" || part.operator !== "==") return [];
    const sides = [sliceOf(part.left), sliceOf(part.right)];
    const [source, target] = ["source", "target"].map((of) => sides.find((side) => side?.of === of));
    if (!source || !target || (source.field === "memory") !== (target.field === "memory")) return [];
    return [{ source, target, length: Math.min(source.length, target.length) }];
  });
}
