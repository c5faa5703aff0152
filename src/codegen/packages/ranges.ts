import { type Template, TokenKind, TypeGuards } from "liquidjs";

/** The variable that ranges read their upper end through. No template has reason to spell it. */
export const RANGE_END = "end of range";

const LARGEST = 1e15;

/** Liquid counts a range's length before it builds it, but past 2^53 adding one no longer moves on. */
export function checkedEnd(end: unknown): unknown {
  if (Math.abs(Number(end)) > LARGEST) throw new Error("This range ends on a number that is too large.");
  return end;
}

/** Rewrites each `(a..b)` as `(a..[RANGE_END][b])`, as Liquid has no hook for ranges. */
export function guardRanges(templates: Template[]): Template[] {
  const nodes = new Set<object>([templates]);
  for (const node of nodes) {
    for (const [key, child] of Object.entries(node))
      if (key !== "liquid" && typeof child === "object" && child !== null) nodes.add(child);
    if (!TypeGuards.isRangeToken(node)) continue;
    const guard = { kind: { value: TokenKind.PropertyAccess }, props: { value: [{ content: RANGE_END }, node.rhs] } };
    const place = { input: node.input, begin: node.begin, end: node.end, file: node.file };
    node.rhs = Object.assign(Object.create(Object.getPrototypeOf(node), guard), place);
  }
  return templates;
}
