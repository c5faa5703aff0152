import { type Circumstances, type FailMap, WHOLE } from "../../faults/die.ts";
import { admit, FIRST_FEATURES } from "../../faults/features.ts";
import type { Device } from "../../model/device.ts";
import { DEFAULT_STEPS } from "../budget.ts";
import { algorithmNamed } from "../create-solver.ts";
import { prepareExact } from "../exact/prepare.ts";
import { decisiveFails } from "../faulty-copies.ts";
import { withoutRepair } from "../result.ts";
import { type OptionValues, resolveOptions } from "../settings.ts";
import type { Solver } from "../solver.ts";
import { earlierCopiesOf } from "../verify.ts";
import { inMemories } from "../verify-earlier.ts";
import type { Copy } from "../verify-lookups.ts";
import { pinnedToCopies } from "./changes.ts";
import { type Conflict, findConflict, triplesOf } from "./conflict.ts";
import { earlierSentences, releasesFor } from "./earlier.ts";
import type { Change, Explanation, Failure } from "./explanation.ts";
import { obstaclesTo } from "./obstacles.ts";
import { withoutLimits } from "./raises.ts";
import { remediesFor } from "./remedies.ts";
import { isDense, unrepairableSample } from "./sample.ts";
import {
  beyondLimitsSentence,
  conflictSentences,
  ECC_SET_ASIDE,
  loneFailureSentence,
  NOTHING_TO_EXPLAIN,
  ONLY_WEAK_CELLS,
  obstacleSentences,
  remedySentences,
  spentSentence,
} from "./sentences.ts";

export type { Change, Explanation, Failure };

const QUICK_STEPS = 20_000;
/** How many quick searches may run out of steps in shrinking the conflict of a dense die. */
const MOST_GIVEN_UP = 16;
/** A conflict with an ECC cap is larger than the cap, and shrinking it takes time by its square. */
const MOST_SEARCHED_UNDER_CAP = 500_000;

/** Whether a repair exists is the same under either policy that uses ECC, and this one has far less to weigh. */
const ANY_REPAIR = { ecc: "fewest-spares" };

export interface ExplainOptions extends Circumstances {
  /** Each of the many searches gives up after this many steps. */
  maxSteps?: number;
  /** Those of `exact`. */
  options?: OptionValues;
  /** Hears how much is done, from 0 to 1. */
  onProgress?(fraction: number): void;
}

/** Why a die cannot be repaired, and what would save it. It claims only what `exact` proves. */
export function explain(device: Device, fails: FailMap, given: ExplainOptions = {}): Explanation {
  admit(
    "An explanation",
    [...FIRST_FEATURES, "limits", "fuses", "joined-shapes", "weak-cells", "earlier-repairs", "held-copies"],
    device,
  )(fails, given);
  const { ecc } = resolveOptions(algorithmNamed("exact").options, given.options);
  const setsEccAside = ecc === "spares-only" && device.memories.some((memory) => memory.ecc);
  const judged = setsEccAside ? { ...device, memories: device.memories.map(({ ecc: _, ...rest }) => rest) } : device;
  const earlier = earlierCopiesOf(device, given);
  const [hard, weak] = [fails, given.weak ?? new Int32Array()].map((map) => inMemories(device, earlier, map));
  const found = explainFailures(judged, decisiveFails(device, hard, { weak }), earlier, given);
  if (found.status === "good" && weak.some((block, at) => at % 3 === 0 && block < device.memories.length))
    return { ...found, status: "repaired", sentences: [ONLY_WEAK_CELLS] };
  if (found.status === "unrepairable" && setsEccAside) found.sentences.push(ECC_SET_ASIDE);
  return found;
}

function explainFailures(
  device: Device,
  fails: FailMap,
  earlier: readonly Copy[],
  { maxSteps, onProgress, prior, hold = {} }: ExplainOptions,
): Explanation {
  const asTested =
    (solver: Solver): Solver =>
    (cells, terms = { prior, hold }) =>
      solver(cells, terms);
  const solve = asTested(deciderOf(device, maxSteps));
  const { status } = solve(fails);
  if (status !== "unrepairable") {
    const sentences = [NOTHING_TO_EXPLAIN[status]];
    const nothing = { conflict: [], constraints: [], ...(device.limits && { limits: [] }) };
    return { status, ...nothing, irreducible: false, remedies: [], undecided: [], sentences };
  }

  // A dense die takes thousands of searches, and its sample may be far harder than the die.
  const hurried = isDense(fails) && maxSteps === undefined;
  const isCapped = maxSteps === undefined && device.memories.some(({ ecc }) => ecc?.cap !== undefined);
  const most = isCapped ? MOST_SEARCHED_UNDER_CAP : undefined;
  const solverOf = (variant: Device): Solver => asTested(deciderOf(variant, hurried ? QUICK_STEPS : maxSteps));
  const shrink = (variant: Device, tell = (_: number): void => {}): { sample: FailMap; found: Conflict } => {
    const decide = variant === device && !hurried ? solve : solverOf(variant);
    const sample = unrepairableSample(variant, fails, decide);
    return { sample, found: findConflict(variant, sample, hurried ? asTested(rationed(variant)) : decide, tell, most) };
  };
  const { sample, found } = shrink(device, (fraction) => onProgress?.(fraction / 2));
  const [core, part, die] = [found.fails, sample, fails].map((each) => pinnedToCopies(device, each));
  const parts = sample === fails ? [core] : [core, part];
  const conflictFor = (variant: Device): FailMap => shrink(variant).found.fails;
  const used = earlier.map(({ spare }) => spare);
  const { beyondLimits, ...changes } = remediesFor(
    { device, fails: die, conflict: core, earlier: used, parts, solverOf, conflictFor },
    (fraction) => onProgress?.((1 + fraction) / 2),
  );

  const releases = releasesFor(device, die, hold, (less) => solve(die, { prior, hold: less }).status);
  const remedies = [...releases.remedies, ...changes.remedies];
  const undecided = [...releases.undecided, ...changes.undecided];

  const conflict = failuresOf(device, found.fails);
  const obstacles = obstaclesTo(device, core, solverOf, used);
  const withoutRules = conflict.length === 1 ? solverOf({ ...withoutLimits(device), constraints: [] }) : undefined;
  const alone = withoutRules?.(core).status;
  const isSpent = alone === "unrepairable" && withoutRules?.(core, {}).status !== "unrepairable";
  const cause =
    alone && alone !== "unsolved"
      ? [
          isSpent
            ? spentSentence(conflict[0])
            : loneFailureSentence(conflict[0], alone === "repaired" ? obstacles : undefined),
        ]
      : conflictSentences(device, found, conflict, obstacles);
  onProgress?.(1);
  return {
    status,
    conflict,
    constraints: obstacles.constraints,
    ...(device.limits && { limits: obstacles.limits }),
    ...(obstacles.incomplete && { incomplete: true }),
    irreducible: found.irreducible,
    remedies,
    undecided,
    sentences: [
      ...cause,
      ...earlierSentences(device, core, earlier, hold),
      ...obstacleSentences(device, core, obstacles),
      ...(beyondLimits ? [beyondLimitsSentence(device, beyondLimits)] : []),
      ...remedySentences(device, remedies, undecided),
    ],
  };
}

/** Any repair will do, so a long search is made only where a short one settles nothing. */
function deciderOf(device: Device, maxSteps = DEFAULT_STEPS): Solver {
  const quick = prepareExact(device, { maxSteps: Math.min(maxSteps, QUICK_STEPS), options: ANY_REPAIR });
  if (maxSteps <= QUICK_STEPS) return quick;
  const thorough = prepareExact(device, { maxSteps, options: ANY_REPAIR });
  return (fails, die) => {
    const result = quick(fails, die);
    return result.status === "unsolved" ? thorough(fails, die) : result;
  };
}

function rationed(device: Device): Solver {
  const solve = prepareExact(device, { maxSteps: QUICK_STEPS, options: ANY_REPAIR });
  let left = MOST_GIVEN_UP;
  return (fails, die) => {
    if (left === 0) return withoutRepair("unsolved");
    const result = solve(fails, die);
    if (result.status !== "unrepairable" && !result.optimal) left--;
    return result;
  };
}

function failuresOf({ memories, spares }: Device, fails: FailMap): Failure[] {
  return triplesOf(fails).map(([block, row, col]) => ({
    block: (memories[block] ?? spares[block - memories.length]).name,
    row: row === WHOLE ? null : row,
    col: col === WHOLE ? null : col,
  }));
}
