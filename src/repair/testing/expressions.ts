import type { Device } from "../../model/device.ts";
import type {
  ArithmeticOperator,
  ComparisonOperator,
  Condition,
  Expression,
  LogicOperator,
  Subject,
  Term,
} from "../../model/expression.ts";

export const number = (value: number): Term => ({ kind: "number", value });
export const position = (of: Subject, axis: "x" | "y"): Term => ({ kind: "position", of, axis });
export const memoryOf = (of: Subject): Term => ({ kind: "memory", of });
export const bits = (value: Term, high: number, low = high): Term => ({ kind: "bits", value, high, low });
export const not = (operand: Condition): Condition => ({ kind: "not", operand });

export function arithmetic(left: Term, operator: ArithmeticOperator, right: Term): Term {
  return { kind: "arithmetic", operator, left, right };
}

export function compare(left: Term, operator: ComparisonOperator, right: Term): Condition {
  return { kind: "comparison", operator, left, right };
}

export function logic(left: Condition, operator: LogicOperator, right: Condition): Condition {
  return { kind: "logic", operator, left, right };
}

export function divisible(value: Term, divisor: number): Condition {
  return compare(arithmetic(value, "%", number(divisor)), "==", number(0));
}

/** A condition in the model language, fully parenthesised. */
export function spell(
  condition: Condition,
  place: "placement" | "constraint",
  { memories, spares }: Pick<Device, "memories" | "spares">,
): string {
  const prefix = (of: Subject) => {
    if (typeof of === "number") return `${spares[of].name}_`;
    return place === "placement" ? "" : { source: "RS_", target: "RT_" }[of];
  };
  const operand = (part: Expression) => (/^\w+$/.test(text(part)) ? text(part) : `(${text(part)})`);
  const text = (part: Expression): string => {
    switch (part.kind) {
      case "number":
        return part.value < 0 ? `0 - ${-part.value}` : `${part.value}`;
      case "position":
        return prefix(part.of) + part.axis;
      case "memory":
        return `${prefix(part.of)}mem`;
      case "size":
        return `M_${part.axis}`;
      case "bits":
        return `${operand(part.value)}[${part.high}:${part.low}]`;
      case "constant":
        return part.value ? "0 == 0" : "0 == 1";
      case "not":
        return `!${operand(part.operand)}`;
      case "logic":
        return `${operand(part.left)} ${{ and: "&&", or: "||", xor: "^" }[part.operator]} ${operand(part.right)}`;
      default: {
        const named = part.left.kind === "memory" && part.right.kind === "number" && memories[part.right.value].name;
        return `${operand(part.left)} ${part.operator} ${named || operand(part.right)}`;
      }
    }
  };
  return condition.kind === "constant" && condition.value ? "" : text(condition);
}
