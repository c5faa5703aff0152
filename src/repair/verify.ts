import { amount } from "../base/figures.ts";
import { listOf } from "../base/words.ts";
import { type Circumstances, type FailMap, WHOLE } from "../faults/die.ts";
import { admit, FIRST_FEATURES } from "../faults/features.ts";
import { copyAt, type Device, type Placement, type Position, stacksDown } from "../model/device.ts";
import { holds } from "../model/evaluate.ts";
import type { Subject } from "../model/expression.ts";
import { disagreements } from "./fuse-image/compare.ts";
import { FuseImageError } from "./fuse-image/error.ts";
import { readWords } from "./fuse-image/read.ts";
import { countsUnder } from "./limit-counts.ts";
import { type Cell, MEASURES, type Measures, type Repair, type Result, type Swap } from "./result.ts";
import { CellInspection, placeOf } from "./verify-cells.ts";
import { inMemories } from "./verify-earlier.ts";
import type { Copy } from "./verify-lookups.ts";
import { inspectSwaps } from "./verify-swaps.ts";

/**
 * What is wrong with a result, in plain words; nothing for a legal, complete repair. It shares no code with the
 * algorithms. It cannot tell whether a cost is the least, or whether a die with failing cells is unrepairable.
 * `die` gives any weak cells, earlier repairs and held copies. Earlier repairs that do not fit are a `RangeError`.
 */
export function verify(device: Device, fails: FailMap, result: Result, die?: Circumstances): string[] {
  const earlier = earlierCopiesOf(device, die);
  const failing = [fails, die?.weak].some(
    (map) =>
      map && inMemories(device, earlier, map).some((block, at) => at % 3 === 0 && block < device.memories.length),
  );
  const problems = statusProblems(result, failing);
  if (result.status !== "good" && result.status !== "repaired") return [...problems, ...boundProblems(result)];
  const { breaches, slips, measures } = inspectResult(device, fails, result, die);
  return [
    ...problems,
    ...breaches,
    ...(breaches.length === 0 ? imageProblems(device, result, die) : []),
    ...slips,
    ...costProblems(result.cost, measures.cost),
    ...boundProblems(result, measures),
  ];
}

function imageProblems(device: Device, { fuses, repairs }: Result, die?: Circumstances): string[] {
  if (!device.fuses || fuses === undefined) return [];
  try {
    return disagreements(device, readWords(device, fuses, { earlier: die?.prior, listed: repairs }), repairs);
  } catch (error) {
    if (error instanceof FuseImageError) return [error.message];
    throw error;
  }
}

export function costProblems(given: number | null, cost: number): string[] {
  return given === cost ? [] : [`The cost is given as ${given}, but the repairs cost ${cost}.`];
}

/** `measures` are those of the result's own repair, if it has one. */
export function boundProblems(
  { status, optimal, bound, boundOn }: Pick<Result, "status" | "bound" | "boundOn"> & { optimal?: boolean },
  measures?: Measures,
): string[] {
  if (bound === undefined && boundOn === undefined) return [];
  if (status !== "repaired" || optimal || !measures) return ["Only a repair that is not proved the best has a bound."];
  if (bound === undefined || boundOn === undefined) return ['"bound" and "boundOn" must be given together.'];
  if (!MEASURES.includes(boundOn)) return [`A bound is on ${listOf(MEASURES, "or")}, not on ${boundOn}.`];
  if (bound >= 0 && bound <= measures[boundOn]) return [];
  return [
    `The bound on ${boundOn} is given as ${bound}, but must lie between 0 and this repair's ${measures[boundOn]}.`,
  ];
}

/** For repairs that come without a result: their cost, the weak cells that they leave, and what is wrong with them. */
export function inspectRepairs(
  device: Device,
  fails: FailMap,
  repairs: readonly Repair[],
  ecc: readonly Cell[] = [],
  die?: Circumstances,
): { breaches: string[]; cost: number; weak: number } {
  const { breaches, measures } = inspectResult(device, fails, { repairs, ecc }, die);
  return { breaches, cost: measures.cost, weak: measures.weak };
}

interface Lists {
  repairs: readonly Repair[];
  ecc?: readonly Cell[];
  weak?: readonly Cell[];
  swaps?: readonly Swap[];
  /** An image lists no cells: whatever its copies leave is left to ECC, or weak. */
  listsNoCells?: boolean;
}

/** A breach breaks the model or leaves the die faulty. A slip only misreports the cells that are left. */
export function inspectResult(
  device: Device,
  logged: FailMap,
  { repairs, ecc = [], weak = [], swaps = [], listsNoCells }: Lists,
  die?: Circumstances,
): { breaches: string[]; slips: string[]; measures: Measures } {
  const lookup = lookupFor(device);
  lookup.checkDie(logged, die);
  const { spares } = device;
  const earlier = earlierCopiesOf(device, die);
  const [fails, weakCells] = [logged, die?.weak ?? new Int32Array()].map((map) => inMemories(device, earlier, map));
  const faulty = faultyCopiesOf(device, [fails, weakCells]);
  const { problems, detours } = inspectSwaps(device, swaps);
  const used = spares.map(({ placed, width, height }, spare): Copy[] =>
    placed ? [{ spare, index: 0, footprint: { width, height }, ...placed }] : [],
  );
  const repairing = used.flat();
  for (const copy of earlier) used[copy.spare].push(copy);
  const spendable = spendableCopies(device, die?.hold ?? {}, used, faulty);
  let cost = 0;
  for (const repair of repairs) {
    const copy = resolve(device, lookup, repair);
    if (typeof copy === "string") {
      problems.push(copy);
      continue;
    }
    const label = nameOf(device, copy);
    if (spares[copy.spare].placed) problems.push(`${label} is already placed.`);
    else if (earlier.some(({ spare, index }) => spare === copy.spare && index === copy.index))
      problems.push(`${label} was used at an earlier insertion.`);
    else if (used[copy.spare].some(({ index }) => index === copy.index)) problems.push(`${label} is used twice.`);
    if (faulty[copy.spare].has(copy.index)) problems.push(`${label} holds a failing cell itself.`);
    const objection = objectionTo(device, lookup, copy);
    if (objection) problems.push(`${label} may not sit at ${placeOf(device, copy)}: ${objection}.`);
    used[copy.spare].push(copy);
    repairing.push(copy);
    cost += spares[copy.spare].cost;
  }
  for (const [name, most] of spendable) {
    const spent = repairs.filter(({ spare }) => spare === name).length;
    if (spent > most)
      problems.push(
        `${name} has ${amount(most, "copy", "copies")} to spend beside those held back, and the repair places ${spent}.`,
      );
  }
  const inspection = new CellInspection(device, lookup.memories, repairing, detours, earlier);
  const cells = inspection.report(fails, weakCells, { ecc: listsNoCells ? inspection.leftToEcc(fails) : ecc, weak });
  return {
    breaches: [...problems, ...brokenConstraints(device, used), ...passedLimits(device, used), ...cells.breaches],
    slips: listsNoCells ? [] : cells.slips,
    measures: { ecc: cells.ecc, weak: cells.weak, cost },
  };
}

/** Throws a `RangeError` where they do not fit the model. */
export function earlierCopiesOf(device: Device, { prior }: Circumstances = {}): Copy[] {
  if (!prior?.length) return [];
  const [breach] = inspectRepairs(device, new Int32Array(), prior).breaches;
  if (breach) throw new RangeError(`The earlier repairs do not fit the model. ${breach}`);
  return prior.map((repair) => resolve(device, lookupFor(device), repair)).filter((copy) => typeof copy !== "string");
}

/** For each spare of which some copies are held: how many a repair may take. */
function spendableCopies(
  device: Device,
  hold: Readonly<Record<string, number>>,
  used: readonly Copy[][],
  faulty: readonly Set<number>[],
): [name: string, copies: number][] {
  return Object.entries(hold)
    .filter(([, held]) => held > 0)
    .map(([name, held]) => {
      const spare = lookupFor(device).spares.get(name);
      if (spare === undefined) throw new RangeError(`The device has no spare named ${name}`);
      const gone = new Set([...faulty[spare], ...used[spare].map(({ index }) => index)]);
      return [name, Math.max(0, device.spares[spare].count - gone.size - held)];
    });
}

/** By spare. */
function faultyCopiesOf({ memories, spares }: Device, maps: readonly FailMap[]): Set<number>[] {
  const faulty = spares.map(() => new Set<number>());
  for (const fails of maps) {
    for (let at = 0; at < fails.length; at += 3) {
      const spare = fails[at] - memories.length;
      if (spare < 0) continue;
      const [y, x] = [fails[at + 1], fails[at + 2]];
      if ((stacksDown(spares[spare]) ? y : x) !== WHOLE) faulty[spare].add(copyAt(spares[spare], y, x));
      else faulty[spare] = new Set(Array(spares[spare].count).keys());
    }
  }
  return faulty;
}

function statusProblems({ status, optimal, cost, repairs, swaps = [] }: Result, failing: boolean): string[] {
  if (status === "good" && failing) return ["The die is called good, but it has failing cells."];
  if (status !== "good" && !failing) return [`The die is called ${status}, but no cell of a memory fails.`];
  if (status === "good" && repairs.length > 0) return ["A good die needs no repairs."];
  if (status !== "repaired" && swaps.length > 0) return ["Only a repaired die has swaps."];
  if (status !== "good" && status !== "repaired" && (optimal || cost !== null || repairs.length > 0)) {
    return [`An ${status} die has no repairs and no cost, and is not optimal.`];
  }
  return [];
}

/** Blocks by name, and each spare's placements. */
interface Lookup {
  memories: Map<string, number>;
  spares: Map<string, number>;
  edges: Placement[][];
  checkDie(fails: FailMap, die?: Circumstances): void;
}

const lookups = new WeakMap<Device, Lookup>();

function lookupFor(device: Device): Lookup {
  const known = lookups.get(device);
  if (known) return known;
  const [memories, spares] = [device.memories, device.spares].map(
    (blocks) => new Map(blocks.map(({ name }, at) => [name, at])),
  );
  const checkDie = admit(
    "The verifier",
    [...FIRST_FEATURES, "limits", "fuses", "joined-shapes", "weak-cells", "earlier-repairs", "held-copies"],
    device,
  );
  const lookup = { memories, spares, checkDie, edges: device.spares.map((): Placement[] => []) };
  for (const placement of device.placements) lookup.edges[placement.spare].push(placement);
  lookups.set(device, lookup);
  return lookup;
}

/** The copy that a repair names, or why there is none. */
function resolve({ spares }: Device, lookup: Lookup, repair: Repair): Copy | string {
  const { index, row, col } = repair;
  const spare = lookup.spares.get(repair.spare) ?? -1;
  const memory = lookup.memories.get(repair.memory) ?? -1;
  if (spare < 0) return `There is no spare named ${repair.spare}.`;
  if (memory < 0) return `There is no memory named ${repair.memory}.`;
  const exists = Number.isInteger(index) && index >= 0 && index < spares[spare].count;
  if (!exists) return `${repair.spare} has no copy ${index}.`;
  const shapes = lookup.edges[spare].flatMap((edge) => (edge.shape ? [{ ...edge.shape, memory: edge.memory }] : []));
  const named = shapes.filter(({ name }) => name === repair.shape);
  if (repair.shape === undefined && shapes.length > 0) return `${repair.spare}[${index}] needs the name of its shape.`;
  if (repair.shape !== undefined && named.length === 0) return `${repair.spare} has no shape ${repair.shape}.`;
  const footprint = named.find((shape) => shape.memory === memory) ??
    named[0] ?? { width: spares[spare].width, height: spares[spare].height };
  return { spare, index, memory, x: col, y: row, footprint };
}

/** Why a copy may not sit where it does, if it may not. */
function objectionTo({ memories }: Device, lookup: Lookup, copy: Copy): string | undefined {
  const { name, width, height, mask } = copy.footprint;
  const within = (start: number, length: number, limit: number): boolean =>
    Number.isInteger(start) && start >= 0 && start + length <= limit;
  const edges = lookup.edges[copy.spare].filter(({ memory, shape }) => memory === copy.memory && shape?.name === name);
  if (edges.length === 0) return `it has no placement in that memory${name ? ` as ${name}` : ""}`;
  if (mask && (copy.x & mask.x || copy.y & mask.y)) return "the address bits that its shape ignores must be 0";
  if (!within(copy.x, width, memories[copy.memory].width) || !within(copy.y, height, memories[copy.memory].height))
    return "it would not lie wholly inside the memory";
  if (edges.some(({ condition }) => holds(condition, { memories, positionOf: () => copy }))) return undefined;
  return `that breaks placement ${edges.map((edge) => `${edge.name} (${edge.text})`).join(" and ")}`;
}

/** `used` lists the placed copies of each spare. */
function brokenConstraints(device: Device, used: readonly Copy[][]): string[] {
  const problems = new Set<string>();
  for (const constraint of device.constraints) {
    if (constraint.named.some((spare) => used[spare].length === 0)) continue;
    for (const source of used[constraint.source]) {
      for (const target of used[constraint.target]) {
        if (source === target || (constraint.pairs === "same_index" && source.index !== target.index)) continue;
        const positionOf = (of: Subject): Position => (typeof of === "number" ? used[of][0] : { source, target }[of]);
        if (holds(constraint.condition, { memories: device.memories, positionOf })) continue;
        // A spare that is bound to itself meets each pair twice, and it is named once.
        const pair = source.spare === target.spare && source.index > target.index ? [target, source] : [source, target];
        const names = pair.map((copy) => nameOf(device, copy)).join(" and ");
        problems.add(`${names} break constraint ${constraint.name} (${constraint.text}).`);
      }
    }
  }
  return [...problems];
}

function passedLimits(device: Device, used: readonly Copy[][]): string[] {
  return (device.limits ?? []).flatMap((limit) =>
    [...countsUnder(device, limit, used)]
      .filter(([, copies]) => copies.length > limit.max)
      .map(([place, { length }]) => {
        const allowed = `${amount(limit.max, "copy", "copies")}${place && ` ${place}`}`;
        return `Limit ${limit.name} allows ${allowed}, and the repair places ${length}.`;
      }),
  );
}

function nameOf({ spares }: Device, { spare, index }: Copy): string {
  return `${spares[spare].name}[${index}]`;
}
