/** Whole-number formulas in a count of faults, which can be both worked out and written as C macros. */

type Operator = "+" | "*" | "/" | "least" | "greatest";

/** No formula is negative. */
export type Formula =
  number | { kind: "faults" } | { kind: "named"; name: string; is: Formula } | { kind: Operator; of: Formula[] };

export const FAULTS: Formula = { kind: "faults" };

const APPLY: Record<Operator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "*": (a, b) => a * b,
  "/": (a, b) => Math.floor(a / b),
  least: (a, b) => Math.min(a, b),
  greatest: (a, b) => Math.max(a, b),
};

/** Folds the numbers into one, and leaves that out where it changes nothing. */
function combine(kind: Operator, neutral: number, terms: readonly Formula[]): Formula {
  const flat = terms.flatMap((term) => (typeof term !== "number" && term.kind === kind ? term.of : [term]));
  const constant = flat.filter((term) => typeof term === "number").reduce(APPLY[kind], neutral);
  const others = flat.filter((term) => typeof term !== "number");
  if (others.length === 0 || (constant === 0 && neutral !== 0)) return constant;
  const of = constant === neutral ? others : [constant, ...others];
  return of.length === 1 ? of[0] : { kind, of };
}

export const sum = (...terms: Formula[]): Formula => combine("+", 0, terms);
export const product = (...terms: Formula[]): Formula => combine("*", 1, terms);
export const least = (...terms: Formula[]): Formula => combine("least", Number.POSITIVE_INFINITY, terms);
export const greatest = (...terms: Formula[]): Formula => combine("greatest", 0, terms);

/** Rounded down. */
export function over(dividend: Formula, divisor: number): Formula {
  return typeof dividend === "number" ? APPLY["/"](dividend, divisor) : { kind: "/", of: [dividend, divisor] };
}

/** It gets a macro of its own. */
export function named(name: string, is: Formula): Formula {
  return { kind: "named", name, is };
}

export function amountAt(formula: Formula, faults: number): number {
  if (typeof formula === "number") return formula;
  if (formula.kind === "faults") return faults;
  if (formula.kind === "named") return amountAt(formula.is, faults);
  return formula.of.map((term) => amountAt(term, faults)).reduce(APPLY[formula.kind]);
}

const COMPARISONS = {
  least: ["ROOM_MIN", "(a, b) ((a) < (b) ? (a) : (b))"],
  greatest: ["ROOM_MAX", "(a, b) ((a) > (b) ? (a) : (b))"],
};

/** A `#define` for each name in the formula. They count in 64 bits, and have no cast, so that `#if` can use them. */
export function macrosOf(formula: Formula, prefix: string): string {
  const macros = new Map<string, string>();
  function code(term: Formula, isBare = false): string {
    if (typeof term === "number") return `${term}u`;
    if (term.kind === "faults") return "(UINT64_C(0) + (n))";
    if (term.kind === "named") {
      const body = `(n) (${code(term.is, true)})`;
      macros.set(term.name, body.replace(/(.{70,}?) \+ (?!\(n\))/g, "$1 + \\\n    "));
      return `${prefix}${term.name}(n)`;
    }
    const parts = term.of.map((part) => code(part, term.kind !== "*" && term.kind !== "/"));
    if (term.kind !== "least" && term.kind !== "greatest") {
      return isBare ? parts.join(` ${term.kind} `) : `(${parts.join(` ${term.kind} `)})`;
    }
    const [name, body] = COMPARISONS[term.kind];
    macros.set(name, body);
    return parts.reduce((a, b) => `${prefix}${name}(${a}, ${b})`);
  }
  code(formula);
  return Array.from(macros, ([name, body]) => `#define ${prefix}${name}${body}`).join("\n");
}
