import {
  type Constraint,
  type Device,
  type Memory,
  type Placement,
  type Size,
  type Spare,
  stackSize,
} from "../../model/device.ts";
import { ALWAYS, type Condition, leavesOf } from "../../model/expression.ts";
import { spell } from "./expressions.ts";
import { alreadyPlaced, constraintsHold, legalPositions } from "./oracle.ts";
import { Random } from "./random.ts";
import { aligned, POLE, randomConstraintCondition, randomPlacementCondition, randomTie } from "./random-condition.ts";

/** How far a device strays from plain rows and columns. Each number but `constraints` is a probability. */
interface Style {
  partial: number;
  expression: number;
  placed: number;
  constraints: number;
  /** That a constraint is an equality of fuse bits. */
  tie: number;
}

const STYLES: readonly Style[] = [
  { partial: 0, expression: 0, placed: 0, constraints: 0, tie: 0 },
  { partial: 0.3, expression: 0.6, placed: 0.1, constraints: 0, tie: 0 },
  { partial: 0.8, expression: 0.3, placed: 0.1, constraints: 0, tie: 0 },
  { partial: 0.1, expression: 0.1, placed: 0.1, constraints: 2, tie: 1 },
  { partial: 0.2, expression: 0.2, placed: 0.1, constraints: 2, tie: 0.2 },
  { partial: 0.5, expression: 0.5, placed: 0.25, constraints: 4, tie: 0.3 },
];

/** Few enough for brute force. */
const MOST_COPIES = 7;

/** A small legal device from the whole flat language. Consecutive seeds go round the styles. */
export function randomDevice(seed: number): Device {
  const random = new Random(seed);
  const style = STYLES[Math.abs(seed) % STYLES.length];
  const memories = randomMemories(random);
  const spares = randomSpares(random, style, memories);
  const placements: Placement[] = [];
  const constraints: Constraint[] = [];
  const device = { memories, spares, placements, constraints };

  for (const spare of spares.keys()) placements.push(...randomPlacements(random, style, device, spare));
  for (const [index, placement] of placements.entries()) placement.name = `P${index}`;
  for (let left = style.constraints && random.between(1, style.constraints); left > 0; left--) {
    constraints.push(randomConstraint(random, style, device));
  }
  for (const [index, spare] of spares.entries()) {
    if (spare.count > 1 || !random.chance(2 * style.placed)) continue;
    spare.placed = random.pick(legalPositions(device, index).filter(({ x, y }) => x !== POLE && y !== POLE));
    if (!constraintsHold(device, alreadyPlaced(device))) delete spare.placed;
  }

  let row = 0;
  for (const block of [...memories, ...spares]) {
    block.originRow = row;
    row += stackSize({ count: 1, ...block }).height;
  }
  return device;
}

function randomMemories(random: Random): Memory[] {
  const size = () => ({ width: random.pick([4, 5, 6, 8, 8, 12]), height: random.pick([4, 6, 7, 8, 8, 12]) });
  const common = random.chance(0.7) ? size() : undefined;
  return Array.from({ length: random.pick([1, 1, 2, 2, 3]) }, (_, index) => ({
    name: `M${index}`,
    originRow: 0,
    originCol: 0,
    ...(common ?? size()),
  }));
}

function randomSpares(random: Random, style: Style, memories: readonly Memory[]): Spare[] {
  const spares: Spare[] = [];
  const priced = random.chance(0.6);
  let copies = MOST_COPIES;
  for (let left = random.pick([1, 2, 2, 2, 3, 3, 4, 4, 5]); left > 0; left--) {
    const { width, height } = random.pick(memories);
    const lines: Size[] = [
      { width, height: 1 },
      { width: 1, height },
    ];
    const parts: Size[] = [
      { width: width >> 1, height: 1 },
      { width: 1, height: height >> 1 },
      { width, height: 2 },
      { width: 2, height },
      { width: random.between(1, 3), height: random.between(1, 2) },
    ];
    const size = random.chance(style.partial) ? random.pick(parts) : lines[left % 2];
    const count = Math.min(random.pick([1, 1, 2, 2, 2, 3, 4]), copies - (left - 1));
    const cost = priced ? random.between(1, 5) : 1;
    copies -= count;
    spares.push({ name: `S${spares.length}`, originRow: 0, originCol: 0, ...size, count, cost });
  }
  return spares;
}

function randomPlacements(random: Random, style: Style, device: Device, spare: number): Placement[] {
  const size = device.spares[spare];
  const fitting = [...device.memories.keys()].filter(
    (index) => size.width <= device.memories[index].width && size.height <= device.memories[index].height,
  );
  const targets = random.chance(0.65) ? fitting : [random.pick(fitting)];
  if (random.chance(style.expression / 2)) targets.push(random.pick(targets));
  const onGrid = random.chance(0.5);

  return targets.map((memory) => {
    const edge = (condition: Condition) => {
      return { name: "", spare, memory, condition, text: spell(condition, "placement", device) };
    };
    const target = device.memories[memory];
    if (random.chance(style.expression)) {
      const chosen = edge(randomPlacementCondition(random, size, target));
      if (legalPositions({ ...device, placements: [chosen] }, spare).length > 0) return chosen;
    }
    return edge(onGrid ? aligned(size, target) : ALWAYS);
  });
}

function randomConstraint(random: Random, style: Style, device: Device): Constraint {
  const { memories, spares, constraints } = device;
  const indices = [...spares.keys()];
  const source = random.pick(indices);
  const { count, width, height } = spares[source];
  const alike = indices.filter((index) => spares[index].count === count && (index !== source || random.chance(0.1)));
  const pairs = alike.length > 0 && random.chance(count > 1 ? 0.6 : 0.2) ? "same_index" : "all";
  const target = random.pick(pairs === "all" ? indices.filter((index) => index !== source || count > 1) : alike);
  const singles = indices.filter((index) => spares[index].count === 1);
  const condition = random.chance(style.tie)
    ? randomTie(random, width >= height ? "y" : "x")
    : randomConstraintCondition(random, memories.length, singles);
  const named = leavesOf(condition).flatMap((leaf) => ("of" in leaf && typeof leaf.of === "number" ? [leaf.of] : []));
  return {
    name: `C${constraints.length}`,
    source,
    target: target ?? source,
    pairs,
    condition,
    text: spell(condition, "constraint", device),
    named: [...new Set(named)],
  };
}
