/** Brute force, as the judge of every solver. It shares nothing with them but the meaning of an expression. */
import type { FailMap } from "../../faults/die.ts";
import { copyAt, type Device, type Position } from "../../model/device.ts";
import { holds } from "../../model/evaluate.ts";
import type { Subject } from "../../model/expression.ts";

interface Copy extends Position {
  spare: number;
  index: number;
}

export function legalPositions({ memories, spares, placements }: Device, spare: number): Position[] {
  const positions: Position[] = [];
  for (const [memory, { width, height }] of memories.entries()) {
    const edges = placements.filter((edge) => edge.spare === spare && edge.memory === memory);
    for (let y = 0; y + spares[spare].height <= height; y++) {
      for (let x = 0; x + spares[spare].width <= width; x++) {
        const at = { memory, x, y };
        if (edges.some((edge) => holds(edge.condition, { memories, positionOf: () => at }))) positions.push(at);
      }
    }
  }
  return positions;
}

export function alreadyPlaced(device: Device): Copy[] {
  return device.spares.flatMap(({ placed }, spare) => (placed ? [{ spare, index: 0, ...placed }] : []));
}

export function constraintsHold({ memories, constraints }: Device, used: readonly Copy[]): boolean {
  const copiesOf = (spare: number) => used.filter((copy) => copy.spare === spare);
  return constraints.every((constraint) => {
    if (constraint.named.some((spare) => copiesOf(spare).length === 0)) return true;
    const targets = copiesOf(constraint.target);
    return copiesOf(constraint.source).every((source) =>
      targets.every((target) => {
        if (source === target || (constraint.pairs === "same_index" && source.index !== target.index)) return true;
        const positionOf = (of: Subject) => (of === "source" ? source : of === "target" ? target : copiesOf(of)[0]);
        return holds(constraint.condition, { memories, positionOf });
      }),
    );
  });
}

/**
 * The least cost of a repair, or null where there is none.
 *
 * Some copy must cover the first cell that is left, so it tries every copy at every position over that cell. That
 * misses nothing, because taking a copy away never breaks a constraint.
 */
export function leastCost(device: Device, fails: FailMap): number | null {
  const { memories, spares, constraints } = device;
  const positions = spares.map((_, spare) => legalPositions(device, spare));
  const cells: Position[] = [];
  const faulty = new Set<string>();
  for (let at = 0; at < fails.length; at += 3) {
    const [block, y, x] = fails.subarray(at, at + 3);
    const spare = block - memories.length;
    if (spare < 0) cells.push({ memory: block, x, y });
    else faulty.add(`${spare} ${copyAt(spares[spare], y, x)}`);
  }
  const sound = spares.map(({ count }, spare) => [...Array(count).keys()].filter((i) => !faulty.has(`${spare} ${i}`)));
  // Only `same_index` tells a spare's copies apart. Without it, any free one is as good as another.
  const distinct = spares.map((_, spare) =>
    constraints.some(({ pairs, source, target }) => pairs === "same_index" && (source === spare || target === spare)),
  );
  const covers = (spare: number, at: Position, { memory, x, y }: Position) =>
    at.memory === memory && x >= at.x && x < at.x + spares[spare].width && y >= at.y && y < at.y + spares[spare].height;

  let best = Number.POSITIVE_INFINITY;
  function search(used: Copy[], cost: number): void {
    if (cost >= best || !constraintsHold(device, used)) return;
    const cell = cells.find((each) => !used.some((copy) => covers(copy.spare, copy, each)));
    if (!cell) {
      best = cost;
      return;
    }
    for (const spare of spares.keys()) {
      const free = sound[spare].filter((index) => !used.some((copy) => copy.spare === spare && copy.index === index));
      for (const index of distinct[spare] ? free : free.slice(0, 1)) {
        for (const at of positions[spare]) {
          if (covers(spare, at, cell)) search([...used, { spare, index, ...at }], cost + spares[spare].cost);
        }
      }
    }
  }
  search(alreadyPlaced(device), 0);
  return Number.isFinite(best) ? best : null;
}
