import { type FailMap, WHOLE } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import type { Solver } from "../algorithm.ts";
import { prepareExact } from "../exact/prepare.ts";
import { pinnedToCopies, variantsFor } from "./changes.ts";
import { findConflict, triplesOf } from "./conflict.ts";
import type { Change, Explanation, Failure } from "./explanation.ts";
import { conflictSentences, loneFailureSentence, NOTHING_TO_EXPLAIN, remedySentences } from "./sentences.ts";

export type { Change, Explanation, Failure };

export interface ExplainOptions {
  /** Each of the many searches gives up after this many steps. */
  maxSteps?: number;
  /** Hears how much is done, from 0 to 1. */
  onProgress?(fraction: number): void;
}

/** Why a die cannot be repaired, and what would save it. It claims only what `exact` proves. */
export function explain(device: Device, fails: FailMap, { maxSteps, onProgress }: ExplainOptions = {}): Explanation {
  const solverOf = (variant: Device): Solver => prepareExact(variant, { maxSteps });
  const solve = solverOf(device);
  const { status } = solve(fails);
  if (status !== "unrepairable") {
    const sentences = [NOTHING_TO_EXPLAIN[status]];
    return { status, conflict: [], irreducible: false, remedies: [], undecided: [], sentences };
  }

  const found = findConflict(device, fails, solve, (fraction) => onProgress?.(fraction / 2));
  const [core, die] = [found.fails, fails].map((each) => pinnedToCopies(device, each));
  const variants = variantsFor(device, core);
  const remedies: Change[] = [];
  const undecided: Change[] = [];
  for (const [at, variant] of variants.entries()) {
    onProgress?.((1 + at / variants.length) / 2);
    const solveVariant = solverOf(variant.device);
    // The conflict is far smaller than the die, and rules out most changes.
    if (solveVariant(core).status === "unrepairable") continue;
    const verdict = solveVariant(die).status;
    if (verdict === "repaired") remedies.push(variant.change);
    if (verdict === "unsolved") undecided.push(variant.change);
  }

  const conflict = failuresOf(device, found.fails);
  const alone = conflict.length === 1 ? solverOf({ ...device, constraints: [] })(core).status : undefined;
  const cause =
    alone && alone !== "unsolved"
      ? [loneFailureSentence(conflict[0], alone === "repaired")]
      : conflictSentences(device, found, conflict);
  const sentences = [...cause, ...remedySentences(remedies, undecided)];
  onProgress?.(1);
  return { status, conflict, irreducible: found.irreducible, remedies, undecided, sentences };
}

function failuresOf({ memories, spares }: Device, fails: FailMap): Failure[] {
  return triplesOf(fails).map(([block, row, col]) => ({
    block: (memories[block] ?? spares[block - memories.length]).name,
    row: row === WHOLE ? null : row,
    col: col === WHOLE ? null : col,
  }));
}
