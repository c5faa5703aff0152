/**
 * What the generated C needs of memory. The sums follow the solvers' `assemble` functions, with the sizes that their
 * types have on a 64-bit machine; workspace-size.test.ts holds the two together.
 */
import type { Device } from "../model/device.ts";
import { algorithmNamed } from "../repair/create-solver.ts";
import type { Arrays } from "../repair/device-tables/arrays.ts";
import type { Plan } from "../repair/device-tables/plan.ts";
import { planOf } from "../repair/device-tables/plan-of.ts";
import type { PooledArrays } from "../repair/device-tables/pooled-arrays.ts";
import { MOST_SHARES } from "../repair/pooled/shares.ts";
import { type OptionValues, resolveOptions } from "../repair/settings.ts";
import { CEILINGS, demandOf } from "../repair/workspace/capacity.ts";
import { amountAt, FAULTS, type Formula, greatest, least, macrosOf, named, over, product, sum } from "./formula.ts";

/** An item, and the slots that it may come to. */
const TRIPLE = 28;
/** A set's first slots. */
const TRIPLE_SET = 8192;
/** A run of one memory's cells, which may be as short as one. */
const RUN = 24;
const PICK = 20;
/** Each array is rounded up to 8 bytes, and some have a spare item or a few slots. */
const ROUNDING = 2560;

/** `RESPARE_WORKSPACE_SIZE(faults)` of the generated header. */
export function workspaceBytes(device: Device, algorithm: string, faults: number, options?: OptionValues): number {
  return amountAt(
    workspaceOf(planOf(device), algorithm, resolveOptions(algorithmNamed(algorithm).options, options)),
    faults,
  );
}

/** The definition of `RESPARE_WORKSPACE_SIZE`, after those that it uses. */
export function workspaceMacros(device: Device, algorithm: string, options: OptionValues, prefix: string): string {
  return macrosOf(named("WORKSPACE_SIZE", workspaceOf(planOf(device), algorithm, options)), `${prefix.toUpperCase()}_`);
}

function workspaceOf(plan: Plan, algorithm: string, options: OptionValues): Formula {
  if (isOnChip(algorithm)) return onChip(plan, algorithm);
  if (algorithm !== "exact") return stepwise(plan, Number(options.records ?? 0));
  return plan.plain ? plain(plan, plan.plain) : general(plan, plan.hasEcc && options.ecc !== "spares-only");
}

export function isOnChip(algorithm: string): boolean {
  return algorithm === "esp" || algorithm === "minimised-tree";
}

export function copiesIn({ firstCopy }: Plan): number {
  return firstCopy[firstCopy.length - 1];
}

/** No array has more rows and columns than these, in one order or the other. */
export function largestPools({ pools }: Plan): [number, number] {
  const [first = 0, second = 0] = pools.map(({ count }) => count).sort((a, b) => b - a);
  return [first, second];
}

function onChip(plan: Plan, algorithm: string): number {
  const [first, second] = largestPools(plan);
  const lines = 8 * (first + second + 1);
  return lines + (algorithm === "esp" ? lines : 24 * first * second) + copiesIn(plan) + plan.pools.length + 40;
}

function plain(plan: Plan, { crossings: most, mixes }: Arrays): Formula {
  const crossings = named("ROOM_CROSSINGS", least(FAULTS, most));
  const fixed = 24 * plan.device.memories.length + 4 * copiesIn(plan) + 640;
  return sum(fixed, product(RUN, FAULTS), product(176, crossings), graphAndMixes(crossings, mixes));
}

function graphAndMixes(crossings: Formula, mixes: number): Formula {
  const slots = greatest(product(2, crossings), least(product(4, crossings), 4096));
  return sum(20 * mixes + 256, product(92, crossings), product(20, greatest(512, crossings)), product(16, slots));
}

function pooled({ crossings: most, mixes, most: arrays, sections, sectionEntries }: PooledArrays): Formula {
  const crossings = named("ROOM_CROSSINGS", least(FAULTS, most));
  const shares = product(24 + 20 * MOST_SHARES, sum(1, least(FAULTS, arrays)));
  const bySections = sum(24 * sections + 4 * sectionEntries + 128, product(12, FAULTS), product(64, crossings));
  return sum(graphAndMixes(crossings, mixes), product(4, crossings), shares, sections && bySections);
}

/** As capacity.h has them. `bytes` is for the arrays that all methods with sites have. */
function roomFor(
  plan: Plan,
  faults: Formula,
  mayLeave: boolean,
): Record<"sites" | "options" | "ways" | "picks" | "bytes", Formula> {
  const { device, pools, quotas } = plan;
  const { sitesPerFault, choicesPerFault, quotasPerOption, banks, picksPerWay } = demandOf(plan);
  const ceiling = sum(product(CEILINGS.entriesPerFault, FAULTS), CEILINGS.extraEntries);
  const perFault = (count: number): Formula =>
    count > CEILINGS.entriesPerFault ? least(product(count, faults), ceiling) : product(count, faults);
  const sites = named("ROOM_SITES", perFault(sitesPerFault));
  const ways = banks && named("ROOM_WAYS", product(1 + CEILINGS.waysPerBank, least(FAULTS, banks)));
  const options = named("ROOM_OPTIONS", greatest(ways, perFault(choicesPerFault + Number(mayLeave))));
  const picks =
    banks && named("ROOM_PICKS", least(product(CEILINGS.picksPerFault, FAULTS), product(picksPerWay, ways)));
  const tables = 76 * device.spares.length + 40 * pools.length + 8 * quotas.length + 24 * device.memories.length;
  const bytes = sum(
    ROUNDING + tables + 5 * copiesIn(plan) + (quotasPerOption ? 3 : 2) * TRIPLE_SET,
    product(RUN, FAULTS),
    product(PICK, greatest(picks, least(options, copiesIn(plan)))),
    product(quotasPerOption && 4 + (TRIPLE + 20) * quotasPerOption, options),
  );
  return { sites, options, ways, picks, bytes };
}

function stepwise(plan: Plan, records: number): Formula {
  const { sites, options, bytes } = roomFor(plan, FAULTS, false);
  return sum(bytes, 28 * records, product(TRIPLE + 25, FAULTS), product(TRIPLE + 41, sites), product(76, options));
}

function general(plan: Plan, usesEcc: boolean): Formula {
  const { quotasPerOption, rowsPerOption, fixedRows, cuts, banks, fittedTableauCells } = demandOf(plan);
  const faults = usesEcc ? FAULTS : named("ROOM_FAULTS", least(FAULTS, plan.stored.most + 1));
  const { sites, options, ways, picks, bytes } = roomFor(plan, faults, usesEcc);
  const rows = named(
    "ROOM_ROWS",
    sum(
      fixedRows + (banks && banks + plan.quotas.length) + Number(usesEcc),
      product(usesEcc ? 2 : 1, faults),
      sites,
      product(quotasPerOption, options),
    ),
  );
  const constrained = plan.rules.length && least(options, CEILINGS.constrainedOptions);
  const cells = usesEcc ? CEILINGS.tableauCells : fittedTableauCells;
  const entries = sum(
    product(1 + rowsPerOption, options),
    product(1 + quotasPerOption, picks),
    product(cuts, constrained),
  );
  const forEcc = sum(
    4 * TRIPLE_SET + 12_548 + 4 * copiesIn(plan),
    product(249, FAULTS),
    product(105, sites),
    product(4, options),
  );
  return sum(
    bytes,
    12 * plan.partitions.reduce((count, partition) => count + partition.banks.length, 0),
    product(TRIPLE + 9, faults),
    product(TRIPLE + 37, sites),
    product(168 + (quotasPerOption && 4 + 12 * quotasPerOption), options),
    product(40, rows),
    product(4, entries),
    product(12, ways),
    product(16, least(product(2 + quotasPerOption + Number(usesEcc), options), CEILINGS.searchDepth)),
    over(product(constrained, sum(constrained, 39)), 8),
    product(8, least(product(least(rows, cells), least(options, cells)), cells)),
    usesEcc ? forEcc : 0,
    plan.pooled ? pooled(plan.pooled) : 0,
  );
}
