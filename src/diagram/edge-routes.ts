import { groupBy } from "../base/group-by.ts";
import { NODE_SIZE } from "../language/diagram-layout.ts";
import type { Point } from "../language/syntax.ts";
import {
  type Box,
  boxOf,
  type EdgeKind,
  FRAME_TITLE,
  type Graph,
  type GraphEdge,
  type GraphNode,
  overlap,
  pairOf,
} from "./graph.ts";
import { GRID } from "./placing.ts";

/** A link's place among all those that join the same two blocks. */
export interface Lane {
  index: number;
  count: number;
  /** Whether it runs against the first of them. */
  reversed: boolean;
  /** How far they all bow to one side, to get round other blocks. */
  bow?: number;
  /** How far along them their labels lie, if not half way. */
  along?: number;
  /** How far along this link its label has slid, to get clear of another. */
  slid?: number;
}

export interface Route {
  path: string;
  start: Point;
  label: Point;
  /** Where it meets the target, and its direction there in degrees. */
  tip: Point & { angle: number };
}

const ARROW = "M-8,-4 L0,0 L-8,4";

/** How an edge ends, pointing along the x axis. A limit's ends in a bar, as it holds its spare back. */
export const TIPS: Record<EdgeKind, string> = { Placement: ARROW, Constraint: ARROW, Limit: "M-2,-5 L-2,5" };

const { width, height } = NODE_SIZE;
const LANE_WIDTH = 34;
/** Lifts a level constraint, and its label, clear of the row of blocks that it runs along. */
const ARCH = 56;
const GAP = 2;
const BOWS = [60, -60, 110, -110, 160, -160, 220, -220];
const HALF_LABEL = 70;
const ALONE: Lane = { index: 0, count: 1, reversed: false };
/** Among more blocks than this, links that bow round them would only tangle. */
const MOST_SKIRTED = 24;
const MOST_SLID = 60;
const LABEL_HEIGHT = 23;
/** From the middle of a link outwards. */
const SLIDES = Array.from({ length: 39 }, (_, at) => 0.5 + (at % 2 ? -at - 1 : at) / 90);

const ALL_ALONG = Array.from({ length: 19 }, (_, at) => (at + 1) / 20);

function centreOf({ x, y }: Point): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function contains(corner: Point, { x, y }: Point, margin = 0): boolean {
  const centre = centreOf(corner);
  return Math.abs(x - centre.x) <= width / 2 + margin && Math.abs(y - centre.y) <= height / 2 + margin;
}

function mix(a: Point, b: Point, t: number): Point {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

/** Where the line from a block's centre to a point leaves the block. */
function exit(centre: Point, towards: Point): Point {
  const across = Math.abs(towards.x - centre.x) / (width / 2 + GAP);
  const down = Math.abs(towards.y - centre.y) / (height / 2 + GAP);
  return mix(centre, towards, 1 / (Math.max(across, down) || 1));
}

function cubic(...points: Point[]): string {
  const [start, ...rest] = points.map(({ x, y }) => `${+x.toFixed(1)},${+y.toFixed(1)}`);
  return `M${start} C${rest.join(" ")}`;
}

function tipOf(from: Point, to: Point): Route["tip"] {
  return { ...to, angle: (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI };
}

/** Loops nest above their block, each under its label. */
export function routeLoop(corner: Point, index: number): Route {
  const { x } = centreOf(corner);
  const y = corner.y - GAP;
  const [reach, rise] = [Math.min(24 + 16 * index, width / 2 - 8), 28 + 34 * index];
  const top = y - (rise * 4) / 3;
  return {
    path: cubic({ x: x - reach, y }, { x: x - reach - 8, y: top }, { x: x + reach + 8, y: top }, { x: x + reach, y }),
    start: { x: x - reach, y },
    label: { x, y: y - rise - 15 },
    tip: tipOf({ x: x + reach + 1, y: top }, { x: x + reach, y }),
  };
}

/** Floats between the borders of two blocks, bending away from the links that run beside it. */
export function routeLink(
  source: Point,
  target: Point,
  kind: EdgeKind,
  { index, count, reversed, bow = 0, along = 0.5, slid }: Lane,
): Route {
  const [from, to] = [centreOf(source), centreOf(target)];
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const normal = { x: (to.y - from.y) / length, y: (from.x - to.x) / length };
  const lane = (index - (count - 1) / 2) * (reversed ? -1 : 1);
  const arch = kind === "Constraint" ? -(normal.y ** 5) * (ARCH + ((count - 1) * LANE_WIDTH) / 2) : 0;
  const bend = 2 * (lane * LANE_WIDTH + arch + (reversed ? -bow : bow));
  const middle = mix(from, to, 0.5);
  const aim = { x: middle.x + normal.x * bend, y: middle.y + normal.y * bend };
  const [start, end] = [exit(from, aim), exit(to, aim)];
  // The ends have already moved towards the bend, so the curve needs only the rest of it.
  const chord = mix(start, end, 0.5);
  const rest = bend - 2 * ((chord.x - middle.x) * normal.x + (chord.y - middle.y) * normal.y) * Math.abs(normal.y);
  const control = { x: chord.x + normal.x * rest, y: chord.y + normal.y * rest };
  // Labels are wide, so on upright links they are staggered as well.
  const t = slid ?? along + (lane / count) * 1.4 * along * Math.abs(normal.x);
  return {
    path: cubic(start, mix(start, control, 2 / 3), mix(end, control, 2 / 3), end),
    start,
    label: mix(mix(start, control, t), mix(control, end, t), t),
    tip: tipOf(control, end),
  };
}

function hidesLabel({ label: { x, y } }: Route, reach: number, others: readonly Point[]): boolean {
  return others.some((other) => [x - reach, x + reach].some((end) => contains(other, { x: end, y }, GRID)));
}

/** The least bow that brings a link's label out from behind a block, if it is behind one. */
export function bowRound(source: Point, target: Point, kind: EdgeKind, others: readonly Point[]): number {
  const isHidden = (bow: number, reach: number): boolean =>
    hidesLabel(routeLink(source, target, kind, { ...ALONE, bow }), reach, others);
  return (isHidden(0, 0) && BOWS.find((bow) => !isHidden(bow, HALF_LABEL))) || 0;
}

/** The least bow that takes a link past every block between its ends, so that it does not seem to stop at one. */
function bowPast(source: Point, target: Point, kind: EdgeKind, others: readonly Point[]): number | undefined {
  const isClear = (bow: number): boolean =>
    ALL_ALONG.every((slid) => {
      const { label } = routeLink(source, target, kind, { ...ALONE, bow, slid });
      return !others.some((other) => contains(other, label, GRID));
    });
  return [0, ...BOWS].find(isClear);
}

/** The room that a label takes in the pane, which adds a word for no condition, and a count. */
export function labelRoom({ kind, label, width = 1 }: GraphEdge, { x, y }: Point): Box {
  const isBare = kind !== "Limit" && (!label || /^[^:]*\.[^:]*$/.test(label));
  const characters = label.length + (isBare ? 8 : 0) + (kind === "Placement" && width > 1 ? 3 : 0);
  const reach = Math.min(characters * 3.4 + 10, 170);
  return { x: x - reach, y: y - LABEL_HEIGHT / 2, width: 2 * reach, height: LABEL_HEIGHT };
}

/** Slides each label that would cover another, or a block, to the free place nearest the middle. Its link may bend. */
function slideLabels(edges: readonly (GraphEdge & { lane: Lane })[], nodes: readonly GraphNode[]): void {
  const corners = new Map(nodes.map(({ name, position }) => [name, position]));
  const blocks = nodes.map((node) => (node.frame ? { ...node.position, ...FRAME_TITLE } : boxOf(node)));
  const bows = nodes.length > MOST_SKIRTED ? [] : BOWS;
  const taken: Box[] = [];
  // A loop's label cannot move, so it chooses first. The pane's word for no condition fits most easily.
  const rank = ({ source, target, label }: GraphEdge): number => (source === target ? 0 : label ? 1 : 2);
  for (const edge of edges.toSorted((a, b) => rank(a) - rank(b))) {
    const [from, to] = [corners.get(edge.source), corners.get(edge.target)];
    if (!from || !to || (edge.kind === "Limit" && !edge.label)) continue;
    const roomIn = (lane: Lane): Box => labelRoom(edge, routeOf({ ...edge, lane }, from, to).label);
    const clearOf = (boxes: readonly Box[], bow: number | undefined): Lane | undefined =>
      [undefined, ...SLIDES]
        .map((slid) => ({ ...edge.lane, bow, slid }))
        .find((lane) => {
          const room = roomIn(lane);
          return !boxes.some((box) => overlap(box, room));
        });
    if (edge.source !== edge.target) {
      const all = [...taken, ...blocks];
      let lane = clearOf(all, edge.lane.bow);
      for (const bow of bows) lane ??= clearOf(all, bow);
      edge.lane = lane ?? clearOf(taken, edge.lane.bow) ?? edge.lane;
    }
    taken.push(roomIn(edge.lane));
  }
}

/** Each edge with its lane. Lanes stay as they are while a block is dragged; routes do not. */
export function inLanes<Edge extends GraphEdge>({ nodes, edges }: Graph<GraphNode, Edge>): (Edge & { lane: Lane })[] {
  const corners = new Map(nodes.map(({ name, position }) => [name, position]));
  const detourOf = ({ source, target, kind, crosses }: Edge): Pick<Lane, "bow" | "along"> => {
    const [from, to] = [corners.get(source), corners.get(target)];
    if (!from || !to || source === target || nodes.length > MOST_SKIRTED) return { bow: 0 };
    const others = nodes.flatMap(({ name, position, frame }) =>
      frame || name === source || name === target ? [] : position,
    );
    const bow = (crosses ? bowPast(from, to, kind, others) : undefined) ?? bowRound(from, to, kind, others);
    // A limit's link often passes between two spares, where its label has no room.
    const isCramped = kind === "Limit" && hidesLabel(routeLink(from, to, kind, { ...ALONE, bow }), HALF_LABEL, others);
    return isCramped ? { bow, along: 0.2 } : { bow };
  };
  const laned = [...groupBy(edges, pairOf).values()].flatMap((parallel) => {
    const [count, detour] = [parallel.length, detourOf(parallel[0])];
    return parallel.map((edge, index) => ({
      ...edge,
      lane: { index, count, reversed: edge.source !== parallel[0].source, ...detour },
    }));
  });
  if (edges.length <= MOST_SLID) slideLabels(laned, nodes);
  return laned;
}

/** `from` and `to` are the corners of the edge's two blocks. */
export function routeOf(
  { source, target, kind, lane }: Pick<GraphEdge, "source" | "target" | "kind"> & { lane: Lane },
  from: Point,
  to: Point,
): Route {
  return source === target ? routeLoop(from, lane.index) : routeLink(from, to, kind, lane);
}
