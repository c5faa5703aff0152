/** `prefix`: orders that start alike hold the same addresses that far, so they use the same cells. */
export type Sharing = "prefix" | "flat";

/** A register for the address of one spare, with a bit that says it is taken. */
export interface Cell {
  /** The order up to and including this cell, such as `RCR`. */
  path: string;
  /** The first sub-analyser that uses it. */
  strategy: number;
  /** The cell whose misses it is offered. */
  parent?: Cell;
}

/** How many orders there are, without listing them. */
export function orderCount(rows: number, columns: number): number {
  let count = 1;
  for (let row = 1; row <= rows; row++) count = (count * (columns + row)) / row;
  return count;
}

/** Every order in which spare rows (R) and columns (C) can be used, rows first. Ties go to the earlier. */
export function ordersOf(rows: number, columns: number): string[] {
  if (rows === 0 || columns === 0) return ["R".repeat(rows) + "C".repeat(columns)];
  return [
    ...ordersOf(rows - 1, columns).map((rest) => `R${rest}`),
    ...ordersOf(rows, columns - 1).map((rest) => `C${rest}`),
  ];
}

/** The cells of each order's sub-analyser, from first to last. A shared cell is the same object in each. */
export function chainsOf(orders: readonly string[], sharing: Sharing): Cell[][] {
  const cells = new Map<string, Cell>();
  return orders.map((order, strategy) => {
    if (sharing === "flat") cells.clear();
    return Array.from(order, (_, at) => {
      const path = order.slice(0, at + 1);
      const cell = cells.get(path) ?? { path, strategy, parent: cells.get(order.slice(0, at)) };
      cells.set(path, cell);
      return cell;
    });
  });
}
