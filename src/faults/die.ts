/**
 * One die's failing cells in detection order, repeats allowed, packed as `block, row, col` triples because a lot
 * holds millions. Blocks are numbered memories first, then spares: spare `s` is block `memories.length + s`.
 * A row that fails from end to end is one triple with `WHOLE` as its column, and such a column has it as its row.
 */
export type FailMap = Int32Array;

/** Stands for every column of a row, or every row of a column. Never for both. */
export const WHOLE = -1;

export interface Die {
  name: string;
  fails: FailMap;
}
