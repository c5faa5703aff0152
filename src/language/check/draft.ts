import type { Constraint, Device, FuseBank, Limit, Memory, Placement, Spare } from "../../model/device.ts";
import { flatName } from "../../model/flat-name.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Divisor } from "../expression/lower-term.ts";
import { type Problems, quote } from "../problems.ts";
import type { Copy, Origin } from "./copy.ts";
import { type Element, placeOf } from "./elements.ts";

type Part = Memory | Spare | Placement | Constraint | Limit | FuseBank;
type Doubted = Memory | Spare | "Memory" | "Redundancy";

/** The device as far as it can be read. An element with a fault is left out, so that checks on the rest still run. */
export class DeviceDraft implements Device {
  readonly memories: Memory[] = [];
  readonly spares: Spare[] = [];
  readonly placements: Placement[] = [];
  readonly constraints: Constraint[] = [];
  readonly limits: Limit[] = [];
  readonly fuses: FuseBank[] = [];
  /** Edges that join blocks of the same sizes by the same expression, so that the first speaks for all. */
  readonly alike: Placement[][] = [];
  readonly copies: Copy[] = [];
  readonly problems: Problems;
  readonly divisors = new Map<Placement | Constraint, Divisor[]>();
  /** The memories that each spare has a placement to. */
  readonly homes = new Map<number, Set<number>>();
  private readonly origins = new Map<Part, Origin>();
  private readonly byFlatName = new Map<string, Part>();
  private readonly doubted = new Set<Doubted>();

  constructor(problems: Problems) {
    this.problems = problems;
  }

  /** Gives the part's index in the list. */
  add<Kind extends Part>(list: Kind[], part: Kind, origin: Origin): number {
    this.origins.set(part, origin);
    this.claimName(part, origin.element);
    return list.push(part) - 1;
  }

  originOf(part: Part): Origin {
    return this.origins.get(part) as Origin;
  }

  elementOf(part: Part): Element {
    return this.originOf(part).element;
  }

  /** What a flat spelling such as `B_3_M` means within a copy. */
  spelt(name: string, within: Copy): Origin | undefined {
    const part = this.byFlatName.get(flatName(within.prefix) + name);
    return part?.name.startsWith(within.prefix) ? this.originOf(part) : undefined;
  }

  /** Notes that a block, or any block of a kind, may have lost a placement to a fault that is already reported. */
  doubt(...blocks: Doubted[]): void {
    for (const block of blocks) this.doubted.add(block);
  }

  /** Whether all of a block's placements are known, so that a lack of them is worth reporting. */
  isCertain(block: Memory | Spare): boolean {
    return !this.doubted.has(block) && !this.doubted.has("count" in block ? "Redundancy" : "Memory");
  }

  /** Flat spellings must serve as names, in the flat export and in fail data. */
  private claimName(part: Part, element: Element): void {
    const flat = flatName(part.name);
    const earlier = this.byFlatName.get(flat);
    if (!earlier) {
      this.byFlatName.set(flat, part);
    } else if (earlier.name !== part.name) {
      const message = `${quote(earlier.name)} and ${quote(part.name)} are both ${quote(flat)} in the flat device. Rename one of them`;
      this.problems.report(
        "duplicate-name",
        message,
        placeOf(earlier.name === flat ? this.elementOf(earlier) : element),
      );
    }
    if (flat.length > LIMITS.nameLength) {
      const message = `With its instances, the name ${quote(flat)} has more than ${LIMITS.nameLength} characters`;
      this.problems.report("limit-exceeded", message, placeOf(element));
    }
  }
}
