import { blocksOf } from "../../faults/blocks.ts";
import { type FailMap, WHOLE } from "../../faults/die.ts";
import { type Feature, FIRST_DIE_FEATURES } from "../../faults/features.ts";
import type { Device } from "../../model/device.ts";
import type { Algorithm } from "../algorithm.ts";
import { planOf } from "../device-tables/plan-of.ts";
import { faultyCopies } from "../faulty-copies.ts";
import type { Cell, Repair } from "../result.ts";
import { withoutRepair } from "../result.ts";
import type { OptionValues } from "../settings.ts";
import type { Analysis } from "../solver.ts";
import { checkCell } from "../workspace/check-cell.ts";
import { INFEASIBLE, OPTIMAL, UNKNOWN } from "../workspace/outcome.ts";
import { expandLines } from "../workspace/whole-lines.ts";
import { cornerOf, faultAt, lineCount, sparesOf } from "./addresses.ts";
import { type Analyser, type CellAt, Effort } from "./analyser.ts";
import { type BlockArray, contains, recogniseBlocks, type SpareLines } from "./block-array.ts";
import { COLUMN, KINDS, ROW } from "./lines.ts";

/** A fault store grows with the rows times the columns, and the generated C counts lines in a byte. */
const MOST_SPARES = 64;
const MOST_LINES = 2 ** 30;

export const ARRAY_FEATURES: readonly Feature[] = ["expressions", "ecc", "fuses", ...FIRST_DIE_FEATURES];

/** Expects a device that `blockRefusal` passes. */
export function blockArraysOf(device: Device): BlockArray[][] {
  const arrays = recogniseBlocks(device);
  if (typeof arrays === "string") throw new RangeError(`The device is not made of arrays: ${arrays}.`);
  return arrays;
}

/** Why an algorithm for rows and columns, whole or in blocks, cannot take a device; nothing where it can. */
export function blockRefusal(algorithm: string, device: Device): string | undefined {
  const arrays = recogniseBlocks(device);
  if (typeof arrays === "string")
    return `${algorithm} needs each memory, or each block of one, to have its own interchangeable rows and columns, but ${arrays}. Use exact.`;
  for (const array of arrays.flat()) {
    const { name } = device.memories[array.memory];
    const most = Math.max(array.rows.count, array.columns.count);
    if (most > MOST_SPARES)
      return `${algorithm} takes up to ${MOST_SPARES} spare rows or columns for an array, and ${name} has ${most}. Use exact.`;
    if (KINDS.some((kind) => lineCount(array, kind) > MOST_LINES))
      return `${algorithm} takes line addresses of up to 30 bits, and ${name} needs more. Use exact.`;
  }
  return undefined;
}

/** Makes an analyser of one array into a solver of whole dies. Arrays go in the order of their first faults. */
export function arraySolver(
  makeAnalyser: (options: OptionValues, device: Device) => Analyser,
  { countsBacktracks = false } = {},
): Algorithm["prepare"] {
  return (device, { maxSteps, onOutOfSteps, options = {} } = {}) => {
    const analyse = makeAnalyser(options, device);
    const read = readerFor(device);
    return (fails) => {
      const effort = new Effort(maxSteps, onOutOfSteps);
      const result = repairArrays(device, read(fails), faultyCopies(device, fails), analyse, effort);
      return countsBacktracks ? { ...result, backtracks: effort.backtracks } : result;
    };
  };
}

type FailingArrays = Map<BlockArray, CellAt[]>;

/** The reader gives nothing for a die whose whole lines come to too many cells. */
function readerFor(device: Device): (fails: FailMap) => FailingArrays | undefined {
  const [plan, blocks, arrays] = [planOf(device), blocksOf(device), blockArraysOf(device)];
  // Every analyser has replaced a line, or failed, by the time that it is two faults past the spares that cross it.
  const telling = ({ rows, columns }: BlockArray): number =>
    Math.max((columns.count + 2) * columns.width, (rows.count + 2) * rows.height);
  const keep = arrays.flat().reduce((most, array) => Math.max(most, telling(array)), 0);

  return (fails) => {
    const cells = fails.includes(WHOLE) ? expandLines(plan, fails, keep) : fails;
    if (!cells) return undefined;
    const failing: FailingArrays = new Map();
    for (let at = 0; at < cells.length; at += 3) {
      const [block, row, col] = [cells[at], cells[at + 1], cells[at + 2]];
      checkCell(blocks[block], block, row, col);
      const array = arrays[block]?.find((each) => contains(each, row, col));
      if (!array) continue;
      if (!failing.has(array)) failing.set(array, []);
      failing.get(array)?.push([row, col]);
    }
    return failing;
  };
}

function repairArrays(
  { memories, spares }: Device,
  failing: FailingArrays | undefined,
  faulty: Set<number>[],
  analyse: Analyser,
  effort: Effort,
): Analysis {
  if (failing?.size === 0) return withoutRepair("good");
  const healthyCopies = (lines: SpareLines): Pick<Repair, "spare" | "index">[] =>
    lines.spares.flatMap((at) =>
      [...Array(spares[at].count).keys()]
        .filter((index) => !faulty[at].has(index))
        .map((index) => ({ spare: spares[at].name, index })),
    );

  const repairs: Repair[] = [];
  const ecc: Cell[] = [];
  let [worst, cost] = [failing ? OPTIMAL : UNKNOWN, 0];
  for (const [array, cells] of failing ?? []) {
    const memory = memories[array.memory].name;
    const copies = KINDS.map((kind) => healthyCopies(sparesOf(array, kind)));
    const costs = [array.rows.cost, array.columns.cost] as const;
    const faults = cells.map(([row, col]) => faultAt(array, row, col));
    const stock = [copies[ROW].length, copies[COLUMN].length] as const;
    const { outcome, lines, leftToEcc = [] } = analyse({ array, cells, faults, spares: stock, costs, effort });
    // Where ECC might keep some faults, it proves nothing that the spares fall short.
    worst = Math.max(worst, outcome === INFEASIBLE && memories[array.memory].ecc ? UNKNOWN : outcome);
    if (worst === INFEASIBLE) break;
    const used = [0, 0];
    for (const line of lines) {
      repairs.push({ ...copies[line.kind][used[line.kind]++], memory, ...cornerOf(array, line) });
      cost += costs[line.kind];
    }
    for (const [row, col] of leftToEcc) ecc.push({ memory, row, col });
  }
  if (worst >= UNKNOWN) return withoutRepair(worst === UNKNOWN ? "unsolved" : "unrepairable");
  return { status: "repaired", optimal: worst === OPTIMAL, cost, repairs, ...(ecc.length > 0 && { ecc }) };
}
