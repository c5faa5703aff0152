import type { Bank } from "../device-tables/partitions.ts";
import type { Plan } from "../device-tables/plan.ts";
import { positionsOverCell } from "../device-tables/shapes.ts";

/** Fixed bounds on the solver's memory. A die that needs more is `unsolved`. */
export const CEILINGS = {
  /** Large sliding spares would ask for millions of entries a fault, and need far fewer. */
  entriesPerFault: 64,
  extraEntries: 2 ** 20,
  tableauCells: 2 ** 22,
  constrainedOptions: 2 ** 14,
  searchDepth: 2048,
  /** Rows added during one search, for spares that are tied by index. */
  cuts: 64,
  /** Where banks have more ways to be repaired than these allow, their partition is solved whole instead. */
  picksPerFault: 8,
  waysPerBank: 64,
} as const;

/** A device that is solved bank by bank, with few options in all, has a smaller tableau. It then fits in 32 MiB. */
const FITTED = { options: 2 ** 15, tableauCells: 2_480_000 };

/** The most of each thing that one fault can give rise to on this device. */
export interface Demand {
  sitesPerFault: number;
  /** The options over it, or the picks that it allows if those are more. */
  optionsPerFault: number;
  /** Just the options. */
  choicesPerFault: number;
  /** The most quotas that count one option. */
  quotasPerOption: number;
  /** How many rows of the program an option can stand in, besides those of its faults. */
  rowsPerOption: number;
  /** The rows that do not belong to a fault or a site. */
  fixedRows: number;
  /** How many of those the search may add. */
  cuts: number;
  /** The most banks in a partition. */
  banks: number;
  /** The most copies that can go to one bank. */
  picksPerWay: number;
  /** The tableau's ceiling for a die with no weak cells, no earlier repairs and no use of ECC. */
  fittedTableauCells: number;
}

export function demandOf({ device, shapes, pools, families, partitions, hasEcc, stored, firstShape }: Plan): Demand {
  const sites = device.memories.map(() => 0);
  const options = device.memories.map(({ ecc }) => (ecc ? 1 : 0));
  for (const shape of shapes) {
    sites[shape.memory] += positionsOverCell(shape);
    options[shape.memory] += positionsOverCell(shape) * shape.supplies.length;
  }
  const most = (values: number[]): number =>
    values.reduce((a, b) => Math.min(Math.max(a, b), CEILINGS.extraEntries), 1);
  const cuts = families.length > 0 ? CEILINGS.cuts : 0;
  const quotasPerOption = pools.reduce((count, { quotas }) => Math.max(count, quotas.length), 0);
  const banks = partitions.reduce((count, partition) => Math.max(count, partition.banks.length), 0);
  const isFitted = stored.most * most(options) <= FITTED.options && partitions.every((each) => each.banks.length > 0);
  const copiesFor = ({ memories }: Bank): number => {
    const own = memories.flatMap((memory) => shapes.slice(firstShape[memory], firstShape[memory + 1]));
    const reaching = new Set(own.flatMap(({ supplies }) => supplies.map(({ pool }) => pool)));
    return [...reaching].reduce((sum, pool) => sum + pools[pool].count, 0);
  };
  return {
    // With ECC a fault can add the row of a word, as a site adds a row.
    sitesPerFault: most(sites) + Number(hasEcc),
    optionsPerFault: Math.max(most(options), banks > 0 ? CEILINGS.picksPerFault : 0),
    choicesPerFault: most(options),
    picksPerWay: partitions.flatMap((partition) => partition.banks.map(copiesFor)).reduce((a, b) => Math.max(a, b), 0),
    fittedTableauCells: isFitted ? FITTED.tableauCells : CEILINGS.tableauCells,
    quotasPerOption,
    rowsPerOption: 2 + quotasPerOption + most(families.map((family) => family.length)),
    cuts,
    banks,
    fixedRows: cuts + pools.length + families.flat().length + device.memories.filter(({ ecc }) => ecc).length,
  };
}

/** The lengths of the solver's arrays. */
export interface Capacity {
  dieFaults: number;
  /** In one partition, like all that follow. */
  faults: number;
  ways: number;
  sites: number;
  /** The same two where faults may be left, to ECC or as weak cells, and otherwise 0. */
  leavable: { faults: number; sites: number };
  options: number;
  counters: number;
  rows: number;
  entries: number;
}

export function capacityFor(demand: Demand, dieFaults: number, faults: number, mayLeave: boolean): Capacity {
  const ceiling = faults * CEILINGS.entriesPerFault + CEILINGS.extraEntries;
  const sites = Math.min(faults * demand.sitesPerFault, ceiling);
  const ways = Math.min(demand.banks, faults) * (1 + CEILINGS.waysPerBank);
  const options = Math.max(ways, Math.min(faults * (demand.optionsPerFault + Number(mayLeave)), ceiling));
  const leavable = mayLeave ? { faults, sites: Math.max(sites, faults) } : { faults: 0, sites: 0 };
  const counters = options * demand.quotasPerOption;
  const rows = faults + sites + counters + demand.fixedRows + (mayLeave ? faults + 1 : 0);
  const leftEntries = mayLeave ? options + 3 * faults : 0;
  const entries =
    options * (1 + demand.rowsPerOption) + leftEntries + demand.cuts * Math.min(options, CEILINGS.constrainedOptions);

  return { dieFaults, faults, ways, sites, leavable, options, counters, rows, entries };
}
