/** Equal groups of spares, in each of which all copies share some address bits. */
import { bitsFor } from "../../base/bits.ts";
import type { Axis, Size } from "../../model/device.ts";
import { type Condition, conjunctsOf, type Term } from "../../model/expression.ts";
import type { Pool } from "./pools.ts";
import type { Rule } from "./rules.ts";

export interface SharedBits {
  axis: Axis;
  mask: number;
}

const isPowerOfTwo = (value: number): boolean => value > 0 && value <= 2 ** 30 && (value & (value - 1)) === 0;

/** Of `y[13:10]`, `y / 1024` and the like. */
function bitsReadBy(term: Term, of: string): SharedBits | undefined {
  if (term.kind === "position") return term.of === of ? { axis: term.axis, mask: -1 } : undefined;
  if (term.kind === "bits" && term.value.kind === "position" && term.value.of === of && term.high < 31)
    return { axis: term.value.axis, mask: (2 ** (term.high + 1) - 2 ** term.low) | 0 };
  if (term.kind !== "arithmetic" || term.left.kind !== "position" || term.left.of !== of) return undefined;
  const by = term.right.kind === "number" ? term.right.value : 0;
  if (!isPowerOfTwo(by) || (term.operator !== "/" && term.operator !== "%")) return undefined;
  return { axis: term.left.axis, mask: term.operator === "/" ? -by : by - 1 };
}

function bitsTiedBy(condition: Condition): SharedBits | undefined {
  if (condition.kind !== "comparison" || condition.operator !== "==") return undefined;
  const { left, right } = condition;
  const [source, target] = bitsReadBy(left, "source") ? [left, right] : [right, left];
  const [a, b] = [bitsReadBy(source, "source"), bitsReadBy(target, "target")];
  return a && b && a.axis === b.axis && a.mask === b.mask ? a : undefined;
}

/** The bits of a cell's address that say which section it is in; nothing unless the pools are just such groups. */
export function sharedBitsOf(
  groups: readonly Pool[],
  rulesOf: (spare: number) => Rule[],
  tile: Size,
  memory: Size,
): SharedBits | undefined {
  const [first] = groups;
  const found = groups.map(({ spares: [spare], count, cost, quotas }) => {
    const rules = rulesOf(spare);
    const isOwn = rules.every(({ source, target, byIndex, named }) => source === target && !byIndex && !named.length);
    const ties = rules.flatMap(({ condition }) => conjunctsOf(condition).map(bitsTiedBy));
    const axis = ties.at(0)?.axis;
    const isAlike = count === first.count && cost === first.cost && quotas.length === 0;
    if (!axis || !isOwn || !isAlike || ties.some((tie) => tie?.axis !== axis)) return undefined;
    return { axis, mask: ties.reduce((all, tie) => all | (tie?.mask ?? 0), 0) };
  });
  const [bits] = found;
  if (!bits || found.some((own) => own?.axis !== bits.axis || own.mask !== bits.mask)) return undefined;
  const [length, extent] = bits.axis === "x" ? [tile.width, memory.width] : [tile.height, memory.height];
  const mask = bits.mask & -length & (2 ** bitsFor(extent) - 1);
  return isPowerOfTwo(length) && mask !== 0 ? { ...bits, mask } : undefined;
}
