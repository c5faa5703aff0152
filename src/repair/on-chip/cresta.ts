import { type FailMap, WHOLE } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import type { Algorithm, Solver } from "../algorithm.ts";
import { faultyCopies } from "../faulty-copies.ts";
import type { Repair } from "../result.ts";
import type { OptionValues } from "../settings.ts";
import { amount } from "../wording.ts";
import { arrayRefusal, type PlainArray, plainArraysOf, type SpareLines } from "./array.ts";
import { chainsOf, orderCount, ordersOf, type Sharing } from "./cresta-cells.ts";

/** For one memory. Six rows and six columns need 924 sub-analysers. */
const LIMITS = { subAnalysers: 1000, spares: 32 };

/** Kawagoe et al. 2000, and for words Niaraki Asli et al. 2013. */
export const cresta: Algorithm = {
  name: "cresta",
  exact: true,
  targets: ["verilog"],
  summary: "Tries every order of spare rows and columns at once, a fault a clock.",
  options: [
    {
      name: "sharing",
      kind: "choice",
      choices: ["prefix", "flat"],
      default: "prefix",
      summary: "Whether orders that start alike share registers. The repairs are the same.",
    },
  ],
  refusal: crestaRefusal,
  storage: (device, options) => plainArraysOf(device).reduce((sum, each) => sum + bitsOf(each, sharingOf(options)), 0),
  prepare,
};

export function sharingOf({ sharing }: OptionValues): Sharing {
  return sharing === "flat" ? "flat" : "prefix";
}

export function crestaRefusal(device: Device): string | undefined {
  const refusal = arrayRefusal("cresta", device);
  if (refusal) return refusal;
  for (const { memory, rows, columns } of plainArraysOf(device)) {
    const { name } = device.memories[memory];
    const [spares, orders] = [rows.count + columns.count, orderCount(rows.count, columns.count)];
    if (orders > LIMITS.subAnalysers) {
      const needed = orders < 1e12 ? amount(orders, "sub-analyser") : "over a trillion sub-analysers";
      const given = `${amount(rows.count, "spare row")} and ${amount(columns.count, "spare column")}`;
      return `cresta would need ${needed} for the ${given} of ${name}, and takes at most ${LIMITS.subAnalysers.toLocaleString("en-GB")}. Use exact.`;
    }
    if (spares > LIMITS.spares)
      return `cresta takes at most ${LIMITS.spares} spares for a memory, but ${name} has ${spares}. Use exact.`;
  }
  return undefined;
}

/** An address and a taken bit in each cell, and a failed bit for each sub-analyser. */
function bitsOf({ rows, columns, rowBits, columnBits }: PlainArray, sharing: Sharing): number {
  const chains = chainsOf(ordersOf(rows.count, columns.count), sharing);
  const cells = [...new Set(chains.flat())];
  return cells.reduce((sum, { path }) => sum + 1 + (path.endsWith("R") ? rowBits : columnBits), chains.length);
}

function prepare(device: Device): Solver {
  const arrays = plainArraysOf(device);
  return (fails) => {
    const faults = faultsByMemory(device, arrays, fails);
    if (faults.size === 0) return { status: "good", optimal: true, cost: 0, repairs: [] };
    const faulty = faultyCopies(device, fails);
    const healthy = ({ spares }: SpareLines): Pick<Repair, "spare" | "index">[] =>
      spares.flatMap((spare) =>
        Array.from({ length: device.spares[spare].count }, (_, index) => ({
          spare: device.spares[spare].name,
          index,
        })).filter(({ index }) => !faulty[spare].has(index)),
      );

    const repairs: Repair[] = [];
    let cost = 0;
    for (const [at, found] of faults) {
      const { rows, columns, word } = arrays[at];
      const copies = [rows, columns].map(healthy);
      const best = cheapestOrder(found, [copies[ROW].length, copies[WORD].length], [rows.cost, columns.cost]);
      if (!best) return { status: "unrepairable", optimal: false, cost: null, repairs: [] };
      const memory = device.memories[at].name;
      repairs.push(
        ...best.lines[ROW].map((row, copy) => ({ ...copies[ROW][copy], memory, row, col: 0 })),
        ...best.lines[WORD].map((line, copy) => ({ ...copies[WORD][copy], memory, row: 0, col: line * word })),
      );
      cost += best.cost;
    }
    return { status: "repaired", optimal: true, cost, repairs };
  };
}

const [ROW, WORD] = [0, 1];
type Pair = readonly [row: number, word: number];

/** In detection order. A whole line ends once it has outrun the spares that cross it, as the rest changes nothing. */
function faultsByMemory({ memories }: Device, arrays: readonly PlainArray[], fails: FailMap): Map<number, Pair[]> {
  const faults = new Map<number, Pair[]>();
  for (let at = 0; at < fails.length; at += 3) {
    const [memory, row, col] = [fails[at], fails[at + 1], fails[at + 2]];
    if (memory >= memories.length) continue;
    const [{ rows, columns, word }, { width, height }] = [arrays[memory], memories[memory]];
    const list = faults.get(memory) ?? [];
    faults.set(memory, list);
    if (col === WHOLE) for (let x = 0; x <= columns.count && x < width / word; x++) list.push([row, x]);
    else if (row === WHOLE) for (let y = 0; y <= rows.count && y < height; y++) list.push([y, Math.floor(col / word)]);
    else list.push([row, Math.floor(col / word)]);
  }
  return faults;
}

interface Cover {
  lines: number[][];
  cost: number;
}

/** What the first of the cheapest surviving sub-analysers holds. It walks their common prefixes once, rows first. */
function cheapestOrder(faults: readonly Pair[], spares: Pair, costs: Pair): Cover | undefined {
  const lines: number[][] = [[], []];
  const covered = ([row, word]: Pair): boolean => lines[ROW].includes(row) || lines[WORD].includes(word);
  let best: Cover | undefined;
  const walk = (from: number, cost: number): void => {
    if (best && cost >= best.cost) return;
    let at = from;
    while (at < faults.length && covered(faults[at])) at++;
    if (at === faults.length) {
      best = { lines: lines.map((taken) => [...taken]), cost };
      return;
    }
    for (const kind of [ROW, WORD]) {
      if (lines[kind].length === spares[kind]) continue;
      lines[kind].push(faults[at][kind]);
      walk(at + 1, cost + costs[kind]);
      lines[kind].pop();
    }
  };
  walk(0, 0);
  return best;
}
