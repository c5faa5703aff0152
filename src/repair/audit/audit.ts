/** Judges another program's results against the model, and against the best that can be done. */
import type { Die } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { MEASURES, type Measures } from "../result.ts";
import type { OptionValues } from "../settings.ts";
import type { Solver } from "../solver.ts";
import { boundProblems, costProblems, inspectResult } from "../verify.ts";
import { leaving } from "../wording.ts";
import { claimedRepairs } from "./claimed-repairs.ts";
import { type Claim, type LineError, readClaims } from "./claims.ts";
import { finderOf, markOf } from "./die-marks.ts";

/**
 * - `sound`: a legal repair, and no cheaper one was found; or given up, and proved unrepairable.
 * - `illegal`: passed as good or repaired, but it breaks the model or leaves a failing cell.
 * - `missed`: given up or called unrepairable, but it can be repaired.
 * - `costly`: legal, but a cheaper repair exists, or one that leaves fewer of the cells that the policy counts.
 * - `miscounted`: sound, but for the cost, the bound or the weak cells that it states.
 * - `undecided`: given up, and the exact search gave up too; or its image could not be decoded within the steps.
 * - `missing`: the die has no result.
 */
export const VERDICTS = ["sound", "illegal", "missed", "costly", "miscounted", "undecided", "missing"] as const;

export type Verdict = (typeof VERDICTS)[number];

export interface Finding {
  die: string;
  /** In the results. */
  line: number | null;
  verdict: Verdict;
  reasons: string[];
  /** Of the repair that was given, where it is legal. */
  cost: number | null;
  /** Of the best repair that is known. */
  best: number | null;
}

/** What `respare verify --json` prints. */
export interface Audit {
  version: 1;
  verdicts: Record<Verdict, number>;
  /** Counts of dies: those with a result; passed by the program; passed legally; known to be usable; usable but not passed legally. */
  yield: { dies: number; claimed: number; legal: number; possible: number; lost: number };
  /** Each die that is not sound, in the order of the fail data. */
  findings: Finding[];
  errors: LineError[];
}

/** `options` are those that `exact` was prepared with. */
export function audit(
  device: Device,
  dies: readonly Die[],
  results: string,
  exact: Solver,
  options: OptionValues = {},
): Audit {
  const { claims, errors } = readClaims(device, results);
  // Systems differ in how they encode accents. A name that is spelt exactly so comes last, and wins.
  const names = dies.map(({ name }) => name);
  const known = new Map([
    ...names.map((name) => [name.normalize(), name] as const),
    ...names.map((name) => [name, name] as const),
  ]);
  const find = finderOf(dies.map((die) => ({ name: die.name, mark: markOf(die.name, die) })));
  /** A tester does not put the wafer in front of a name that several wafers have. */
  const byOrigin = ({ die, origin = {} }: Claim): string | undefined => {
    const found = Object.keys(origin).length > 0 ? find(markOf(die, origin)) : [];
    return found.length === 1 ? found[0].name : undefined;
  };
  const claimFor = new Map<string, Claim>();
  for (const claim of claims) {
    const { line } = claim;
    const die = known.get(claim.die) ?? known.get(claim.die.normalize()) ?? byOrigin(claim) ?? claim.die;
    const [first, name] = [claimFor.get(die), JSON.stringify(die)];
    if (!known.has(die)) errors.push({ line, message: `The fail data has no die ${name}.` });
    else if (first) errors.push({ line, message: `Die ${name} already has a result, on line ${first.line}.` });
    else claimFor.set(die, claim);
  }

  const none = errors.length > 0 ? "It has no result that could be read." : "It has no result.";
  const all = dies.map((die): Finding => {
    const claim = claimFor.get(die.name);
    if (claim) return { die: die.name, line: claim.line, ...judge(device, die, claim, exact, options) };
    return { die: die.name, line: null, verdict: "missing", reasons: [none], cost: null, best: null };
  });
  const count = (test: (finding: Finding) => boolean): number => all.filter(test).length;
  const verdicts = Object.fromEntries(
    VERDICTS.map((each) => [each, count(({ verdict }) => verdict === each)]),
  ) as Audit["verdicts"];
  const [legal, possible] = [count(({ cost }) => cost !== null), count(({ best }) => best !== null)];
  return {
    version: 1,
    verdicts,
    yield: { dies: claimFor.size, claimed: legal + verdicts.illegal, legal, possible, lost: possible - legal },
    findings: all.filter(({ verdict }) => verdict !== "sound"),
    errors: errors.sort((a, b) => a.line - b.line),
  };
}

function judge(
  device: Device,
  die: Die,
  claim: Claim,
  exact: Solver,
  options: OptionValues,
): Omit<Finding, "die" | "line"> {
  const { status, cost: best, ecc = [], weak = [] } = exact(die.fails, die);
  const unused = [
    ...(claim.swaps.length > 0 ? ["swaps"] : []),
    ...(options.ecc === "spares-only" && device.memories.some((memory) => memory.ecc) ? ["ECC"] : []),
  ];
  const remedy = {
    good: "It needs no repair.",
    repaired: `It can be repaired at cost ${best}${leaving(ecc.length, weak.length)}.`,
    unrepairable: `No legal repair exists${unused.length > 0 ? ` without ${unused.join(" or ")}` : ""}.`,
    unsolved: "The exact search gave up.",
  }[status];

  if (claim.status === "unrepairable" || claim.status === "unsolved") {
    if (status === "unrepairable") {
      const reasons = boundProblems(claim);
      return { verdict: reasons.length > 0 ? "miscounted" : "sound", reasons, cost: null, best };
    }
    const reasons = [`It is called ${claim.status}.`, remedy];
    return { verdict: best === null ? "undecided" : "missed", reasons, cost: null, best };
  }
  const { repairs, problems, gaveUp } = claimedRepairs(device, die, claim);
  if (problems.length > 0)
    return { verdict: gaveUp ? "undecided" : "illegal", reasons: [...problems, remedy], cost: null, best };
  const listsNoCells = claim.image?.isAlone && claim.ecc.length + claim.weak.length === 0;
  const { breaches, slips, measures } = inspectResult(device, die.fails, { ...claim, repairs, listsNoCells }, die);
  if (breaches.length > 0) return { verdict: "illegal", reasons: [...breaches, ...slips, remedy], cost: null, best };
  const { cost } = measures;
  const reasons = [
    ...(claim.status === "good" && measures.weak > 0 ? ["It is called good, but it has weak cells."] : []),
    ...slips,
    ...costProblems(claim.cost ?? cost, cost),
    ...boundProblems(claim, measures),
  ];
  const counted = MEASURES.filter((measure) => measure !== "ecc" || options.ecc !== "fewest-spares");
  const rival: Measures = { ecc: ecc.length, weak: weak.length, cost: best ?? Number.NaN };
  const deciding = best === null ? undefined : counted.find((measure) => rival[measure] !== measures[measure]);
  if (!deciding || rival[deciding] > measures[deciding])
    return { verdict: reasons.length > 0 ? "miscounted" : "sound", reasons, cost, best: cost };
  const { bound = 0, boundOn } = claim;
  if (boundOn === deciding && rival[deciding] < bound) reasons.push(`Its bound of ${bound} on ${boundOn} is untrue.`);
  reasons.push(`It costs ${cost}${leaving(measures.ecc, measures.weak)}.`, remedy);
  return { verdict: "costly", reasons, cost, best };
}
