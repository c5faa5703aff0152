import { quote } from "../problems.ts";
import { pointOf, type View } from "../syntax.ts";
import type { Draft } from "./draft.ts";

export function checkViews(draft: Draft, views: readonly View[]): void {
  const seen = new Set<string>();
  for (const entry of views.flatMap((view) => view.properties)) {
    const { text: name, range } = entry.key;
    const kind = draft.elements.named(name)?.kind;
    if (entry.damaged) continue;
    if (!pointOf(entry)) {
      const message = `The position of ${quote(name)} must be two whole numbers, as in (120, 40)`;
      draft.problems.report("invalid-value", message, { range: entry.value?.range ?? range });
    } else if (kind !== "Memory" && kind !== "Redundancy") {
      const match = draft.elements.nearest(name, "Memory", "Redundancy");
      const advice = match ? `Did you mean '${match}'?` : "Remove this entry";
      draft.problems.report("unused-view-entry", `There is no block called ${quote(name)}. ${advice}`, { range });
    } else if (seen.has(name)) {
      draft.problems.report("unused-view-entry", `${quote(name)} already has a position. Remove one entry`, { range });
    }
    seen.add(name);
  }
}
