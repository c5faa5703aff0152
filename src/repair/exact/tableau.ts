import type { Capacity } from "./capacity.ts";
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
  readonly cells: Float64Array;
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

  private readonly program: Program;
  private readonly support: Int32Array;

  constructor(program: Program, capacity: Capacity) {
    this.program = program;
    this.cells = new Float64Array(capacity.tableauCells);
    this.basic = new Int32Array(capacity.rows);
    this.nonBasic = new Int32Array(capacity.options);
    this.reducedCost = new Float64Array(capacity.options);
    this.value = new Float64Array(capacity.options + capacity.rows);
    this.place = new Int32Array(capacity.options + capacity.rows);
    this.support = new Int32Array(capacity.options);
  }

  /** Starts with no lines and every option at 0. The caller sets the reduced costs. */
  reset(): void {
    const { optionCount, rowCount } = this.program;
    this.width = optionCount;
    this.lineCount = this.work = 0;
    for (let option = 0; option < optionCount; option++) {
      this.nonBasic[option] = option;
      this.place[option] = 2 * option + 1;
      this.value[option] = 0;
    }
    for (let row = 0; row < rowCount; row++) this.place[optionCount + row] = ABSENT;
  }

  /** Gives a row of the program a line, and returns it; ABSENT where there is no room. */
  addLine(row: number): number {
    const { cells, place, width } = this;
    const { firstEntry, entries } = this.program;
    const line = (this.lineCount + 1) * width <= cells.length ? this.lineCount++ : this.evict();
    if (line === ABSENT) return ABSENT;
    const start = line * width;
    for (let column = 0; column < width; column++) cells[start + column] = 0;
    for (let entry = firstEntry[row]; entry < firstEntry[row + 1]; entry++) {
      const at = place[entries[entry]];
      if (at & 1) cells[start + (at >> 1)] += 1;
      else {
        const from = (at >> 1) * width;
        for (let column = 0; column < width; column++) cells[start + column] += cells[from + column];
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

  /** Swaps a basic variable, which ends at `target`, for a non-basic one. */
  pivot(line: number, column: number, target: number): void {
    const { basic, cells, nonBasic, reducedCost, support, value, width } = this;
    const leaving = basic[line];
    const entering = nonBasic[column];
    const start = line * width;
    const inverse = 1 / cells[start + column];
    const change = (target - value[leaving]) * inverse;

    let size = 0;
    cells[start + column] = 0;
    for (let k = 0; k < width; k++) {
      if (cells[start + k] === 0) continue;
      cells[start + k] *= -inverse;
      support[size++] = k;
    }
    for (let other = 0, at = 0; other < this.lineCount; other++, at += width) {
      const factor = cells[at + column];
      if (factor === 0) continue;
      for (let i = 0; i < size; i++) {
        const sum = cells[at + support[i]] + factor * cells[start + support[i]];
        cells[at + support[i]] = Math.abs(sum) < DUST ? 0 : sum;
      }
      cells[at + column] = factor * inverse;
      value[basic[other]] += factor * change;
      this.work += size;
    }
    for (let i = 0; i < size; i++) reducedCost[support[i]] += reducedCost[column] * cells[start + support[i]];
    reducedCost[column] *= inverse;
    cells[start + column] = inverse;

    value[entering] += change;
    value[leaving] = target;
    basic[line] = entering;
    nonBasic[column] = leaving;
    this.place[entering] = 2 * line;
    this.place[leaving] = 2 * column + 1;
    this.work += width + this.lineCount;
  }

  /** Frees the line of a row whose total is basic: such a row can come back whenever it is violated. */
  private evict(): number {
    const line = this.basic.subarray(0, this.lineCount).findIndex((variable) => variable >= this.width);
    if (line >= 0) this.place[this.basic[line]] = ABSENT;
    return line;
  }
}
