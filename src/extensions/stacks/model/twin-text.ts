import { type Condition, leavesOf, operandsOf, type Subject, type Term } from "../../../model/expression.ts";

const LOGIC = { and: "&", or: "|", xor: "^" };

/** How the stack spells what a die's constraint names. */
export interface Spelling {
  spare(index: number): string;
  /** The memory in each layer that the constraint's spares can reach. */
  twins(memory: number): string[];
}

/** Whether it compares `RS_mem` or `RT_mem` with a memory's name. */
export function namesMemory(condition: Condition): boolean {
  if (condition.kind !== "comparison") return (operandsOf(condition) as Condition[]).some(namesMemory);
  return leavesOf(condition).filter(({ kind }) => kind === "memory").length === 1;
}

/** A condition as model text, in which a memory's name stands for any of its twins. */
export function twinText(whole: Condition, spelling: Spelling): string {
  const owner = (of: Subject): string =>
    typeof of === "number" ? spelling.spare(of) : { source: "RS", target: "RT" }[of];
  const operand = (term: Term): string => (term.kind === "arithmetic" ? `(${number(term)})` : number(term));

  function number(term: Term): string {
    switch (term.kind) {
      case "number":
        return term.value < 0 ? `(${term.value})` : String(term.value);
      case "position":
        return `${owner(term.of)}_${term.axis}`;
      case "memory":
        return `${owner(term.of)}_mem`;
      case "selector":
        return term.name;
      case "size":
        return `M_${term.axis}`;
      case "arithmetic":
        return `${operand(term.left)} ${term.operator} ${operand(term.right)}`;
      case "bits":
        return `(${number(term.value)})[${term.high}:${term.low}]`;
    }
  }

  function truth(condition: Condition): string {
    if (condition.kind === "constant") return condition.value ? "0 == 0" : "0 != 0";
    if (condition.kind === "not") return `!(${truth(condition.operand)})`;
    if (condition.kind === "logic") {
      return `(${truth(condition.left)}) ${LOGIC[condition.operator]} (${truth(condition.right)})`;
    }
    const { left, operator, right } = condition;
    const [copy, name] = left.kind === "memory" ? [left, right] : [right, left];
    if (copy.kind !== "memory" || name.kind !== "number") return `${operand(left)} ${operator} ${operand(right)}`;
    const tests = spelling.twins(name.value).map((twin) => `${number(copy)} ${operator} ${twin}`);
    return tests.join(operator === "==" ? " | " : " & ");
  }

  return truth(whole);
}
