import { type Capacity, CEILINGS } from "../workspace/capacity.ts";
import type { Program } from "./program.ts";

export const ABSENT = -1;

/** What cancellation leaves of a zero. */
const DUST = 1e-11;

/**
 * A condensed simplex tableau. It has a column for each non-basic variable and a line for each basic one, which
 * gives that variable as a sum over the columns. A row of the program gets its line only once it is violated, and
 * most never are.
 */
export class Tableau {
  width = 0;
  lineCount = 0;
  /** It grows with the programs, as few need all that they may have. */
  cells = new Float64Array();
  readonly basic: Int32Array;
  readonly nonBasic: Int32Array;
  /** By column. */
  readonly reducedCost: Float64Array;
  /** By variable. */
  readonly value: Float64Array;
  /** By variable: twice its line, twice its column plus 1, or ABSENT. */
  readonly place: Int32Array;
  /** The cells read and written so far, as a measure of effort. */
  work = 0;
  readonly support: Int32Array;
  supportSize = 0;
  mostCells: number = CEILINGS.tableauCells;

  private readonly program: Program;

  /** The pivot line's cells, in the order of its support. */
  private readonly packed: Float64Array;
  /** The lines that a pivot changes. */
  private readonly affected: Int32Array;
  /** By line: the columns before `from`, and from `to` on, are zero. A defect's options lie together. */
  private readonly from: Int32Array;
  private readonly to: Int32Array;

  constructor(program: Program, capacity: Capacity) {
    this.program = program;

    this.basic = new Int32Array(capacity.rows);
    this.nonBasic = new Int32Array(capacity.options);
    this.reducedCost = new Float64Array(capacity.options);
    this.value = new Float64Array(capacity.options + capacity.rows);
    this.place = new Int32Array(capacity.options + capacity.rows);
    this.support = new Int32Array(capacity.options);
    this.packed = new Float64Array(capacity.options);
    this.from = new Int32Array(capacity.rows);
    this.to = new Int32Array(capacity.rows);
    this.affected = new Int32Array(capacity.rows);
  }

  /** Starts with no lines and every option at 0. The caller sets the reduced costs. */
  reset(): void {
    const { optionCount, rowCount } = this.program;
    const cellCount = Math.min(optionCount * (rowCount + CEILINGS.cuts), this.mostCells);
    if (cellCount > this.cells.length) this.cells = new Float64Array(Math.min(2 * cellCount, this.mostCells));
    this.width = optionCount;
    this.lineCount = this.work = 0;
    for (let option = 0; option < optionCount; option++) {
      this.nonBasic[option] = option;
      this.place[option] = 2 * option + 1;
      this.value[option] = 0;
    }
    for (let row = 0; row < rowCount; row++) this.place[optionCount + row] = ABSENT;
  }

  /** The line of a violated row, which gets one if it has none; ABSENT where there is no room. */
  lineFor(row: number): number {
    const { cells, place, width } = this;
    const { firstEntry, entries } = this.program;
    if (place[width + row] !== ABSENT) return place[width + row] >> 1;
    if ((this.lineCount + 1) * width > Math.min(cells.length, this.mostCells)) return ABSENT;
    const line = this.lineCount++;
    const start = line * width;
    cells.fill(0, start, start + width);
    this.from[line] = width;
    this.to[line] = 0;
    for (let entry = firstEntry[row]; entry < firstEntry[row + 1]; entry++) {
      const at = place[entries[entry]];
      const first = at & 1 ? at >> 1 : this.from[at >> 1];
      const end = at & 1 ? first + 1 : this.to[at >> 1];
      this.widen(line, first, end);
      if (at & 1) cells[start + first] += 1;
      else {
        const source = (at >> 1) * width;
        for (let column = first; column < end; column++) cells[start + column] += cells[source + column];
        this.work += width;
      }
    }
    this.basic[line] = width + row;
    place[width + row] = 2 * line;
    return line;
  }

  /** Moves a non-basic variable, and the basic ones with it. */
  move(column: number, to: number): void {
    const { basic, cells, value, width } = this;
    const change = to - value[this.nonBasic[column]];
    value[this.nonBasic[column]] = to;
    for (let line = 0; line < this.lineCount; line++) value[basic[line]] += change * cells[line * width + column];
  }

  /** Lists the line's columns that are not zero, for `pivot`. */
  findSupport(line: number): void {
    const { cells, support, width } = this;
    let size = 0;
    for (let column = this.from[line], end = this.to[line], start = line * width; column < end; column++) {
      if (Math.abs(cells[start + column]) > DUST) support[size++] = column;
    }
    this.supportSize = size;
    if (size === 0) return;
    this.from[line] = support[0];
    this.to[line] = support[size - 1] + 1;
  }

  /** Swaps a basic variable, which ends at `target`, for a non-basic one. The support must be the line's. */
  pivot(line: number, column: number, target: number): void {
    const { affected, basic, cells, lineCount, nonBasic, packed, reducedCost, support, value, width } = this;
    const size = this.supportSize;
    const leaving = basic[line];
    const entering = nonBasic[column];
    const start = line * width;
    const inverse = 1 / cells[start + column];
    const change = (target - value[leaving]) * inverse;

    let affectedCount = 0;
    cells[start + column] = 0;
    for (let other = 0; other < lineCount; other++) {
      if (Math.abs(cells[other * width + column]) > DUST) affected[affectedCount++] = other;
    }
    for (let i = 0; i < size; i++) packed[i] = cells[start + support[i]] *= -inverse;
    for (let k = 0; k < affectedCount; k++) {
      const at = affected[k] * width;
      const factor = cells[at + column];
      for (let i = 0; i < size; i++) cells[at + support[i]] += factor * packed[i];
      cells[at + column] = factor * inverse;
      this.widen(affected[k], support[0], support[size - 1] + 1);
      value[basic[affected[k]]] += factor * change;
    }
    const price = reducedCost[column];
    for (let i = 0; i < size; i++) reducedCost[support[i]] += price * packed[i];
    reducedCost[column] = price * inverse;
    cells[start + column] = inverse;

    value[entering] += change;
    value[leaving] = target;
    basic[line] = entering;
    nonBasic[column] = leaving;
    this.place[entering] = 2 * line;
    this.place[leaving] = 2 * column + 1;
    this.work += width + lineCount + affectedCount * size;
    // A need that has just gained slack seldom loses it again, and its line would slow every pivot.
    if (entering >= width && entering < width + this.program.needCount) this.removeLine(line);
  }

  private widen(line: number, first: number, end: number): void {
    if (first < this.from[line]) this.from[line] = first;
    if (end > this.to[line]) this.to[line] = end;
  }

  /** Takes the line of a row whose total is basic. The row comes back whenever it is violated. */
  private removeLine(line: number): void {
    const { basic, cells, place, width } = this;
    const last = --this.lineCount;
    place[basic[line]] = ABSENT;
    if (line === last) return;
    cells.copyWithin(line * width, last * width, (last + 1) * width);
    this.from[line] = this.from[last];
    this.to[line] = this.to[last];
    basic[line] = basic[last];
    place[basic[line]] = 2 * line;
  }
}
