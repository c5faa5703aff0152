export type ElementKind =
  "Memory" | "Redundancy" | "Placement" | "Constraint" | "Instance" | "Parameter" | "Limit" | "Fuses";

export type PropertyType =
  /** A number, or arithmetic over parameters. */
  | { type: "integer"; min: number }
  | { type: "reference"; to: ElementKind }
  /** One reference, or a list of them. */
  | { type: "references"; to: ElementKind }
  /** `memory`, or an integer expression over `x` and `y`. */
  | { type: "per" }
  /** The fields of a fuse word. */
  | { type: "word" }
  /** The name of a module. */
  | { type: "module" }
  /** `0`, `none` or `(memory, x, y)`. */
  | { type: "position" }
  | { type: "expression" }
  /** A list of shapes, or one of them. */
  | { type: "shapes" | "shape" }
  | { type: "choice"; choices: readonly string[] };

export type PropertySchema = PropertyType & {
  key: string;
  summary: string;
  required?: boolean;
  /** What leaving the property out means, as it would be written. */
  default?: string;
};

const BLOCK: readonly PropertySchema[] = [
  { key: "origin_row", type: "integer", min: 0, summary: "The block's top row on the die" },
  { key: "origin_col", type: "integer", min: 0, summary: "The block's left column on the die" },
  { key: "width", type: "integer", min: 1, required: true, summary: "Columns, in cells" },
  { key: "height", type: "integer", min: 1, required: true, summary: "Rows, in cells" },
];

const MATCH: PropertySchema = {
  key: "match",
  type: "choice",
  choices: ["every", "one_to_one"],
  default: "every",
  summary: "Whether each source is joined to every target, or the first to the first and so on",
};

/** The properties of each kind of element, in their usual order. An instance also takes its module's parameters. */
export const SCHEMA: Record<ElementKind, readonly PropertySchema[]> = {
  Memory: [
    ...BLOCK,
    { key: "ecc_word", type: "integer", min: 2, summary: "Cells in an ECC word; without it the memory has no ECC" },
    { key: "ecc_interleave", type: "integer", min: 1, default: "1", summary: "Words that alternate column by column" },
    { key: "ecc_corrects", type: "integer", min: 1, default: "1", summary: "Faults that ECC corrects in one word" },
    { key: "ecc_cap", type: "integer", min: 0, summary: "The most faults that the whole memory may leave to ECC" },
  ],
  Redundancy: [
    ...BLOCK,
    { key: "count", type: "integer", min: 1, default: "1", summary: "Identical copies" },
    { key: "placement", type: "position", default: "none", summary: "Where it already sits, as (memory, x, y)" },
    { key: "cost", type: "integer", min: 1, default: "1", summary: "The cost of using one copy" },
    { key: "shapes", type: "shapes", summary: "Shapes that a copy may take, such as (16x1, 1x16) or masks(2)" },
    {
      key: "overrides",
      type: "references",
      to: "Redundancy",
      summary: "The redundancies whose copies from an earlier insertion it can repair over",
    },
  ],
  Placement: [
    { key: "source", type: "reference", to: "Redundancy", required: true, summary: "The redundancy to place" },
    { key: "target", type: "reference", to: "Memory", required: true, summary: "The memory that it may repair" },
    { key: "expression", type: "expression", default: "", summary: "Where it may sit; empty allows anywhere" },
    { key: "shape", type: "shape", summary: "The only one of the redundancy's shapes that this allows" },
    MATCH,
  ],
  Constraint: [
    { key: "source", type: "reference", to: "Redundancy", required: true, summary: "The redundancy read as RS" },
    { key: "target", type: "reference", to: "Redundancy", required: true, summary: "The redundancy read as RT" },
    { key: "expression", type: "expression", default: "", summary: "What must hold when both are placed" },
    { key: "pairs", type: "choice", choices: ["all", "same_index"], default: "all", summary: "Which copies it binds" },
    MATCH,
  ],
  Instance: [
    { key: "module", type: "module", required: true, summary: "The module to copy" },
    { key: "count", type: "integer", min: 1, default: "1", summary: "Copies of the module, numbered from 0" },
    { key: "origin_row", type: "integer", min: 0, summary: "The first copy's top row on the die" },
    { key: "origin_col", type: "integer", min: 0, summary: "The first copy's left column on the die" },
  ],
  Parameter: [
    {
      key: "value",
      type: "integer",
      min: Number.MIN_SAFE_INTEGER,
      required: true,
      summary: "Its value, unless it is set from outside",
    },
  ],
  Limit: [
    {
      key: "of",
      type: "references",
      to: "Redundancy",
      required: true,
      summary: "The redundancies whose placed copies count",
    },
    { key: "max", type: "integer", min: 0, required: true, summary: "The most copies that may be placed" },
    { key: "per", type: "per", summary: "Counts apart for each memory, or for each value of a number such as y / 512" },
  ],
  Fuses: [
    {
      key: "of",
      type: "references",
      to: "Redundancy",
      required: true,
      summary: "The redundancies whose copies have these words",
    },
    {
      key: "word",
      type: "word",
      required: true,
      summary: "A copy's fuses, the most significant first, as in 1, y[9:0]",
    },
    { key: "unused", type: "integer", min: 0, default: "0", summary: "The word of a copy that is not placed" },
    {
      key: "at",
      type: "integer",
      min: 0,
      summary: "Its first character in the image; without it, it follows the Fuses before",
    },
    {
      key: "slots",
      type: "integer",
      min: 1,
      summary: "Words that the placed copies share; without it, each copy has its own",
    },
  ],
};

export type Keyword = ElementKind | "View" | "Module" | "Import";

export const KEYWORDS: readonly Keyword[] = [
  "Import",
  "Module",
  "Parameter",
  "Memory",
  "Redundancy",
  "Instance",
  "Placement",
  "Constraint",
  "Limit",
  "Fuses",
  "View",
];

const BY_LOWER_CASE = new Map(KEYWORDS.map((keyword) => [keyword.toLowerCase(), keyword]));

/** The keyword that a word spells, in any letter case. */
export function keywordOf(word: string): Keyword | undefined {
  return BY_LOWER_CASE.get(word.toLowerCase());
}

export function propertySchema(kind: ElementKind, key: string): PropertySchema | undefined {
  return SCHEMA[kind].find((property) => property.key === key);
}
