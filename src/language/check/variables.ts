import type { Size } from "../../model/device.ts";
import type { Subject, Term } from "../../model/expression.ts";
import { type Bounded, constant } from "../expression/bounds.ts";
import type { Lookup, Variables } from "../expression/lower-term.ts";
import { quote } from "../problems.ts";
import { didYouMean, listOf } from "../suggest.ts";
import type { Draft } from "./draft.ts";
import { unknownName } from "./values.ts";

type Axis = "x" | "y";

const SIDE = { x: "width", y: "height" } as const;

const IN_PLACEMENT = ["x", "y", "M_x", "M_y"];
const IN_CONSTRAINT = ["RS_x", "RS_y", "RT_x", "RT_y", "RS_mem", "RT_mem", "M_x", "M_y"];

function unknownVariable(name: string, kind: string, advice: string): Lookup {
  return { code: "unknown-variable", message: `A ${kind} has no variable ${quote(name)}. ${advice}` };
}

/** A coordinate or a size, which lies between 0 and the longest such side among the memories. */
function upToSide(term: Term & { axis: Axis }, memories: readonly Size[]): Bounded {
  const max = memories.reduce((most, memory) => Math.max(most, memory[SIDE[term.axis]]), 1);
  return { term, min: term.kind === "size" ? 1 : 0, max, depth: 0 };
}

/** `memory` is undefined where the placement's target has a fault. */
export function placementVariables(memory: Size | undefined): Variables {
  return {
    number(name) {
      if (name === "x" || name === "y")
        return upToSide({ kind: "position", of: "source", axis: name }, memory ? [memory] : []);
      if (name === "M_x" || name === "M_y") return memory && constant(memory[name === "M_x" ? "width" : "height"]);
      const guess = IN_CONSTRAINT.includes(name) ? undefined : didYouMean(name, IN_PLACEMENT);
      return unknownVariable(name, "placement", guess ?? `Use ${listOf(IN_PLACEMENT, "or")}`);
    },
    memoryOfCopy: () => undefined,
    memoryNamed: () => undefined,
  };
}

/** The built-in variables come first, so `M_x` keeps its meaning beside a memory called `M`. */
export function constraintVariables(draft: Draft, source: number | undefined, target: number | undefined): Variables {
  const homesOf = (spare: number | undefined): Size[] =>
    Array.from(draft.homes.get(spare ?? -1) ?? [], (memory) => draft.memories[memory]);
  const position = (of: Subject, spare: number | undefined, axis: Axis): Bounded =>
    upToSide({ kind: "position", of, axis }, homesOf(spare));

  const memoryOfCopy = (name: string): Term | undefined =>
    name === "RS_mem" || name === "RT_mem"
      ? { kind: "memory", of: name === "RS_mem" ? "source" : "target" }
      : undefined;

  const unknown = (name: string): Lookup => {
    if (memoryOfCopy(name) || draft.elements.named(name)?.kind === "Memory") {
      const message = `${quote(name)} is a memory, not a number. Use it as in RS_mem == RT_mem or RS_mem != Name`;
      return { code: "type-mismatch", message };
    }
    if (name === "x" || name === "y") return unknownVariable(name, "constraint", `Use RS_${name} or RT_${name}`);
    const block = /_[xy]$/.test(name) && draft.elements.nearest(name.slice(0, -2), "Memory", "Redundancy");
    const guess = didYouMean(name, block ? [...IN_CONSTRAINT, block + name.slice(-2)] : IN_CONSTRAINT);
    return unknownVariable(
      name,
      "constraint",
      guess ?? `Use ${IN_CONSTRAINT.join(", ")}, or a block's Name_x or Name_y`,
    );
  };

  return {
    number(name) {
      if (!/_[xy]$/.test(name)) return unknown(name);
      const [owner, axis] = [name.slice(0, -2), name.slice(-1) as Axis];
      if (owner === "RS") return position("source", source, axis);
      if (owner === "RT") return position("target", target, axis);
      if (owner === "M") return upToSide({ kind: "size", axis }, homesOf(source));

      const block = draft.elements.named(owner);
      if (block?.kind !== "Memory" && block?.kind !== "Redundancy") return unknown(name);
      const index = draft.indexOf.get(block);
      if (index === undefined) return undefined;
      if (block.kind === "Memory") return constant(draft.memories[index][SIDE[axis]]);
      const { count } = draft.spares[index];
      if (count === 1) return position(index, index, axis);
      const advice = `${quote(owner)} has ${count} copies, and only a single copy has one position. Use RS_${axis} or RT_${axis}`;
      return unknownVariable(name, "constraint", advice);
    },
    memoryOfCopy,
    memoryNamed(name) {
      const element = draft.elements.named(name);
      if (element?.kind === "Memory") {
        const index = draft.indexOf.get(element);
        return index === undefined ? undefined : constant(index);
      }
      if (!element && !IN_CONSTRAINT.includes(name)) {
        return { code: "unknown-name", message: unknownName(draft, name, "Memory") };
      }
      const message = `${quote(name)} is not a memory. Compare with RS_mem, RT_mem or a memory's name`;
      return { code: "type-mismatch", message };
    },
  };
}
