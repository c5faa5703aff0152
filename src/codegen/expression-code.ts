import { evaluate } from "../model/evaluate.ts";
import { type ComparisonOperator, type Condition, leavesOf, type Subject, type Term } from "../model/expression.ts";

/** A placement reads the variables `x` and `y`; a rule reads the positions `source`, `target` and `seats`. */
export type Setting = "placement" | "rule";

/** Where the languages of C's family differ. */
export interface Dialect {
  truth(value: boolean): string;
  /** Of a number that is not negative. */
  digits(value: number): string;
  comparison(left: string, operator: ComparisonOperator, right: string): string;
  exclusiveOr: string;
  /** What stands between `source` or `target` and a field. */
  member: string;
}

export function conditionIn(dialect: Dialect, condition: Condition, setting: Setting): string {
  const bare = (operand: Condition): string => conditionIn(dialect, operand, setting);
  switch (condition.kind) {
    case "constant":
      return dialect.truth(condition.value);
    case "comparison": {
      const [left, right] = [condition.left, condition.right].map((term) => termIn(dialect, term, setting));
      return dialect.comparison(left, condition.operator, right);
    }
    case "not":
      return `!(${bare(condition.operand)})`;
    case "logic": {
      const { operator, left, right } = condition;
      const side = (operand: Condition): string => {
        const bindsTighter =
          operand.kind === "comparison" || (operand.kind === "logic" && operand.operator === operator);
        return operator !== "xor" && bindsTighter ? bare(operand) : `(${bare(operand)})`;
      };
      return `${side(left)} ${{ and: "&&", or: "||", xor: dialect.exclusiveOr }[operator]} ${side(right)}`;
    }
  }
}

export function termIn(dialect: Dialect, term: Term, setting: Setting): string {
  const number = (value: number): string => `${value < 0 ? "-" : ""}${dialect.digits(Math.abs(value))}`;
  const field = (subject: Subject, name: string): string =>
    typeof subject === "number" ? `seats[${subject}].${name}` : `${subject}${dialect.member}${name}`;
  // C would work a constant out in 32 bits.
  if (leavesOf(term).every((leaf) => leaf.kind === "number")) return number(constantOf(term));
  switch (term.kind) {
    case "number":
      return number(term.value);
    case "position":
      return setting === "placement" ? term.axis : field(term.of, term.axis);
    case "memory":
      return field(term.of, "memory");
    case "selector":
      return term.name;
    case "size":
      return `size_${term.axis}(source)`;
    case "bits":
      return `bits(${termIn(dialect, term.value, setting)}, ${term.high}, ${term.low})`;
    case "arithmetic": {
      const [left, right] = [termIn(dialect, term.left, setting), termIn(dialect, term.right, setting)];
      if (term.operator === "/") return `floor_div(${left}, ${right})`;
      if (term.operator === "%") return `floor_mod(${left}, ${right})`;
      return `(${left} ${term.operator} ${right})`;
    }
  }
}

function constantOf(term: Term): number {
  return evaluate(term, { memories: [], positionOf: () => ({ memory: 0, x: 0, y: 0 }) });
}
