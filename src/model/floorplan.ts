import type { Size } from "./device.ts";

export interface Rectangle extends Size {
  row: number;
  col: number;
}

export interface Outline extends Size {
  row?: number;
  col?: number;
}

/**
 * Fills in missing origins so that those blocks overlap nothing. A block with no origin goes below all others,
 * or, if it is tall, beside the one before; a block with half an origin slides along the free axis.
 */
export function layOutBlocks(outlines: readonly Outline[]): Rectangle[] {
  const rectangles: Rectangle[] = new Array(outlines.length);
  let [bottom, right] = [0, 0];
  const put = (index: number, row: number, col: number): Rectangle => {
    const { width, height } = outlines[index];
    [bottom, right] = [Math.max(bottom, row + height), Math.max(right, col + width)];
    rectangles[index] = { row, col, width, height };
    return rectangles[index];
  };

  for (const [i, { row, col }] of outlines.entries()) if (row !== undefined && col !== undefined) put(i, row, col);
  for (const [i, { row, col }] of outlines.entries()) {
    if ((row === undefined) !== (col === undefined)) put(i, row ?? bottom, col ?? right);
  }
  let previous: Rectangle | undefined;
  for (const [i, { width, height }] of outlines.entries()) {
    if (rectangles[i]) continue;
    previous = previous && height > width ? put(i, previous.row, previous.col + previous.width) : put(i, bottom, 0);
  }
  return rectangles;
}

/** A tree of bounding boxes. `first` is the lowest index in it. */
interface Cluster extends Rectangle {
  first: number;
  halves: Cluster[];
}

function intersect(a: Rectangle, b: Rectangle): boolean {
  return a.row < b.row + b.height && b.row < a.row + a.height && a.col < b.col + b.width && b.col < a.col + a.width;
}

function clusterOf(leaves: Cluster[], axis: "row" | "col"): Cluster {
  if (leaves.length === 1) return leaves[0];
  const other = axis === "row" ? "col" : "row";
  const sorted = leaves.toSorted((a, b) => a[axis] - b[axis] || a[other] - b[other]);
  const middle = sorted.length >> 1;
  const [a, b] = [clusterOf(sorted.slice(0, middle), other), clusterOf(sorted.slice(middle), other)];
  const [row, col] = [Math.min(a.row, b.row), Math.min(a.col, b.col)];
  const height = Math.max(a.row + a.height, b.row + b.height) - row;
  const width = Math.max(a.col + a.width, b.col + b.width) - col;
  return { row, col, width, height, first: Math.min(a.first, b.first), halves: [a, b] };
}

/** For each rectangle, the index of an earlier one that it overlaps, if any does. */
export function findOverlaps(rectangles: readonly Rectangle[]): (number | undefined)[] {
  if (rectangles.length === 0) return [];
  const search = (cluster: Cluster, index: number): number | undefined => {
    if (cluster.first >= index || !intersect(cluster, rectangles[index])) return undefined;
    const [a, b] = cluster.halves;
    return a ? (search(a, index) ?? search(b, index)) : cluster.first;
  };
  const leaves = rectangles.map((rectangle, first) => ({ ...rectangle, first, halves: [] }));
  const root = clusterOf(leaves, "row");
  return rectangles.map((_, index) => search(root, index));
}
