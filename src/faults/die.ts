/**
 * One die's failing cells in detection order, repeats allowed, packed as `block, row, col` triples because a lot
 * holds millions. Blocks are numbered memories first, then spares: spare `s` is block `memories.length + s`.
 */
export type FailMap = Int32Array;

export interface Die {
  name: string;
  fails: FailMap;
}
