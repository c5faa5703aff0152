/** What a diagram shows: the whole of a flat device, or one level of a model as it is written. */
import { type DiagramEdge, NODE_SIZE } from "../language/diagram-layout.ts";
import type { LinkKind } from "../language/edits/outline.ts";
import type { Point } from "../language/syntax.ts";
import type { Size } from "../model/device.ts";

export interface GraphNode {
  name: string;
  /** A placement or a constraint is a node where it is drawn as a junction. */
  kind: keyof typeof COLOURS;
  details: string[];
  /** Its top left corner. */
  position: Point;
  /** Its copies, where the details do not give them: a number, or a range. */
  count?: string;
  /** The size of an instance that is open. */
  frame?: Size;
}

/** A limit is a node, with an edge to each spare that it counts. */
export type EdgeKind = LinkKind | "Limit";

export interface GraphEdge extends DiagramEdge {
  kind: EdgeKind;
  name: string;
  label: string;
  /** One of many from the same range. */
  inBundle?: boolean;
  /** How many edges of the flat device it stands for, if not one. */
  width?: number;
  /** Whether it enters an open instance. */
  crosses?: boolean;
}

export interface Graph<Node = GraphNode, Edge = GraphEdge> {
  nodes: Node[];
  edges: Edge[];
}

export const COLOURS = {
  Memory: "#2563c9",
  Redundancy: "#0b7a6e",
  Instance: "#a8500b",
  Placement: "#667085",
  Constraint: "#8443ce",
  Limit: "#b8327f",
} as const;

/** What a limit's node says, from its `max` and `per` as they are shown. */
export function limitDetails(max: number | string, per: string): string[] {
  return [`at most ${max}`, ...(per ? [`per ${per}`] : [])];
}

/** The same for all edges between two nodes, whichever way they run. */
export function pairOf({ source, target }: DiagramEdge): string {
  return source < target ? `${source} ${target}` : `${target} ${source}`;
}

export interface Box extends Point, Size {}

/** The tab in a frame's top left corner. */
export const FRAME_TITLE: Size = { width: 206, height: 30 };

export function boxOf({ position, frame }: GraphNode): Box {
  return { ...position, ...(frame ?? NODE_SIZE) };
}

export function boundsOf(boxes: readonly Box[]): Box {
  if (boxes.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  const least = (of: (box: Box) => number): number => boxes.reduce((low, box) => Math.min(low, of(box)), Infinity);
  const [x, y] = [least((box) => box.x), least((box) => box.y)];
  return { x, y, width: -least((box) => -box.x - box.width) - x, height: -least((box) => -box.y - box.height) - y };
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Without the instances that it lies in, which their frames name. */
export function ownName({ name }: Pick<GraphNode, "name">): string {
  return name.slice(name.lastIndexOf(".") + 1);
}
