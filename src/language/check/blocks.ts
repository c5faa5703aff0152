import { type Block, type Size, type Spare, stackSize } from "../../model/device.ts";
import { findOverlaps, layOutBlocks, type Outline, type Rectangle } from "../../model/floorplan.ts";
import { LIMITS } from "../../model/limits.ts";
import { quote } from "../problems.ts";
import type { Draft } from "./draft.ts";
import { type Element, placeOf } from "./elements.ts";
import { readInteger } from "./values.ts";

type Outlines = Map<Block, Outline>;

function readBlock(draft: Draft, element: Element, outlines: Outlines): void {
  const read = (key: string, max: number): number | undefined => readInteger(draft, element, key, max);
  const [row, col] = [read("origin_row", LIMITS.origin), read("origin_col", LIMITS.origin)];
  const [width, height] = [read("width", LIMITS.side), read("height", LIMITS.side)];
  const [count, cost = 1] = [read("count", LIMITS.count), read("cost", LIMITS.totalCost)];
  if (width === undefined || height === undefined) return;

  const block = { name: element.name, width, height, originRow: 0, originCol: 0 };
  if (element.kind === "Memory") {
    draft.add(draft.memories, block, element);
    outlines.set(block, { row, col, width, height });
  } else if (count !== undefined) {
    const spare = { ...block, count, cost };
    draft.add(draft.spares, spare, element);
    outlines.set(spare, { row, col, ...stackSize(spare) });
  }
}

function checkTotals(draft: Draft): void {
  const refuse = (spare: Spare, key: string, message: string): void =>
    draft.problems.report("limit-exceeded", message, placeOf(draft.elementOf(spare), key));
  const firstPast = (limit: number, amount: (spare: Spare) => number): Spare | undefined => {
    let total = 0;
    return draft.spares.find((spare) => {
      total += amount(spare);
      return total > limit;
    });
  };

  for (const spare of draft.spares) {
    const { width, height } = stackSize(spare);
    if (Math.max(width, height) <= LIMITS.side) continue;
    refuse(spare, "count", `The copies stack to more than ${LIMITS.side} cells along one side. Use fewer`);
  }
  const tooMany = firstPast(LIMITS.copies, (spare) => spare.count);
  if (tooMany) refuse(tooMany, "count", `A device may have at most ${LIMITS.copies} copies of spares in all`);
  const tooDear = firstPast(LIMITS.totalCost, (spare) => spare.count * spare.cost);
  if (tooDear)
    refuse(tooDear, "cost", `All copies together may cost at most ${LIMITS.totalCost}. Scale the costs down`);
}

export function describeSize({ width, height }: Size): string {
  return `${width} wide and ${height} high`;
}

function describeExtent(block: Block | Spare, { row, col, width, height }: Rectangle): string {
  const span = (noun: string, start: number, length: number): string =>
    length === 1 ? `${noun} ${start}` : `${noun}s ${start} to ${start + length - 1}`;
  const copies = "count" in block && block.count > 1 ? `${block.count} copies, ` : "";
  return `${quote(block.name)} (${copies}${span("row", row, height)}, ${span("column", col, width)})`;
}

function placeOnDie(draft: Draft, outlines: Outlines): void {
  const blocks = [...outlines.keys()];
  const rectangles = layOutBlocks([...outlines.values()]);
  const describe = (index: number): string => describeExtent(blocks[index], rectangles[index]);
  for (const [index, other] of findOverlaps(rectangles).entries()) {
    blocks[index].originRow = rectangles[index].row;
    blocks[index].originCol = rectangles[index].col;
    if (other === undefined) continue;
    const message = `${describe(index)} overlaps ${describe(other)}. Move one, or leave out its origin`;
    draft.problems.report("overlap", message, { ...placeOf(draft.elementOf(blocks[index])), property: "origin_row" });
  }
}

export function readBlocks(draft: Draft): void {
  const outlines: Outlines = new Map();
  for (const element of draft.elements.ofKind("Memory", "Redundancy")) readBlock(draft, element, outlines);
  checkTotals(draft);
  placeOnDie(draft, outlines);
}
