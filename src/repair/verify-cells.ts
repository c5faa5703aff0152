/** The verifier's look at the failing cells: each is under a copy, left to an ECC that can correct it, or weak. */
import { figure } from "../base/figures.ts";
import { type FailMap, WHOLE } from "../faults/die.ts";
import type { Device, Position } from "../model/device.ts";
import { wordAt } from "../model/ecc.ts";
import { areasOf, holdsCell } from "../model/footprint.ts";
import type { Cell } from "./result.ts";
import { CellCounts, type Copy, type CopyFinder, cellFinder, copyFinder, eachFailure } from "./verify-lookups.ts";
import { type Detour, follow } from "./verify-swaps.ts";

/** Overloaded words that are named one by one. */
const MOST_WORDS = 10;

export function placeOf({ memories }: Device, { memory, x, y }: Position): string {
  return inWords({ memory: memories[memory].name, row: y, col: x });
}

function inWords({ memory, row, col }: Cell): string {
  return `${memory} row ${row} col ${col}`;
}

/** Cells with the same thing wrong: the first is named, and the rest are counted. */
class Offenders {
  private first = "";
  private count = 0;

  add(name: () => string): void {
    if (this.count++ === 0) this.first = name();
  }

  /** `what` follows "is" or "are". */
  are(what: string): string[] {
    if (this.count === 0) return [];
    return [`${this.first} ${this.count === 1 ? "is" : `and ${figure(this.count - 1)} more are`} ${what}.`];
  }
}

export interface CellReport {
  /** Each way in which the die stays faulty. */
  breaches: string[];
  /** What is untrue in the lists of cells, although the die may work. */
  slips: string[];
  /** How many cells are left to ECC, and how many weak ones are left. */
  ecc: number;
  weak: number;
}

/** One die's cells under a repair. The fail data has a cell's address before the swaps, and a result that after them. */
export class CellInspection {
  private readonly device: Device;
  private readonly numbers: ReadonlyMap<string, number>;
  private readonly copyOver: CopyFinder;
  private readonly earlierOver: CopyFinder | undefined;
  private readonly detours: readonly Detour[];

  /** `numbers` has the memories by name. `used` has none of the `earlier` copies, which repair nothing that still fails. */
  constructor(
    device: Device,
    numbers: ReadonlyMap<string, number>,
    used: readonly Copy[],
    detours: readonly Detour[],
    earlier: readonly Copy[],
  ) {
    this.device = device;
    this.numbers = numbers;
    this.copyOver = copyFinder(used);
    this.earlierOver = earlier.length > 0 ? copyFinder(earlier) : undefined;
    this.detours = detours;
  }

  report(fails: FailMap, weak: FailMap, listed: { ecc: readonly Cell[]; weak: readonly Cell[] }): CellReport {
    const never = (): boolean => false;
    const isHard = weak.length + listed.weak.length > 0 ? cellFinder(this.device, fails) : never;
    const isLoggedWeak = weak.length > 0 ? cellFinder(this.device, weak) : never;
    const weakInEcc = new Offenders();
    const leftToEcc = listed.ecc.filter((cell) => {
      const logged = weak.length > 0 && this.loggedAs(cell);
      if (!logged || !isLoggedWeak(logged) || isHard(logged)) return true;
      weakInEcc.add(() => inWords(cell));
      return false;
    });
    const { corrected, overloads } = this.loadEcc(leftToEcc);

    const [seen, hard, unknown, covered] = [
      new CellCounts(this.device),
      new Offenders(),
      new Offenders(),
      new Offenders(),
    ];
    for (const cell of listed.weak) {
      const [logged, name] = [this.loggedAs(cell), (): string => inWords(cell)];
      if (!logged) unknown.add(name);
      else if (seen.add(logged) > 1) continue;
      else if (isHard(logged)) hard.add(name);
      else if (!isLoggedWeak(logged)) unknown.add(name);
      else if (this.coveredFrom(logged, "x") > 0) covered.add(name);
    }
    const [weakLeft, unlisted] = [new CellCounts(this.device), new Offenders()];
    this.eachUncovered(weak, (cell) => {
      if (isHard(cell) || weakLeft.add(cell) > 1) return true;
      if (!seen.has(cell)) unlisted.add(() => placeOf(this.device, this.swapped(cell)));
      return true;
    });
    return {
      breaches: [...this.unrepaired(fails, corrected), ...overloads],
      slips: [
        ...weakInEcc.are("weak, but listed as left to ECC"),
        ...hard.are("listed as weak, but logged as not weak"),
        ...unknown.are("listed as weak, but not in the fail data"),
        ...covered.are("listed as weak and left, but repaired"),
        ...unlisted.are("weak and left, but not listed"),
      ],
      ecc: corrected.size,
      weak: weakLeft.size,
    };
  }

  /** The failing cells that no copy repairs, in memories with ECC. A whole line ends at the first word that is too full. */
  leftToEcc(fails: FailMap): Cell[] {
    const [seen, words] = [new CellCounts(this.device), new CellCounts(this.device)];
    const left: Cell[] = [];
    this.eachUncovered(fails, ({ memory, x, y }) => {
      const { name, ecc } = this.device.memories[memory];
      if (!ecc) return false;
      if (seen.add({ memory, x, y }) > 1) return true;
      left.push({ memory: name, row: y, col: x });
      return words.add({ memory, x: wordAt(ecc, x), y }) <= ecc.corrects;
    });
    return left;
  }

  /** A whole line counts as one, by its first cell that is left. A cell is named as the fail data has it. */
  private unrepaired(fails: FailMap, corrected: CellCounts): string[] {
    const [seen, left] = [new CellCounts(this.device), new Offenders()];
    this.eachUncovered(fails, (cell) => {
      if (corrected.has(this.swapped(cell))) return true;
      if (seen.add(cell) === 1) left.add(() => placeOf(this.device, cell) + this.shadowOn(cell));
      return false;
    });
    return left.are("not repaired");
  }

  private shadowOn(cell: Position): string {
    const copy = this.earlierOver?.(this.swapped(cell));
    return copy ? ` (under the earlier ${this.device.spares[copy.spare].name}[${copy.index}])` : "";
  }

  /** A new copy must override every earlier one over the cell. */
  private copyRepairing(cell: Position): Copy | undefined {
    const { earlierOver } = this;
    if (!earlierOver) return this.copyOver(cell);
    return this.copyOver(cell, (copy) => {
      const { placed, overrides } = this.device.spares[copy.spare];
      return placed !== undefined || !earlierOver(cell, ({ spare }) => !overrides?.includes(spare));
    });
  }

  private loadEcc(leftToEcc: readonly Cell[]): { corrected: CellCounts; overloads: string[] } {
    const [corrected, words] = [new CellCounts(this.device), new CellCounts(this.device)];
    const totals = new Map<string, number>();
    const overloads: string[] = [];
    let fullWords = 0;
    for (const cell of leftToEcc) {
      const { row: y, col: x } = cell;
      const memory = this.numbers.get(cell.memory);
      if (memory !== undefined && corrected.add({ memory, x, y }) > 1) continue;
      const total = (totals.get(cell.memory) ?? 0) + 1;
      totals.set(cell.memory, total);
      const ecc = memory === undefined ? undefined : this.device.memories[memory].ecc;
      if (memory === undefined || !ecc) {
        if (total === 1) overloads.push(`${cell.memory} has no ECC to leave a fault to.`);
        continue;
      }
      if (words.add({ memory, x: wordAt(ecc, x), y }) === ecc.corrects + 1 && ++fullWords <= MOST_WORDS)
        overloads.push(`The word at ${inWords(cell)} keeps more faults than the ${ecc.corrects} that ECC corrects.`);
      if (total - 1 === ecc.cap) overloads.push(`${cell.memory} leaves more faults to ECC than its cap of ${ecc.cap}.`);
    }
    if (fullWords > MOST_WORDS)
      overloads.push(`In all, ${figure(fullWords)} words keep more faults than ECC corrects.`);
    return { corrected, overloads };
  }

  /** Visits the cells that lie under no copy. It goes on along a whole line for as long as `visit` gives true. */
  private eachUncovered(fails: FailMap, visit: (cell: Position) => boolean): void {
    eachFailure(this.device, fails, (failure) => {
      if (failure.x !== WHOLE && failure.y !== WHOLE) {
        if (this.coveredFrom(failure, "x") === 0) visit(failure);
        return;
      }
      const [axis, side] = failure.x === WHOLE ? (["x", "width"] as const) : (["y", "height"] as const);
      for (let along = 0; along < this.device.memories[failure.memory][side]; ) {
        const cell = { ...failure, [axis]: along };
        const covered = this.coveredFrom(cell, axis);
        if (covered === 0 && !visit(cell)) return;
        along += Math.max(covered, 1);
      }
    });
  }

  /** How many cells from this one along the axis are known to lie under a copy. */
  private coveredFrom(cell: Position, axis: "x" | "y"): number {
    const { memory, run } = follow(this.detours, cell, axis);
    const copy = this.copyRepairing({ memory, x: cell.x, y: cell.y });
    if (!copy) return 0;
    if (copy.footprint.mask || this.earlierOver) return 1;
    const [dx, dy] = [cell.x - copy.x, cell.y - copy.y];
    const [part] = areasOf(copy.footprint).filter((each) => holdsCell(each, dx - each.col, dy - each.row));
    return Math.min(run, axis === "x" ? part.col + part.width - dx : part.row + part.height - dy);
  }

  /** A swap trades two cells, so this leads either way. */
  private swapped(cell: Position): Position {
    return this.detours.length === 0 ? cell : { ...cell, memory: follow(this.detours, cell, "x").memory };
  }

  private loggedAs({ memory: name, row, col }: Cell): Position | undefined {
    const memory = this.numbers.get(name);
    return memory === undefined ? undefined : this.swapped({ memory, x: col, y: row });
  }
}
