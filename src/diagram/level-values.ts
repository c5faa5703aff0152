/** What arithmetic comes to at one level of a model. The copies of a module may differ. */
import { bodiesUnder } from "../language/edits/add.ts";
import { moduleBodyOf } from "../language/edits/ends.ts";
import { outlineOf, writtenValue } from "../language/edits/outline.ts";
import { elementOf, type Source } from "../language/edits/source.ts";
import { INDEX, numberOf, type Values, valuesIn, valuesInside } from "../language/parameters.ts";
import { type Body, integerOf, type Module } from "../language/syntax.ts";

/** Past this many copies on the way to a module, what they all come to is not worked out. */
const MOST_COPIES = 5000;

interface Copies {
  /** Those that differ, in the order of the device. */
  values: Values[];
  areAll: boolean;
}

function readsIndex({ declarations }: Body): boolean {
  return declarations.some(({ properties }) => properties.some(({ value }) => value?.text.includes(INDEX)));
}

/** A module that the device does not use has its defaults. */
function findCopies(source: Source): Copies {
  const queue = [{ body: source.syntax as Body, values: valuesIn(source.syntax) }];
  const seen = new Set<string>();
  let room = MOST_COPIES;
  for (const { body, values: outer } of queue) {
    for (const instance of body === source.body || room < 0 ? [] : body.declarations) {
      const module = moduleBodyOf(source, instance);
      if (!module || !bodiesUnder(source, [module]).has(source.body)) continue;
      const count = readsIndex(module) ? (numberOf(writtenValue(instance, "count"), outer) ?? 1) : 1;
      for (let index = 0; index < count && --room >= 0; index++) {
        const values = valuesInside(instance, module, outer, index);
        const key = `${module.name?.text} ${[...values.values()]}`;
        if (!seen.has(key)) queue.push({ body: module, values });
        seen.add(key);
      }
    }
  }
  const values = queue.flatMap((copy) => (copy.body === source.body ? [copy.values] : []));
  return { values: values.length > 0 ? values : [valuesIn(source.body)], areAll: room >= 0 };
}

const known = new WeakMap<Source, Copies>();

export function copiesOf(source: Source): Copies {
  const copies = known.get(source) ?? findCopies(source);
  known.set(source, copies);
  return copies;
}

/** The top level, with some of its parameters set from outside. */
export function withParameters(device: Source, given: Values): Source {
  const source = { ...device };
  known.set(source, { values: [valuesIn(source.syntax, given)], areAll: true });
  return source;
}

/** The module of an instance that has one, with the values of that instance's copies alone. */
export function levelInside(level: Source, name: string): Source {
  const instance = elementOf(level, name);
  const module = moduleBodyOf(level, instance) as Module;
  const distinct = new Map<string, Values>();
  let room = MOST_COPIES;
  for (const outer of copiesOf(level).values) {
    const count = readsIndex(module) ? Math.max(1, numberOf(writtenValue(instance, "count"), outer) ?? 1) : 1;
    for (let index = 0; index < count && --room >= 0; index++) {
      const values = valuesInside(instance, module, outer, index);
      distinct.set(`${[...values.values()]}`, values);
    }
  }
  const inner = { ...level, module: module.name?.text, ...outlineOf(module) };
  known.set(inner, { values: [...distinct.values()], areAll: copiesOf(level).areAll && room >= 0 });
  return inner;
}

/** In the level's first copy, which is the one that the layout view draws. */
export function firstValue(source: Source, text: string): number | undefined {
  return integerOf(text) ?? (text ? numberOf(text, copiesOf(source).values[0]) : undefined);
}

/** `64`, or `32–64` where copies differ. Undefined where the text is empty or has a fault. */
export function shownValue(source: Source, text: string): string | undefined {
  const plain = integerOf(text);
  if (plain !== undefined || !text) return plain?.toString();
  const { values, areAll } = copiesOf(source);
  const numbers = values.map((each) => numberOf(text, each));
  if (!numbers.every((number) => number !== undefined)) return undefined;
  if (!areAll) return "varies";
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  return least === most ? `${least}` : `${least}–${most}`;
}
