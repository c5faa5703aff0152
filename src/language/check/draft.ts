import type { Constraint, Device, Memory, Placement, Spare } from "../../model/device.ts";
import type { Divisor } from "../expression/lower-term.ts";
import type { Problems } from "../problems.ts";
import type { Element, Elements } from "./elements.ts";

/** The device as far as it can be read. An element with a fault is left out, so that checks on the rest still run. */
export class Draft implements Device {
  readonly memories: Memory[] = [];
  readonly spares: Spare[] = [];
  readonly placements: Placement[] = [];
  readonly constraints: Constraint[] = [];
  readonly elements: Elements;
  readonly problems: Problems;
  /** The index of each block that could be read, in `memories` or `spares`. */
  readonly indexOf = new Map<Element, number>();
  readonly divisors = new Map<Placement | Constraint, Divisor[]>();
  /** The memories that each spare has a placement to. */
  readonly homes = new Map<number, Set<number>>();
  readonly #elementOf = new Map<object, Element>();
  readonly #doubted = new Set<Element | Element["kind"]>();

  constructor(elements: Elements, problems: Problems) {
    this.elements = elements;
    this.problems = problems;
  }

  add<Part extends object>(list: Part[], part: Part, element: Element): void {
    this.indexOf.set(element, list.push(part) - 1);
    this.#elementOf.set(part, element);
  }

  elementOf(part: Memory | Spare | Placement | Constraint): Element {
    return this.#elementOf.get(part) as Element;
  }

  /** Notes that a block, or any block of a kind, may have lost a placement to a fault that is already reported. */
  doubt(block: Element | Element["kind"]): void {
    this.#doubted.add(block);
  }

  /** Whether all of a block's placements are known, so that a lack of them is worth reporting. */
  isCertain(block: Memory | Spare): boolean {
    const element = this.elementOf(block);
    const isDuplicate = this.elements.named(element.name) !== element;
    return !isDuplicate && !this.#doubted.has(element) && !this.#doubted.has(element.kind);
  }
}
