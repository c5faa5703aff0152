import { type Plan, runningTotals } from "../repair/device-tables/plan.ts";
import { NEVER, positionsOverCell, type Track } from "../repair/device-tables/shapes.ts";
import { stagesOf } from "../repair/device-tables/stages.ts";
import { CEILINGS, demandOf } from "../repair/workspace/capacity.ts";
import { plainTables, pooledTables } from "./array-tables.ts";
import { C } from "./c-syntax.ts";
import { conditionIn, termIn } from "./expression-code.ts";

type Span = [first: number, end: number];

const NONE = -1;

/** The plan with its lists laid end to end, as C's constant tables need them. */
export function tablesOf(plan: Plan): Record<string, unknown> {
  const { memories, spares } = plan.device;
  const lists: number[] = [];
  const list = (items: readonly number[]): Span => {
    const first = lists.length;
    for (const item of items) lists.push(item);
    return items.length === 0 ? [0, 0] : [first, lists.length];
  };
  const families = plan.families.map(list);
  const firstSupply = runningTotals(plan.shapes.map((shape) => shape.supplies.length));
  const firstBank = runningTotals(plan.partitions.map((partition) => partition.banks.length));
  const firstRegion = runningTotals(plan.remedies.map((byRegion) => byRegion.length));
  const firstRemedy = runningTotals(plan.remedies.flat().map((remedies) => remedies.length));
  const supplyIndex = new Map(plan.shapes.flatMap((shape) => shape.supplies).map((supply, index) => [supply, index]));
  const [placementTests, ruleTests, quotaValues] = [new Cases(), new Cases(), new Cases()];
  const joinedParts = plan.shapes.map(({ parts }) => (parts.length > 1 || parts[0].row || parts[0].col ? parts : []));
  const firstPart = runningTotals(joinedParts.map((parts) => parts.length));
  const track = ({ first, last, step, slides, mask }: Track): number[] => [first, last, step, Number(slides), mask];

  return {
    memories: memories.map(({ name, ecc }, index) => ({
      name,
      first_region: firstRegion[index],
      shapes: plan.firstShape.slice(index, index + 2),
      placed: list(plan.placedIn[index]),
      sections: [plan.sections[index].step, plan.sections[index].touched],
      ecc: ecc ? [ecc.word, ecc.interleave, ecc.corrects, ecc.cap ?? NEVER] : [0, 0, 0, 0],
    })),
    spares: spares.map(({ placed, overrides: _overrides, ...spare }, index) => ({
      ...spare,
      first_copy: plan.firstCopy[index],
      pool: plan.poolOf[index],
      rules: list(plan.rulesOfSpare[index]),
      placed: placed ? [placed.memory, placed.x, placed.y] : [NONE, 0, 0],
    })),
    pools: plan.pools.map((pool) => ({
      name: spares[pool.spares[0]].name + (pool.spares.length > 1 ? ` and ${pool.spares.length - 1} like it` : ""),
      spares: list(pool.spares),
      count: pool.count,
      cost: pool.cost,
      reach: pool.reach,
      constrained: pool.constrained,
      family: families[pool.family] ?? [0, 0],
      next_twin: pool.nextTwin,
      quotas: list(pool.quotas),
    })),
    quotas: plan.quotas.map(({ name, max, placed, per, text }) => ({
      name,
      max,
      placed: list(placed),
      per: per ? quotaValues.add(text, termIn(C, per, "placement")) : NONE,
    })),
    shapes: plan.shapes.map((shape, index) => ({
      memory: shape.memory,
      width: shape.width,
      height: shape.height,
      x: track(shape.x),
      y: track(shape.y),
      supplies: firstSupply.slice(index, index + 2),
      positions: Math.min(positionsOverCell(shape), NEVER),
      must_repair_above: shape.mustRepairAbove,
      must_repair_above_with_ecc: shape.mustRepairAboveWithEcc,
      form: shape.form,
      overrides: list(shape.overrides),
      parts: joinedParts[index].length > 0 ? firstPart.slice(index, index + 2) : [0, 0],
    })),
    parts: joinedParts.flat().map(({ row, col, height, width }) => [row, col, height, width]),
    supplies: plan.shapes.flatMap((shape) =>
      shape.supplies.map(({ pool, placement, x, y }) => ({
        name: placement.text ? `${placement.name}: ${placement.text}` : placement.name,
        pool,
        x: [x.first, x.last, x.step],
        y: [y.first, y.last, y.step],
        test:
          x.exact && y.exact
            ? NONE
            : placementTests.add(placement.text, conditionIn(C, placement.condition, "placement")),
      })),
    ),
    regions: plan.structure.regions
      .flatMap((map, memory) => map.spares.map((reaching) => ({ memory, reaching })))
      .map(({ memory, reaching }, index) => ({
        memory,
        blocks: reaching.map((spare) => memories.length + spare),
        remedies: firstRemedy.slice(index, index + 2),
      })),
    remedies: plan.remedies.flat(2).map(({ shape, supplies }) => ({
      shape,
      supplies: list(supplies.map((supply) => supplyIndex.get(supply) ?? NONE)),
    })),
    rules: plan.rules.map((rule) => ({
      name: rule.name,
      source: rule.source,
      target: rule.target,
      by_index: rule.byIndex,
      named: list(rule.named),
      test: ruleTests.add(rule.text, conditionIn(C, rule.condition, "rule")),
    })),
    partitions: plan.partitions.map(({ memories, shared, hasEcc }, index) => ({
      memories: list(memories),
      banks: firstBank.slice(index, index + 2),
      shared: list(shared),
      has_ecc: hasEcc,
    })),
    banks: plan.partitions.flatMap(({ banks }) =>
      banks.map((bank) => ({ memories: list(bank.memories), shared: list(bank.shared) })),
    ),
    arrays: plan.plain ? plainTables(plan, plan.plain) : null,
    pooled: plan.pooled ? pooledTables(plan, plan.pooled, list) : null,
    structure: plan.structure,
    stages: stageTables(plan),
    forms: plan.forms,
    has_ecc: plan.hasEcc,
    has_masks: plan.shapes.some(({ x, y }) => x.mask | y.mask),
    has_sliding: plan.shapes.some(({ x, y }) => x.slides || y.slides),
    has_placed_spares: spares.some((spare) => spare.placed),
    has_named_spares: plan.rules.some((rule) => rule.named.length > 0),
    placement_tests: placementTests.all,
    rule_tests: ruleTests.all,
    quota_values: quotaValues.all,
    lists,
    stored: {
      most: plan.stored.most,
      above: plan.stored.above,
      has_grains: plan.shapes.length > 0 && plan.stored.grains.some(({ width, height }) => width * height > 1),
      grain_cols: plan.stored.grains.map(({ width }) => width),
      grain_rows: plan.stored.grains.map(({ height }) => height),
    },
    demand: demandOf(plan),
    ceilings: CEILINGS,
  };
}

/** The stages have a list of their own, so that code without them need not carry it. */
function stageTables(plan: Plan): object {
  const byPartition = [...stagesOf(plan).values()];
  const stages = byPartition.flat();
  const firstMemory = runningTotals(stages.map(({ memories }) => memories.length));
  return {
    first: runningTotals(byPartition.map((own) => own.length)),
    all: stages.map(({ reach }, index) => ({ reach, memories: firstMemory.slice(index, index + 2) })),
    memories: stages.flatMap(({ memories }) => memories),
  };
}

/** Expressions as C, each once however many banks repeat it. */
class Cases {
  readonly all: { text: string; code: string }[] = [];
  private readonly byCode = new Map<string, number>();

  add(text: string, code: string): number {
    const index = this.byCode.get(code) ?? this.all.push({ text, code }) - 1;
    this.byCode.set(code, index);
    return index;
  }
}
