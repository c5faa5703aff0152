/** Error correction on a memory. A word lies in one row, and `interleave` words alternate column by column. */
export interface Ecc {
  /** Cells in a word. */
  word: number;
  interleave: number;
  /** Faults that a word may keep. */
  corrects: number;
  /** Faults that the whole memory may keep, where there is a limit. */
  cap?: number;
}

/** Which of its row's words a column belongs to. */
export function wordAt({ word, interleave }: Ecc, col: number): number {
  return Math.floor(col / (word * interleave)) * interleave + (col % interleave);
}
