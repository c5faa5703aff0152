import { figure } from "../../base/figures.ts";
import { LIMITS } from "../../model/limits.ts";
import { type Problems, quote } from "../problems.ts";
import type { Definition } from "./definitions.ts";
import { type Element, placeOf } from "./elements.ts";
import { pairCount } from "./ends.ts";
import { flatSizeOf } from "./spare-lists.ts";
import { writtenValue } from "./values.ts";

const MEASURES = [
  { noun: "blocks", limit: LIMITS.blocks },
  { noun: "copies of modules", limit: LIMITS.instances },
  { noun: "placements and constraints", limit: LIMITS.edges },
  { noun: "characters of expressions", limit: LIMITS.modelLength },
  { noun: "spares listed in limits", limit: LIMITS.members },
  { noun: "spares listed in overrides", limit: LIMITS.members },
  { noun: "spares listed in fuses", limit: LIMITS.members },
];

/** An amount of each measure. Those that are left off the end are 0. */
type Amounts = number[];

function sum(parts: readonly Amounts[]): Amounts {
  return MEASURES.map((_, i) => parts.reduce((total, part) => total + (part[i] ?? 0), 0));
}

/** Counts what flattening would make, without making it. */
export class Expansion {
  private readonly known = new Map<Definition, Amounts>();
  private readonly total: Amounts = MEASURES.map(() => 0);

  /** Adds a definition to the total, and reports the element that takes that past a limit. */
  admits(definition: Definition, problems: Problems): boolean {
    for (const [element, amounts] of this.partsOf(definition)) {
      for (const [i, { noun, limit }] of MEASURES.entries()) {
        this.total[i] += amounts[i] ?? 0;
        if (this.total[i] <= limit) continue;
        const [total, most] = [this.total[i], limit].map(figure);
        const message = `With ${quote(element.name)} the flat device would have ${total} ${noun}; the limit is ${most}`;
        problems.report("limit-exceeded", message, placeOf(element));
        return false;
      }
    }
    return true;
  }

  private *partsOf({
    blocks,
    instances,
    ends,
    shapeCounts,
    limits,
    fuses,
    elements,
    overrides,
  }: Definition): Generator<[Element, Amounts]> {
    const lengthOf = (element: Element, key: string): number => writtenValue(element, key)?.text.length ?? 0;
    for (const element of blocks.keys()) yield [element, [1]];
    for (const [element, { definitions, count }] of instances) {
      const inner = sum(definitions.map((definition) => this.amountsOf(definition)));
      yield [element, sum([inner.map((amount) => amount * (count / definitions.length)), [0, count]])];
    }
    for (const [element, edge] of ends) {
      const edges = pairCount(edge) * (shapeCounts.get(element) || 1);
      yield [element, [0, 0, edges, edges * lengthOf(element, "expression")]];
    }
    for (const [element, { members }] of limits) {
      yield [element, [0, 0, 0, lengthOf(element, "per"), flatSizeOf(members)]];
    }
    for (const element of elements.ofKind("Fuses")) {
      const listed = flatSizeOf(fuses.get(element)?.members ?? []);
      yield [element, [0, 0, 0, lengthOf(element, "word") + lengthOf(element, "unused"), 0, 0, listed]];
    }
    for (const [element, list] of overrides) yield [element, [0, 0, 0, 0, 0, flatSizeOf(list)]];
  }

  private amountsOf(definition: Definition): Amounts {
    const amounts = this.known.get(definition) ?? sum([...this.partsOf(definition)].map(([, part]) => part));
    this.known.set(definition, amounts);
    return amounts;
  }
}
