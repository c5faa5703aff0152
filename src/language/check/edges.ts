import type { Constraint, Size } from "../../model/device.ts";
import { type Condition, leavesOf } from "../../model/expression.ts";
import { quote } from "../problems.ts";
import { describeSize } from "./blocks.ts";
import type { Draft } from "./draft.ts";
import { type Element, placeOf } from "./elements.ts";
import { ExpressionReader } from "./expressions.ts";
import { readChoice, readReference } from "./values.ts";
import { constraintVariables, placementVariables } from "./variables.ts";

function fits(copy: Size, memory: Size): boolean {
  return copy.width <= memory.width && copy.height <= memory.height;
}

function readPlacement(draft: Draft, element: Element, expressions: ExpressionReader): void {
  const source = readReference(draft, element, "source", "placement-source");
  const target = readReference(draft, element, "target", "placement-target");
  const [spare, memory] = [source, target].map((block) => block && draft.indexOf.get(block));
  const expression = expressions.read(element, placementVariables(draft.memories[memory ?? -1]));

  if (spare !== undefined && memory !== undefined) {
    draft.homes.set(spare, (draft.homes.get(spare) ?? new Set<number>()).add(memory));
    const [copy, home] = [draft.spares[spare], draft.memories[memory]];
    if (!fits(copy, home)) {
      const sizes = `${quote(copy.name)} (${describeSize(copy)}) does not fit in ${quote(home.name)} (${describeSize(home)})`;
      draft.problems.report("spare-too-large", `${sizes}. Shrink it, or change the target`, placeOf(element, "target"));
    } else if (expression) {
      const placement = { name: element.name, spare, memory, condition: expression.condition, text: expression.text };
      draft.add(draft.placements, placement, element);
      draft.divisors.set(placement, expression.divisors);
      return;
    }
  }
  draft.doubt(source ?? "Redundancy");
  draft.doubt(target ?? "Memory");
}

function sparesNamedIn(condition: Condition): number[] {
  const subjects = leavesOf(condition).map((leaf) => (leaf.kind === "position" ? leaf.of : undefined));
  return [...new Set(subjects.filter((subject) => typeof subject === "number"))];
}

function readConstraint(draft: Draft, element: Element, expressions: ExpressionReader): void {
  const [source, target] = ["source", "target"].map((key) => {
    const block = readReference(draft, element, key, "constraint-on-memory");
    return block && draft.indexOf.get(block);
  });
  const pairs = readChoice(draft, element, "pairs") as Constraint["pairs"] | undefined;
  const expression = expressions.read(element, constraintVariables(draft, source, target));
  if (source === undefined || target === undefined || !pairs) return;

  const [a, b] = [draft.spares[source], draft.spares[target]];
  if (pairs === "same_index" && a.count !== b.count) {
    const counts = `${quote(a.name)} has ${a.count} and ${quote(b.name)} has ${b.count}`;
    const message = `same_index pairs copies one to one, but ${counts}. Make the counts equal, or use 'pairs: all'`;
    draft.problems.report("count-mismatch", message, placeOf(element, "pairs"));
  }
  if (!expression) return;
  const { condition, text, divisors } = expression;
  const constraint = { name: element.name, source, target, pairs, condition, text, named: sparesNamedIn(condition) };
  draft.add(draft.constraints, constraint, element);
  draft.divisors.set(constraint, divisors);
}

export function readEdges(draft: Draft): void {
  const expressions = new ExpressionReader(draft.problems);
  for (const element of draft.elements.ofKind("Placement")) readPlacement(draft, element, expressions);
  for (const element of draft.elements.ofKind("Constraint")) readConstraint(draft, element, expressions);
}
