/** The largest device that Respare takes. Within these, coordinates and total costs fit 32-bit integers. */
export const LIMITS = {
  /** Cells along one side of a block, stacked copies included. */
  side: 2 ** 30,
  /** Copies of one spare. */
  count: 65_536,
  /** Copies of all spares together. */
  copies: 1_000_000,
  /** Shapes that one spare can take in one memory. */
  shapes: 256,
  /** Rectangles in a joined shape. */
  parts: 64,
  /** The cost of using every copy of every spare. */
  totalCost: 2 ** 30,
  /** A block's origin row or column, as written. */
  origin: 2 ** 40,
  /** Characters in a model's text. */
  modelLength: 10_000_000,
  /** Files that a model imports, directly or not. */
  files: 256,
  /** Instances inside one another. */
  nesting: 16,
  /** Memories and redundancies, once instances are flattened. */
  blocks: 100_000,
  /** Placements and constraints, once instances, ranges and shapes are flattened. */
  edges: 250_000,
  /** Copies of modules, once instances are flattened. */
  instances: 200_000,
  /** The spares that all limits list together, once instances and ranges are flattened. */
  members: 250_000,
  /** Bits in a fuse word. */
  fuseWord: 1024,
  /** Bits in the fuse image, gaps included. */
  fuseImage: 4_000_000,
  /** Characters in the copies of modules that differ, by parameters or `index`, and so are each read afresh. */
  variedLength: 5_000_000,
  /** Characters in an element's name. */
  nameLength: 200,
  /** Characters in an expression. */
  expressionLength: 10_000,
  /** Parentheses and operators inside one another in an expression. */
  expressionDepth: 100,
} as const;
