import type { Size } from "../../model/device.ts";
import { ALWAYS, type Condition, type Subject, type Term } from "../../model/expression.ts";
import { arithmetic, bits, compare, divisible, logic, memoryOf, not, number, position } from "./expressions.ts";
import type { Random } from "./random.ts";

const AXES = ["x", "y"] as const;
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="] as const;
const LOGIC = ["and", "or", "xor"] as const;

/** Where a variable divisor is 0. One that is always 0 is an error, so no coordinate may be fixed here. */
export const POLE = 2;

/** Any integer expression over the variables. Values go negative, and a variable divisor may be zero. */
function anyTerm(random: Random, variables: readonly Term[], depth: number): Term {
  if (depth === 0 || random.chance(0.25)) return random.pick(variables);
  const left = anyTerm(random, variables, depth - 1);
  if (random.chance(0.2)) {
    const low = random.between(0, 2);
    return bits(left, low + random.between(0, 2), low);
  }
  const operator = random.pick(["+", "-", "-", "*", "/", "%"] as const);
  if (random.chance(0.6)) return arithmetic(left, operator, number(random.pick([-3, -2, 1, 2, 2, 3, 4, 5])));
  const variable = random.pick(variables);
  return arithmetic(left, operator, "/%".includes(operator) ? arithmetic(variable, "-", number(POLE)) : variable);
}

function anyCondition(random: Random, variables: readonly Term[], depth: number): Condition {
  if (depth === 0 || random.chance(0.35)) {
    const right = random.chance(0.5) ? number(random.between(-1, 4)) : anyTerm(random, variables, 1);
    return compare(anyTerm(random, variables, 2), random.pick(COMPARISONS), right);
  }
  const part = () => anyCondition(random, variables, depth - 1);
  return random.chance(0.2) ? not(part()) : logic(part(), random.pick(LOGIC), part());
}

/** Positions on a grid of the spare's own size. */
export function aligned(spare: Size, memory: Size): Condition {
  const parts = [
    ...(spare.width > 1 && spare.width < memory.width ? [divisible(position("source", "x"), spare.width)] : []),
    ...(spare.height > 1 && spare.height < memory.height ? [divisible(position("source", "y"), spare.height)] : []),
  ];
  return parts.length === 0 ? ALWAYS : parts.reduce((left, right) => logic(left, "and", right));
}

export function randomPlacementCondition(random: Random, spare: Size, memory: Size): Condition {
  const variables = AXES.map((axis) => position("source", axis));
  const along = spare.width === memory.width ? variables[1] : random.pick(variables);
  return random.pick<() => Condition>([
    () => ALWAYS,
    () => aligned(spare, memory),
    () => divisible(along, random.between(2, 3)),
    () => compare(along, random.pick(["<", ">="]), number(random.between(2, 4))),
    () => compare(bits(along, random.between(0, 2)), "==", number(random.between(0, 1))),
    () => logic(aligned(spare, memory), "and", anyCondition(random, variables, 0)),
    () => anyCondition(random, variables, 2),
  ])();
}

/** Equal fuse bits, or an equal memory: what real devices have, and what solvers treat specially. */
export function randomTie(random: Random, axis: "x" | "y"): Condition {
  const low = random.between(0, 2);
  const high = low + random.between(0, 1);
  const field = random.pick<(of: Subject) => Term>([
    (of) => position(of, axis),
    (of) => bits(position(of, axis), high, low),
    (of) => bits(position(of, axis), low),
    (of) => arithmetic(position(of, axis), "%", number(low + 2)),
    (of) => arithmetic(position(of, axis), "/", number(low + 2)),
    memoryOf,
  ]);
  const tie = compare(field("source"), "==", field("target"));
  return random.chance(0.2) ? logic(tie, "and", randomTie(random, random.pick(AXES))) : tie;
}

/** `singles` are the spares that the condition may name. */
export function randomConstraintCondition(random: Random, memoryCount: number, singles: readonly number[]): Condition {
  const axis = random.pick(AXES);
  const [source, target] = [position("source", axis), position("target", axis)];
  const subjects: Subject[] = ["source", "target"];
  if (singles.length > 0 && random.chance(0.5)) subjects.push(random.pick(singles));
  const variables = subjects.flatMap((of) => AXES.map((each) => position(of, each)));
  const size: Term = { kind: "size", axis };
  const half = (term: Term) => compare(term, "<", arithmetic(size, "/", number(2)));
  const apart = (a: Term, b: Term) => compare(arithmetic(a, "-", b), ">", number(1));
  const part = () =>
    random.pick<() => Condition>([
      () => randomTie(random, axis),
      () => not(randomTie(random, axis)),
      () => compare(source, random.pick(COMPARISONS), position(subjects[subjects.length - 1], random.pick(AXES))),
      () => logic(apart(source, target), "or", apart(target, source)),
      () => logic(half(source), random.pick(LOGIC), half(target)),
      () => compare(memoryOf("source"), random.pick(["==", "!="]), memoryOf("target")),
      () =>
        compare(
          memoryOf(random.pick(["source", "target"])),
          random.pick(["==", "!="]),
          number(random.between(0, memoryCount - 1)),
        ),
      () => anyCondition(random, [...variables, size], 1),
      () => anyCondition(random, variables, 2),
    ])();
  if (subjects.length > 2 && random.chance(0.7)) {
    const third = compare(random.pick([source, target]), random.pick(COMPARISONS), position(subjects[2], axis));
    return random.chance(0.5) ? third : logic(third, random.pick(LOGIC), part());
  }
  return random.chance(0.3) ? logic(part(), random.pick(LOGIC), part()) : part();
}
