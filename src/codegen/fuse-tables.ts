/** The tables of c/fuse-images/fuse_map.h, whose types fuse_types.h explains. They are no part of the template context. */
import { copiesUnder, type Device } from "../model/device.ts";
import type { Expression, Subject } from "../model/expression.ts";
import { hashOf } from "../model/hash.ts";
import { blownWords } from "../repair/fuse-image/encode.ts";
import { layoutOf } from "../repair/fuse-image/layout.ts";
import { MOST_STEPS, readsCopy, sitesOf } from "../repair/fuse-image/positions.ts";

const NONE = -1;
const ARITHMETIC = { "+": "ADD", "-": "SUBTRACT", "*": "MULTIPLY", "/": "DIVIDE", "%": "REMAINDER" };

/** Expressions as numbered operations, each held once. */
class Nodes {
  readonly rows: (string | number)[][] = [];
  private readonly numbers = new Map<string, number>();
  private readonly firstSpare: number;

  constructor(firstSpare: number) {
    this.firstSpare = firstSpare;
  }

  add(kind: string, left: string | number, right = 0, value = 0): number {
    const row = [kind, left, right, value];
    const number = this.numbers.get(row.join()) ?? this.rows.push(row) - 1;
    this.numbers.set(row.join(), number);
    return number;
  }

  of(part: Expression): number {
    switch (part.kind) {
      case "number":
      case "constant":
        return this.add("NUMBER", 0, 0, Number(part.value));
      case "position":
        return this.variable(part.of, part.axis.toUpperCase());
      case "memory":
        return this.variable(part.of, "MEMORY");
      case "size":
        return this.variable("source", part.axis === "x" ? "WIDTH" : "HEIGHT");
      case "selector":
        return this.variable("source", part.name.toUpperCase());
      case "bits":
        return this.add("BITS", this.of(part.value), part.high, part.low);
      case "not":
        return this.not(this.of(part.operand));
      case "arithmetic":
        return this.add(ARITHMETIC[part.operator], this.of(part.left), this.of(part.right));
      default:
        return this.test(part.operator, this.of(part.left), this.of(part.right));
    }
  }

  private test(operator: string, left: number, right: number): number {
    if (operator === "and" || operator === "or") return this.add(operator.toUpperCase(), left, right);
    if (operator === "==") return this.add("EQUAL", left, right);
    if (operator === "<") return this.add("LESS", left, right);
    if (operator === ">") return this.add("LESS", right, left);
    return this.not(this.test(operator === "<=" ? ">" : operator === ">=" ? "<" : "==", left, right));
  }

  private not(operand: number): number {
    return this.add("EQUAL", operand, this.add("NUMBER", 0));
  }

  private variable(subject: Subject, name: string): number {
    if (typeof subject === "number") return this.add("NAMED", name, this.firstSpare + subject);
    return this.add(subject.toUpperCase(), name);
  }
}

export function fuseTablesOf(device: Device): object {
  const layout = layoutOf(device);
  const firstSpare = device.memories.length;
  const nodes = new Nodes(firstSpare);
  const [lists, fields, sites]: [number[], number[][], object[]] = [[], [], []];
  const spanOf = <T>(table: T[], rows: readonly T[]): number[] => {
    const first = table.length;
    for (const row of rows) table.push(row);
    return [first, table.length];
  };
  const listed = (spares: readonly number[]): number[] =>
    spanOf(
      lists,
      spares.map((spare) => firstSpare + spare),
    );
  const numberOf = ({ bank, at, width }: { bank: number; at: number; width: number }): number =>
    (at - layout.banks[bank].at) / width;
  const ofModel = new Map(blownWords(device, []).map((blown) => [blown.copy.spare, blown]));

  const banks = layout.banks.map((bank) => ({
    ...bank,
    words: bank.slots ?? copiesUnder(device, bank),
    has_slots: bank.slots !== undefined,
    reads_copy: readsCopy(bank.fields),
    spares: listed(bank.of),
    fields: spanOf(
      fields,
      bank.fields.map(({ value, high, low, inverted }) => [nodes.of(value), high, low, Number(inverted)]),
    ),
  }));
  const spares = device.spares.map(({ name, count }, spare) => {
    const fused = layout.spares.get(name);
    const own = (sitesOf(device).get(spare) ?? []).map(({ memory, footprint, conditions, whole }) => {
      const { x = 0, y = 0 } = footprint.mask ?? {};
      const condition = conditions.map((each) => nodes.of(each)).reduce((a, b) => nodes.add("OR", a, b));
      const numbers = [memory, whole.mem.min, whole.shape.min, whole.x.max, whole.y.max, x, y, condition];
      return { numbers, shape: footprint.name ?? null };
    });
    const firstOfBank = fused && layout.spares.get(device.spares[layout.banks[fused.bank].of[0]].name);
    const first_word = (fused?.firstWord ?? 0) - (firstOfBank?.firstWord ?? 0);
    return { name, count, bank: fused?.bank ?? NONE, place: fused?.place ?? 0, first_word, sites: spanOf(sites, own) };
  });
  const placed = device.spares.flatMap(({ name, placed: at }, spare) => {
    if (!at) return [];
    const blown = ofModel.get(name);
    const copy = [firstSpare + spare, 0, at.memory, at.y, at.x];
    return { copy, word: blown ? numberOf(blown.word) : NONE, bits: blown?.bits ?? "" };
  });
  const constraints = device.constraints.map(({ name, text, source, target, pairs, named, condition }) => ({
    name,
    text,
    source: firstSpare + source,
    target: firstSpare + target,
    by_index: pairs === "same_index",
    named: listed(named),
    condition: nodes.of(condition),
  }));
  const limits = (device.limits ?? []).map(({ name, of, max, per }) => ({
    name,
    spares: listed(of.toSorted((a, b) => a - b)),
    max,
    per: per ? nodes.of(per) : NONE,
  }));
  const tables = { banks, fields, spares, sites, placed, constraints, limits, nodes: nodes.rows, lists };
  return { ...tables, hash: hashOf(device), most_steps: MOST_STEPS };
}
