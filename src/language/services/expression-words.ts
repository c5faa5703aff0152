import { amount } from "../../base/figures.ts";
import type { Axis } from "../../model/device.ts";
import type { Term } from "../../model/expression.ts";
import { type Bounded, constant } from "../expression/bounds.ts";
import { lowerCondition } from "../expression/lower-condition.ts";
import { type Lowering, lowerBitRange, lowerTerm, type Variables } from "../expression/lower-term.ts";
import { parseExpression } from "../expression/parse-expression.ts";
import { withoutParentheses } from "../expression/tree.ts";
import { isSelector } from "../fuse-word.ts";
import type { Values } from "../parameters.ts";
import { conditionInWords, LINE, SIDE, termInWords, type Wording } from "./plain-words.ts";

type Kind = Wording["kind"];

/** The built-in variables of each kind of expression, with their meanings. */
export const VARIABLES: Record<Kind, ReadonlyMap<string, string>> = {
  Placement: new Map([
    ["x", "The copy's left column in the target memory"],
    ["y", "The copy's top row in the target memory"],
    ["M_x", "The target memory's width"],
    ["M_y", "The target memory's height"],
  ]),
  Constraint: new Map([
    ["RS_x", "The source copy's column"],
    ["RS_y", "The source copy's row"],
    ["RT_x", "The target copy's column"],
    ["RT_y", "The target copy's row"],
    ["RS_mem", "The memory that the source copy sits in"],
    ["RT_mem", "The memory that the target copy sits in"],
    ["M_x", "The width of the source copy's memory"],
    ["M_y", "The height of the source copy's memory"],
  ]),
};

/** Unlike the checker's, these keep sizes and names as symbols. Each name met is added to `names`. */
function symbolicVariables(kind: Kind, names: string[], values: Values): Variables {
  const symbol = (term: Term): Bounded => ({ term, min: 1, max: 2, depth: 0 });
  return {
    number(name) {
      const value = values.get(name);
      if (value !== undefined) return constant(value);
      const [owner, axis] = [name.slice(0, -2), name.slice(-1) as Axis];
      if (!VARIABLES[kind].has(name)) {
        const isNamed = kind === "Constraint" && /._[xy]$/.test(name);
        return isNamed ? symbol({ kind: "position", of: names.push(owner) - 1, axis }) : undefined;
      }
      if (name.endsWith("_mem")) return undefined;
      if (owner === "M") return symbol({ kind: "size", axis });
      return symbol({ kind: "position", of: owner === "RT" ? "target" : "source", axis });
    },
    memoryOfCopy(name) {
      if (!name.endsWith("_mem") || !VARIABLES[kind].has(name)) return undefined;
      return { kind: "memory", of: name === "RS_mem" ? "source" : "target" };
    },
    memoryNamed: (name) => constant(names.push(name) - 1),
  };
}

function loweringOf(text: string, kind: Kind, names: string[], values: Values): Lowering {
  return { text, variables: symbolicVariables(kind, names, values), faults: [], divisors: [] };
}

/** Where a limit with this `per` counts, as in "in each section of 512 rows of a memory". */
export function perInWords(text: string, values: Values): string | undefined {
  const tree = parseExpression(text);
  const term = "code" in tree ? undefined : lowerTerm(tree, loweringOf(text, "Placement", [], values))?.term;
  if (!term) return undefined;
  if (term.kind === "number") return "in each memory";
  if (term.kind === "position") return `at each ${LINE[term.axis]} of a memory`;
  if (
    term.kind === "arithmetic" &&
    term.operator === "/" &&
    term.left.kind === "position" &&
    term.right.kind === "number"
  ) {
    return `in each section of ${amount(Math.abs(term.right.value), LINE[term.left.axis])} of a memory`;
  }
  return `in each memory for each value of ${termInWords(term, { kind: "Placement", position: String, memory: String })}`;
}

/** A field of a fuse word, as in "row bits 9 to 0", with its width. */
export function fieldInWords(text: string, values: Values): { words: string; width: number } | undefined {
  const parsed = parseExpression(text);
  const tree = "code" in parsed ? undefined : withoutParentheses(parsed);
  if (tree?.kind !== "bits") return undefined;
  const lowering = loweringOf(text, "Placement", [], values);
  const { number } = lowering.variables;
  lowering.variables.number = (name) =>
    number(name) ?? (isSelector(name) ? { term: { kind: "selector", name }, min: 1, max: 2, depth: 0 } : undefined);
  const [value, range] = [lowerTerm(tree.value, lowering)?.term, lowerBitRange(tree, lowering)];
  if (!value || !range) return undefined;
  const words = termInWords({ kind: "bits", value, ...range }, { kind: "Placement", position: String, memory: String });
  return { words, width: range.high - range.low + 1 };
}

/** An expression's text in plain words, or undefined where it cannot be read. It needs no checked device. */
export function expressionInWords(
  text: string,
  kind: Kind,
  isMemory: (name: string) => boolean = () => false,
  values: Values = new Map(),
): string | undefined {
  if (text.trim() === "") return "always";
  const tree = parseExpression(text);
  if ("code" in tree) return undefined;
  const names: string[] = [];
  const condition = lowerCondition(tree, loweringOf(text, kind, names, values));
  const position = (index: number, axis: Axis): string =>
    `the ${(isMemory(names[index]) ? SIDE : LINE)[axis]} of ${names[index]}`;
  return condition && conditionInWords(condition, { kind, position, memory: (index) => names[index] });
}
