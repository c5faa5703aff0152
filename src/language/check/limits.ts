/** The `Limit`s of the flat device. */
import { amount } from "../../base/figures.ts";
import { groupBy } from "../../base/group-by.ts";
import { shortList } from "../../base/words.ts";
import type { Limit, Position } from "../../model/device.ts";
import { evaluate } from "../../model/evaluate.ts";
import { quote } from "../problems.ts";
import type { Origin } from "./copy.ts";
import type { DeviceDraft } from "./draft.ts";
import { placeOf } from "./elements.ts";
import type { ExpressionReader } from "./expressions.ts";
import { listedSpares } from "./spare-lists.ts";
import { refuse, textOf } from "./values.ts";
import { homesOf, limitVariables } from "./variables.ts";

function readPer(
  draft: DeviceDraft,
  { copy, element }: Origin,
  of: number[],
  expressions: ExpressionReader,
): Pick<Limit, "per" | "text"> | undefined {
  if (!element.properties.has("per")) return { text: "" };
  const [text, place] = [textOf(element, "per"), placeOf(element, "per")];
  if (text === undefined) return undefined;
  const { values } = copy.definition;
  if (text.toLowerCase() === "memory" && !values.has(text))
    return { per: { kind: "number", value: 0 }, text: "memory" };
  if (text === "") {
    return refuse(draft.problems, "invalid-value", `per must be memory, or a number such as "y / 512"`, place);
  }
  const read = expressions.readTerm(element, "per", limitVariables(homesOf(draft, of), values));
  if (!read) return undefined;
  if (read.min < -(2 ** 31) || read.max >= 2 ** 31) {
    const reach = read.max >= 2 ** 31 ? read.max : read.min;
    const message = `${quote(text)} could reach ${reach}, but the values of per must fit 32 bits with a sign. Use smaller numbers`;
    return refuse(draft.problems, "overflow", message, place);
  }
  expressions.warnOfDivisors(element, "per", read.divisors);
  return { per: read.term, text: read.text };
}

/** A `Limit`, or the `slots` of a `Fuses`. */
export function addLimit(draft: DeviceDraft, limit: Limit, origin: Origin): void {
  draft.add(draft.limits, limit, origin);
  const key = origin.element.kind === "Fuses" ? "slots" : "max";
  const { per, max } = limit;
  const placed = limit.of.map((spare) => draft.spares[spare]).filter((spare) => spare.placed);
  const groups = groupBy(placed, (spare) => {
    const position = spare.placed as Position;
    return per ? `${position.memory} ${evaluate(per, { memories: draft.memories, positionOf: () => position })}` : "";
  });
  const over = [...groups.values()].find((group) => group.length > max);
  if (!over) return;
  const names = shortList(
    over.map(({ name }) => quote(name)),
    "and",
  );
  const where = per ? ` ${limit.text === "memory" ? "in one memory" : `at one value of ${quote(limit.text)}`}` : "";
  const message = `${names} ${over.length === 1 ? "is" : "are"} already placed${where}, but ${quote(limit.name)} allows ${max === 0 ? "none" : `only ${max}`}. Free a spare, or raise ${key}`;
  draft.problems.report("illegal-fixed-placement", message, placeOf(origin.element, key));
}

/** Needs the spares' homes and fixed places. */
export function readLimits(draft: DeviceDraft, expressions: ExpressionReader): void {
  for (const copy of draft.copies) {
    for (const [element, values] of copy.definition.limits) {
      const origin = { copy, element };
      const of = listedSpares(draft, origin, "of", values.members);
      const per = of && readPer(draft, origin, of, expressions);
      if (!of || !per) continue;
      addLimit(draft, { name: copy.prefix + element.name, of, max: values.max, ...per }, origin);
    }
  }
}

export function warnOfIdleLimits(draft: DeviceDraft): void {
  for (const [element, limits] of groupBy(draft.limits, (limit) => draft.elementOf(limit))) {
    const copiesOf = ({ of }: Limit): number => of.reduce((sum, spare) => sum + draft.spares[spare].count, 0);
    if (element.kind !== "Limit" || limits.some((limit) => copiesOf(limit) > limit.max)) continue;
    const copies = amount(copiesOf(limits[0]), "copy", "copies");
    const message = `${quote(element.name)} never binds: it allows ${limits[0].max}, and its spares have only ${copies}. Lower max, or remove it`;
    draft.problems.report("idle-limit", message, placeOf(element, "max"));
  }
}
