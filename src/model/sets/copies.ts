import type { Size } from "../device.ts";
import type { Condition, Subject } from "../expression.ts";
import type { Bit } from "./decision-diagrams.ts";
import type { PointSets } from "./point-sets.ts";
import { whereHolds } from "./symbolic.ts";
import { constantWord, type Word } from "./words.ts";

const SIDE = { x: "width", y: "height" } as const;

/** Several copies, each with an unknown memory and position: the variables of a constraint. */
export class Copies {
  private readonly sets: PointSets;
  private readonly memories: readonly Size[];
  private readonly homes: readonly number[][];

  /** `homes` lists, for each copy, the memories that it may sit in. */
  constructor(sets: PointSets, memories: readonly Size[], homes: readonly number[][]) {
    this.sets = sets;
    this.memories = memories;
    this.homes = homes;
  }

  isIn(copy: number, memory: number): Bit {
    return this.sets.words.equal(this.memoryOf(copy), constantWord(memory));
  }

  /** Only meaningful where each copy lies inside one of its homes. */
  whereHolds(condition: Condition, copyOf: (subject: Subject) => number): Bit {
    return whereHolds(condition, this.sets.bits, (variable) => {
      if (variable.kind === "selector") throw new Error("A constraint reads no selector");
      if (variable.kind === "size") return this.sizeAround(copyOf("source"), SIDE[variable.axis]);
      const copy = copyOf(variable.of);
      if (variable.kind === "memory") return this.memoryOf(copy);
      const side = SIDE[variable.axis];
      const longest = this.homes[copy].reduce((most, memory) => Math.max(most, this.memories[memory][side]), 1);
      return this.sets.word(variable.axis, copy, longest - 1);
    });
  }

  private memoryOf(copy: number): Word {
    return this.sets.word("memory", copy, this.memories.length - 1);
  }

  private sizeAround(copy: number, side: keyof Size): Word {
    const sizeOf = (memory: number): Word => constantWord(this.memories[memory][side]);
    const [first = 0, ...others] = this.homes[copy];
    return others.reduce(
      (size, memory) => this.sets.words.choose(this.isIn(copy, memory), sizeOf(memory), size),
      sizeOf(first),
    );
  }
}
