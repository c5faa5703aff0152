/** The largest device that Respare takes. Within these, coordinates and total costs fit 32-bit integers. */
export const LIMITS = {
  /** Cells along one side of a block, stacked copies included. */
  side: 2 ** 30,
  /** Copies of one spare. */
  count: 65_536,
  /** Copies of all spares together. */
  copies: 1_000_000,
  /** The cost of using every copy of every spare. */
  totalCost: 2 ** 30,
} as const;
