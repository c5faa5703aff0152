/** The rows that say what a repair may not do. */
import { groupBy } from "../../../base/group-by.ts";
import type { Constraint, Device, Limit, Memory, Position } from "../../../model/device.ts";
import { wordAt } from "../../../model/ecc.ts";
import { evaluate, holds } from "../../../model/evaluate.ts";
import type { Subject } from "../../../model/expression.ts";
import type { LpFile } from "./lp-file.ts";
import type { ProblemSize } from "./size.ts";

/** A variable for a copy at a position, or for a cell that is left. */
export interface Choice extends Position {
  name: string;
  /** Which copy, where that matters. */
  index?: number;
}

export const namesOf = (choices: readonly Choice[]): string[] => choices.map(({ name }) => name);

/** Forbids each pair that breaks the constraint, together with each position of the spares that it names. */
export function writeConstraint(
  file: LpFile,
  { memories }: Device,
  { name, text, source, target, pairs, condition, named }: Constraint,
  bySpare: readonly Choice[][],
  size: ProblemSize,
): void {
  file.begin("constraint", `Constraint ${name} (${text}): these copies may not be placed together.`);
  const keyOf = ({ index }: Choice): number | undefined => (pairs === "same_index" ? index : undefined);
  const targets = groupBy(bySpare[target], keyOf);
  const partnersOf = (copy: Choice): Choice[] => targets.get(keyOf(copy)) ?? [];
  const pairCount = bySpare[source].reduce((sum, copy) => sum + partnersOf(copy).length, 0);
  const trials = named.reduce((product, spare) => product * bySpare[spare].length, pairCount);
  size.add("trials", trials, `constraint ${name}`);
  if (trials === 0) return;

  function tryWith(copies: Choice[]): void {
    if (copies.length < 2 + named.length) {
      for (const copy of bySpare[named[copies.length - 2]]) tryWith([...copies, copy]);
      return;
    }
    const positionOf = (of: Subject): Position =>
      copies[of === "source" ? 0 : of === "target" ? 1 : 2 + named.indexOf(of)];
    if (holds(condition, { memories, positionOf })) return;
    const together = [...new Set(namesOf(copies))].sort();
    file.atMost(together, together.length - 1);
  }
  for (const copy of bySpare[source]) {
    for (const partner of partnersOf(copy)) if (partner !== copy) tryWith([copy, partner]);
  }
}

export function writeLimit(
  file: LpFile,
  { memories }: Device,
  { name, text, of, max, per }: Limit,
  bySpare: readonly Choice[][],
): void {
  file.begin("limit", `Limit ${name}${per ? `, per ${text}` : ""}.`);
  const keyOf = (copy: Choice): string =>
    per ? `${copy.memory} ${evaluate(per, { memories, positionOf: () => copy })}` : "";
  const counted = of.flatMap((spare) => bySpare[spare]);
  for (const copies of groupBy(counted, keyOf).values()) file.atMost(namesOf(copies), max);
}

export function writeEcc(file: LpFile, { name, ecc }: Memory, kept: readonly Choice[]): void {
  if (!ecc) return;
  file.begin("word", `The ECC of ${name} corrects only so many cells in a word.`);
  const words = groupBy(kept, ({ x, y }) => `${y} ${wordAt(ecc, x)}`);
  for (const word of words.values()) file.atMost(namesOf(word), ecc.corrects);
  file.begin("cap", `The ecc_cap of ${name}.`);
  file.atMost(namesOf(kept), ecc.cap ?? kept.length);
}
