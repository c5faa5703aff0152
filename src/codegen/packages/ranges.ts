import { TokenKind, TypeGuards } from "liquidjs";

/** The variable that ranges read their upper end through. No template has reason to spell it. */
export const RANGE_END = "end of range";

const LARGEST = 1e15;

/** Liquid counts a range's length before it builds it, but past 2^53 adding one no longer moves on. */
export function checkedEnd(end: unknown): unknown {
  if (Math.abs(Number(end)) > LARGEST) throw new Error("This range ends on a number that is too large.");
  return end;
}

/** Rewrites `(a..b)` as `(a..[RANGE_END][b])`, as Liquid has no hook for ranges. */
export function guardRange(node: object): void {
  if (!TypeGuards.isRangeToken(node)) return;
  const guard = { kind: { value: TokenKind.PropertyAccess }, props: { value: [{ content: RANGE_END }, node.rhs] } };
  const place = { input: node.input, begin: node.begin, end: node.end, file: node.file };
  node.rhs = Object.assign(Object.create(Object.getPrototypeOf(node), guard), place);
}
