import type { Dialect } from "../expression-code.ts";

export const TYPESCRIPT: Dialect = {
  truth: (value) => `Boolean(${Number(value)})`,
  digits: String,
  comparison(left, operator, right) {
    if (operator === "==" || operator === "!=") return `${operator === "!=" ? "!" : ""}equal(${left}, ${right})`;
    return `${left} ${operator} ${right}`;
  },
  exclusiveOr: "!==",
  member: ".",
};
