import { didYouMean } from "../../base/suggest.ts";
import { listOf } from "../../base/words.ts";
import type { Axis, Size } from "../../model/device.ts";
import type { Subject, Term } from "../../model/expression.ts";
import { LIMITS } from "../../model/limits.ts";
import { type Bounded, constant } from "../expression/bounds.ts";
import type { Lookup, Variables } from "../expression/lower-term.ts";
import { isSelector, SELECTORS } from "../fuse-word.ts";
import { INDEX, isReserved, lookUpParameter, namesToSuggest, type Values } from "../parameters.ts";
import { VARIABLES } from "../path.ts";
import { quote } from "../problems.ts";
import type { ElementKind } from "../schema.ts";
import { blocksAt, type Copy } from "./copy.ts";
import type { DeviceDraft } from "./draft.ts";
import { lookUp, type Objection } from "./references.ts";

export const SIDE = { x: "width", y: "height" } as const;

const IN_PLACEMENT = ["x", "y", "M_x", "M_y"];
const IN_CONSTRAINT = ["RS_x", "RS_y", "RT_x", "RT_y", "RS_mem", "RT_mem", "M_x", "M_y"];

const TRUTH_WORDS = new Map([
  ["false", "Did you mean 'false'?"],
  ["true", "The only such word is 'false', for never. For always, leave the expression out"],
]);

function unknownVariable(name: string, kind: string, advice: string): Lookup {
  if (name === "false")
    return { code: "type-mismatch", message: "'false' is a truth value, but a number is needed here" };
  const instead = kind === "limit" || kind === "fuse word" ? undefined : TRUTH_WORDS.get(name.toLowerCase());
  return { code: "unknown-variable", message: `A ${kind} has no variable ${quote(name)}. ${instead ?? advice}` };
}

/** A coordinate or a size, which lies between 0 and the longest such side among the memories. */
function upToSide(term: Term & { axis: Axis }, memories: readonly Size[]): Bounded {
  const max = memories.reduce((most, memory) => Math.max(most, memory[SIDE[term.axis]]), 1);
  return { term, min: term.kind === "size" ? 1 : 0, max, depth: 0 };
}

/** Adds a body's parameters. The flat device has none, so its text has their values. */
function withParameters(values: Values, variables: Variables): Variables {
  if (values.size === 0) return variables;
  const read = new Map<string, string>();
  return {
    ...variables,
    parameter: (name) => values.get(name),
    number(name) {
      if (!values.has(name) || (name !== INDEX && isReserved(name, false))) return variables.number(name);
      const value = values.get(name) ?? 0;
      read.set(name, value < 0 ? `(${value})` : `${value}`);
      return lookUpParameter(name, values);
    },
    inFull(text) {
      const inNumbers = read.size > 0 ? text.replace(VARIABLES, (name) => read.get(name) ?? name) : text;
      return variables.inFull?.(inNumbers) ?? inNumbers;
    },
  };
}

/** What to say of a name that is neither `builtIn` nor a parameter. */
function adviceOn(name: string, builtIn: readonly string[], values: Values, otherwise: string): string {
  if (name === INDEX) return "Only a module has an index";
  const guess = didYouMean(name, [...builtIn, ...namesToSuggest(values)]);
  return guess ?? `${otherwise}${values.has(INDEX) ? ". A module sees only its own parameters" : ""}`;
}

export function homesOf(draft: DeviceDraft, spares: readonly number[]): Size[] {
  const homes: Size[] = [];
  for (const spare of spares) for (const memory of draft.homes.get(spare) ?? []) homes.push(draft.memories[memory]);
  return homes;
}

/** For `per`, of spares that serve these memories. */
export function limitVariables(memories: readonly Size[], values: Values): Variables {
  return withParameters(values, {
    insteadOfTruth: `Give each section a number, as "y / 8" does for every 8 rows`,
    number(name) {
      if (name !== "x" && name !== "y") {
        return unknownVariable(name, "limit", adviceOn(name, ["memory"], values, "Write memory, or use x and y"));
      }
      const position = upToSide({ kind: "position", of: "source", axis: name }, memories);
      return { ...position, max: position.max - 1 };
    },
    memoryOfCopy: () => undefined,
    memoryNamed: () => undefined,
  });
}

/** For the word of these spares. */
export function fuseVariables(draft: DeviceDraft, of: readonly number[], hasSlots: boolean, values: Values): Variables {
  const memories = homesOf(draft, of);
  const known = [
    "x",
    "y",
    ...Object.keys(SELECTORS).filter((name) => isSelector(name) && (hasSlots || !SELECTORS[name].needsSlots)),
  ];
  const most = (count: (spare: number) => number): number => of.reduce((max, spare) => Math.max(max, count(spare)), 1);
  const choices = {
    mem: most((spare) => draft.homes.get(spare)?.size ?? 0),
    shape: most((spare) => (draft.spares[spare].shapes ? LIMITS.shapes * (draft.homes.get(spare)?.size ?? 0) : 0)),
    spare: Math.max(of.length, 1),
    copy: most((spare) => draft.spares[spare].count),
  };
  const variables = withParameters(values, {
    insteadOfTruth: "A field is bits of a number, as in (y / 512)[0]",
    number(name) {
      if (name === "x" || name === "y") {
        const position = upToSide({ kind: "position", of: "source", axis: name }, memories);
        return { ...position, max: position.max - 1 };
      }
      if (!isSelector(name))
        return unknownVariable(name, "fuse word", adviceOn(name, known, values, `Use ${listOf(known, "or")}`));
      if (known.includes(name)) return { term: { kind: "selector", name }, min: 0, max: choices[name] - 1, depth: 0 };
      const message = `Only a Fuses with slots can read ${quote(name)}, as without them each copy has a word of its own. Add slots, or remove the field`;
      return { code: "unknown-variable", message };
    },
    memoryOfCopy: () => undefined,
    memoryNamed: () => undefined,
  });
  return {
    ...variables,
    number(name) {
      if (!known.includes(name) || !isSelector(name) || !values.has(name)) return variables.number(name);
      return {
        code: "reserved-name",
        message: `In a fuse word ${quote(name)} has a meaning of its own. Rename the parameter`,
      };
    },
  };
}

/** `memory` is undefined where the placement's target has a fault. */
export function placementVariables(memory: Size | undefined, values: Values): Variables {
  return withParameters(values, {
    number(name) {
      if (name === "x" || name === "y")
        return upToSide({ kind: "position", of: "source", axis: name }, memory ? [memory] : []);
      if (name === "M_x" || name === "M_y") return memory && constant(memory[name === "M_x" ? "width" : "height"]);
      const use = `Use ${listOf(IN_PLACEMENT, "or")}`;
      return unknownVariable(
        name,
        "placement",
        IN_CONSTRAINT.includes(name) ? use : adviceOn(name, IN_PLACEMENT, values, use),
      );
    },
    memoryOfCopy: () => undefined,
    memoryNamed: () => undefined,
  });
}

interface Named {
  kind: ElementKind;
  /** Absent where the element is no block, or has a fault. */
  index?: number;
}

/** The one element that an expression names, by its path or its flat spelling. */
function named(draft: DeviceDraft, copy: Copy, name: string, ...kinds: ElementKind[]): Named | Objection | undefined {
  const spelt = copy.definition.elements.named(name) || name.includes(".") ? undefined : draft.spelt(name, copy);
  if (spelt) return { kind: spelt.element.kind, index: spelt.copy.blocks.get(spelt.element) };
  const found = lookUp(copy.definition, name, ...kinds);
  if (!found || "code" in found) return found;
  if (found.size === 1) return { kind: found.element.kind, index: blocksAt(copy, found)[0] };
  return {
    code: "invalid-index",
    message: `${quote(name)} is ${found.size} blocks, and an expression takes one. Give one index`,
  };
}

/** The built-in variables come first, so `M_x` keeps its meaning beside a memory called `M`. */
export function constraintVariables(draft: DeviceDraft, copy: Copy, sources: number[], targets: number[]): Variables {
  const fullNames = new Map<string, string>();
  const { values } = copy.definition;
  const position = (of: Subject, spares: number[], axis: Axis): Bounded =>
    upToSide({ kind: "position", of, axis }, homesOf(draft, spares));

  const memoryOfCopy = (name: string): Term | undefined =>
    name === "RS_mem" || name === "RT_mem"
      ? { kind: "memory", of: name === "RS_mem" ? "source" : "target" }
      : undefined;

  const unknown = (name: string): Lookup => {
    const found = named(draft, copy, name, "Memory");
    if (memoryOfCopy(name) || (found && "kind" in found && found.kind === "Memory")) {
      const message = `${quote(name)} is a memory, not a number. Use it as in RS_mem == RT_mem or RS_mem != Name`;
      return { code: "type-mismatch", message };
    }
    if (name === "x" || name === "y") return unknownVariable(name, "constraint", `Use RS_${name} or RT_${name}`);
    const block = /_[xy]$/.test(name) && copy.definition.elements.nearest(name.slice(0, -2), "Memory", "Redundancy");
    const known = block ? [...IN_CONSTRAINT, block + name.slice(-2)] : IN_CONSTRAINT;
    const use = `Use ${IN_CONSTRAINT.join(", ")}, or a block's Name_x or Name_y`;
    return unknownVariable(name, "constraint", adviceOn(name, known, values, use));
  };

  return withParameters(values, {
    number(name) {
      if (!/_[xy]$/.test(name)) return unknown(name);
      const [owner, axis] = [name.slice(0, -2), name.slice(-1) as Axis];
      if (owner === "RS") return position("source", sources, axis);
      if (owner === "RT") return position("target", targets, axis);
      if (owner === "M") return upToSide({ kind: "size", axis }, homesOf(draft, sources));

      const found = named(draft, copy, owner, "Redundancy", "Memory");
      if (!found) return undefined;
      if ("code" in found) return owner.includes(".") ? found : unknown(name);
      const { kind, index } = found;
      if (kind !== "Memory" && kind !== "Redundancy") return unknown(name);
      if (index === undefined) return undefined;
      fullNames.set(name, `${(kind === "Memory" ? draft.memories : draft.spares)[index].name}_${axis}`);
      if (kind === "Memory") return constant(draft.memories[index][SIDE[axis]]);
      const { count } = draft.spares[index];
      if (count === 1) return position(index, [index], axis);
      const advice = `${quote(owner)} has ${count} copies, and only a single copy has one position. Use RS_${axis} or RT_${axis}`;
      return unknownVariable(name, "constraint", advice);
    },
    memoryOfCopy,
    memoryNamed(name) {
      const found = named(draft, copy, name, "Memory");
      if (!found || ("code" in found && !IN_CONSTRAINT.includes(name))) return found;
      if ("code" in found || found.kind !== "Memory") {
        const message = `${quote(name)} is not a memory. Compare with RS_mem, RT_mem or a memory's name`;
        return { code: "type-mismatch", message };
      }
      if (found.index === undefined) return undefined;
      fullNames.set(name, draft.memories[found.index].name);
      return constant(found.index);
    },
    inFull: (text) => (fullNames.size > 0 ? text.replace(VARIABLES, (name) => fullNames.get(name) ?? name) : text),
  });
}
