import { copiesUnder, type Device, type FuseBank, type FuseField } from "../../model/device.ts";
import type { Selector, Term } from "../../model/expression.ts";
import { arithmetic, number, position } from "./expressions.ts";
import { lotWithOverrides } from "./insertions.ts";
import { Random } from "./random.ts";

const selector = (name: Selector): Term => ({ kind: "selector", name });

function field(random: Random, value: Term, high: number, low = 0): FuseField {
  return { value, high, low, inverted: value.kind !== "number" && random.chance(0.3), text: "" };
}

/** Fields that tell apart all the values below 16. */
function addressFields(random: Random, axis: "x" | "y"): FuseField[] {
  const [own, by] = [position("source", axis), number(random.pick([3, 5, 6]))];
  const other = position("source", axis === "x" ? "y" : "x");
  const of = (value: Term, high: number, low = 0) => field(random, value, high, low);
  return random.pick([
    () => [of(own, 3)],
    () => [of(own, 1), of(own, 3, 2)],
    () => [of(arithmetic(own, "/", by), 2), of(arithmetic(own, "%", by), 2)],
    () => [of(arithmetic(number(5), "-", own), 4)],
    () => [of(arithmetic(own, "*", number(7)), 3)],
    () => (axis === "x" ? [of(arithmetic(own, "+", other), 3)] : [of(arithmetic(own, "*", own), 7)]),
    () => [of(own, 3), of(arithmetic(other, random.pick(["/", "%"] as const), arithmetic(own, "-", by)), 1)],
  ])();
}

/**
 * A small device from the whole language with a fuse map, and dies' fails for it. Every spare has fuses, every word an
 * enable bit, and no two copies the same word. With `flawed`, fields are dropped, so that neither of the last need hold.
 */
export function lotWithFuses(seed: number, count: number, flawed = false) {
  const random = new Random(seed + 0xf05e);
  const { device: plain, dies } = lotWithOverrides(seed, count);
  const limits = [...(plain.limits ?? [])];
  const banks: FuseBank[] = [];
  const left = random.shuffled([...plain.spares.keys()]);
  for (let at = 0; left.length > 0; ) {
    const [name, of] = [`F${banks.length}`, left.splice(0, random.between(1, 3))];
    const placed = of.filter((spare) => plain.spares[spare].placed).length;
    const copies = copiesUnder(plain, { of });
    const slots = random.chance(0.4) ? random.between(Math.max(1, placed), Math.max(1, copies)) : undefined;
    const enable = random.below(2);
    const fields = random
      .shuffled([
        field(random, number(enable), 0),
        ...addressFields(random, "y"),
        ...addressFields(random, "x"),
        field(random, selector("mem"), 1),
        field(random, selector("shape"), 1),
        ...(slots ? [field(random, selector("spare"), 1), field(random, selector("copy"), 2)] : []),
      ])
      .filter((_, place) => !flawed || place === 0 || random.chance(0.75));
    const unused = fields.map(({ high, low }) => `${1 - enable}`.repeat(high - low + 1)).join("");
    at += random.pick([0, 0, 3]);
    banks.push({ name, of, fields, unused, at, ...(slots && { slots }), text: "" });
    at += unused.length * (slots ?? copies);
    if (slots) limits.push({ name, of, max: slots, text: "" });
  }
  const device: Device = { ...plain, ...(limits.length > 0 && { limits }), fuses: random.shuffled(banks) };
  return { device, dies };
}
