import { COLUMN, type Grid, ROW } from "../device-tables/arrays.ts";

export const NO_LINK = -1;

/** A line is TAKEN where every repair has it, and CHOSEN where the repair at hand has. */
export const OPEN = 0;
export const CHOSEN = 1;
export const TAKEN = 2;

/** Each side's table has at least twice as many slots as lines, and small ones more, as collisions cost the most. */
export function shiftFor(lines: number): number {
  const slots = Math.max(16, 2 * lines, Math.min(4 * lines, 4096));
  return Math.clz32(slots - 1);
}

interface Gridded {
  sides: readonly Grid[];
}

export function lineUnder({ sides }: Gridded, side: number, row: number, col: number): number {
  const { width, height, across } = sides[side];
  return Math.imul(quotient(row, height), across) + quotient(col, width);
}

/** Dividing is slow, and most lines are one cell thick and as long as their memory. */
function quotient(cell: number, size: number): number {
  return size === 1 ? cell : cell < size ? 0 : (cell / size) | 0;
}

/**
 * An array's failing rows and columns, with a link between a row and a column wherever their crossing fails.
 * Must-repair is done as the cells come: a line with more links than the other side has copies left is taken.
 */
export class Graph {
  /** By line, of which line 0 stands for none: which row or column it is. */
  readonly number: Int32Array;
  readonly side: Uint8Array;
  /** Its links to lines that are not taken. */
  readonly degree: Int32Array;
  readonly firstLink: Int32Array;
  readonly state: Uint8Array;
  readonly mark: Int32Array;
  readonly mate: Int32Array;
  /** Links come in twos, the first from the row and the second from the column. */
  readonly to: Int32Array;
  readonly next: Int32Array;
  lineCount = 1;
  linkCount = 0;

  /** The rest is about the array that was begun last. By side: the copies that are still free. */
  readonly left = new Int32Array(2);
  /** The crossings on no taken line. */
  open = 0;
  private linkLimit = 0;
  /** A hash table of the rows, and after it one of the columns. */
  private readonly slots: Int32Array;
  private shift = 28;

  constructor(crossings: number, linesASide: number) {
    const lines = 2 * linesASide + 1;
    [this.number, this.degree, this.firstLink, this.mark, this.mate] = [0, 1, 2, 3, 4].map(() => new Int32Array(lines));
    [this.side, this.state] = [0, 1].map(() => new Uint8Array(lines));
    [this.to, this.next] = [0, 1].map(() => new Int32Array(2 * crossings));
    this.slots = new Int32Array(2 ** (33 - shiftFor(linesASide)));
    this.firstLink[0] = NO_LINK;
  }

  clear(): void {
    this.lineCount = 1;
    this.linkCount = 0;
  }

  /** Each line of a repair gets at most one link more than the other side has copies, so more prove that there is none. */
  begin(rows: number, cols: number, faults: number, moreLines: number): void {
    const crossings = Math.min(faults, 2 * rows * cols + rows + cols);
    this.shift = shiftFor(crossings + moreLines);
    this.slots.fill(0, 0, 2 << (32 - this.shift));
    this.linkLimit = this.linkCount + 2 * crossings;
    this.left[ROW] = rows;
    this.left[COLUMN] = cols;
    this.open = 0;
  }

  /** Adds the line if it is new. */
  lineFor(side: number, number: number): number {
    return this.lineIn(this.slotOf(side, number), side, number);
  }

  take(line: number): void {
    const { degree, next, to } = this;
    this.state[line] = TAKEN;
    this.left[this.side[line]]--;
    this.open -= degree[line];
    for (let link = this.firstLink[line]; link !== NO_LINK; link = next[link]) degree[to[link]]--;
  }

  /** Takes a stretch of a fail map. False where it is proved that the array has no repair. */
  addCells(array: Gridded, fails: Int32Array, start: number, end: number): boolean {
    const { degree, left, next, slots, state, to } = this;
    for (let at = start, deadRow = -1, deadCol = -1; at < end; at += 3) {
      const rowNumber = lineUnder(array, ROW, fails[at + 1], fails[at + 2]);
      const colNumber = lineUnder(array, COLUMN, fails[at + 1], fails[at + 2]);
      if (rowNumber === deadRow || colNumber === deadCol) continue;
      const rowSlot = this.slotOf(ROW, rowNumber);
      const colSlot = this.slotOf(COLUMN, colNumber);
      if (state[slots[rowSlot]] === TAKEN) deadRow = rowNumber;
      if (state[slots[colSlot]] === TAKEN) deadCol = colNumber;
      if (rowNumber === deadRow || colNumber === deadCol) continue;
      let link = slots[colSlot] ? this.firstLink[slots[rowSlot]] : NO_LINK;
      while (link !== NO_LINK && to[link] !== slots[colSlot]) link = next[link];
      if (link !== NO_LINK) continue;
      if (this.linkCount === this.linkLimit) return false;

      const row = this.lineIn(rowSlot, ROW, rowNumber);
      const col = this.lineIn(colSlot, COLUMN, colNumber);
      this.addLink(row, col);
      this.addLink(col, row);
      this.open++;
      if (degree[row] <= left[COLUMN] && degree[col] <= left[ROW]) continue;
      this.take(degree[row] > left[COLUMN] ? row : col);
      if (left[ROW] < 0 || left[COLUMN] < 0) return false;
    }
    return true;
  }

  /** It holds 0 where the line is new. */
  private slotOf(side: number, number: number): number {
    const { shift, slots } = this;
    const first = side << (32 - shift);
    let slot = Math.imul(number, 0x9e3779b1) >>> shift;
    while (slots[first + slot] !== 0 && this.number[slots[first + slot]] !== number) slot = (slot + 1) & (-1 >>> shift);
    return first + slot;
  }

  private lineIn(slot: number, side: number, number: number): number {
    if (this.slots[slot] !== 0) return this.slots[slot];
    const line = this.lineCount++;
    this.slots[slot] = line;
    this.number[line] = number;
    this.side[line] = side;
    this.firstLink[line] = NO_LINK;
    this.degree[line] = this.state[line] = this.mark[line] = this.mate[line] = 0;
    return line;
  }

  private addLink(from: number, to: number): void {
    const link = this.linkCount++;
    this.to[link] = to;
    this.next[link] = this.firstLink[from];
    this.firstLink[from] = link;
    this.degree[from]++;
  }
}
