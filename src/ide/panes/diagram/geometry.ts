import { NODE_SIZE } from "../../../language/diagram-layout.ts";
import type { LinkKind } from "../../../language/edits/outline.ts";
import type { Point } from "../../../language/syntax.ts";
import type { Rectangle } from "../../../model/floorplan.ts";

export const GRID = 10;

/** A link's place among all those that join the same two blocks. */
export interface Lane {
  index: number;
  count: number;
  /** Whether it runs against the first of them. */
  reversed: boolean;
  /** How far they all bow to one side, to get round other blocks. */
  bow?: number;
}

export interface Route {
  path: string;
  start: Point;
  label: Point;
  /** Where it meets the target, and its direction there in degrees. */
  tip: Point & { angle: number };
}

const { width, height } = NODE_SIZE;
const LANE_WIDTH = 34;
/** Lifts a level constraint, and its label, clear of the row of blocks that it runs along. */
const ARCH = 56;
const GAP = 2;
const BOWS = [60, -60, 110, -110, 160, -160, 220, -220];
const HALF_LABEL = 70;

export function centreOf({ x, y }: Point): Point {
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
    path: `M${x - reach},${y} C${x - reach - 8},${top} ${x + reach + 8},${top} ${x + reach},${y}`,
    start: { x: x - reach, y },
    label: { x, y: y - rise - 15 },
    tip: tipOf({ x: x + reach + 1, y: top }, { x: x + reach, y }),
  };
}

/** Floats between the borders of two blocks, bending away from the links that run beside it. */
export function routeLink(
  source: Point,
  target: Point,
  kind: LinkKind,
  { index, count, reversed, bow = 0 }: Lane,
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
  const t = 0.5 + (lane / count) * 0.7 * Math.abs(normal.x);
  return {
    path: `M${start.x},${start.y} Q${control.x},${control.y} ${end.x},${end.y}`,
    start,
    label: mix(mix(start, control, t), mix(control, end, t), t),
    tip: tipOf(control, end),
  };
}

/** The least bow that brings a link's label out from behind a block, if it is behind one. */
export function bowRound(source: Point, target: Point, kind: LinkKind, others: readonly Point[]): number {
  const isHidden = (bow: number, reach: number): boolean => {
    const { x, y } = routeLink(source, target, kind, { index: 0, count: 1, reversed: false, bow }).label;
    return others.some((other) => [x - reach, x + reach].some((end) => contains(other, { x: end, y }, GRID)));
  };
  return (isHidden(0, 0) && BOWS.find((bow) => !isHidden(bow, HALF_LABEL))) || 0;
}

/** The corner nearest to the wanted one at which a new block has room for links and their labels. Above comes first. */
export function freeSpot(wanted: Point, taken: readonly Point[]): Point {
  const isFree = ({ x, y }: Point): boolean =>
    taken.every((other) => Math.abs(other.x - x) >= 2 * width || Math.abs(other.y - y) >= height + 66);
  for (let radius = 0; ; radius += 4 * GRID) {
    for (let step = 0; step < 16; step++) {
      const angle = (step * Math.PI) / 8;
      const spot = snap({ x: wanted.x + 1.6 * radius * Math.cos(angle), y: wanted.y - radius * Math.sin(angle) });
      if (isFree(spot)) return spot;
    }
  }
}

/** The least move to the right that takes a group of blocks clear of the others, as a whole. */
export function clearOffset(group: readonly Point[], others: readonly Point[]): Point {
  const bound = (axis: "x" | "y", pick: (a: number, b: number) => number): number =>
    group.reduce((found, corner) => pick(found, corner[axis]), group[0]?.[axis] ?? 0);
  const [left, right] = [bound("x", Math.min), bound("x", Math.max)];
  const [top, bottom] = [bound("y", Math.min) - height, bound("y", Math.max) + height];
  let x = 0;
  for (const other of others.filter(({ y }) => y > top && y < bottom).sort((a, b) => a.x - b.x)) {
    if (other.x > left + x - width && other.x < right + x + width) x = other.x + width + 5 * GRID - left;
  }
  return { x, y: 0 };
}

/** A step at which any number of copies of a group miss the other areas: across, unless down is the tighter. */
export function clearStep(group: Rectangle, others: readonly Rectangle[], gap: number): Point {
  const reach = (along: "col" | "row", beside: "col" | "row"): number => {
    const end = (area: Rectangle, axis: "col" | "row"): number =>
      area[axis] + (axis === "col" ? area.width : area.height);
    const inLine = others.filter((area) => area[beside] < end(group, beside) && end(area, beside) > group[beside]);
    return inLine.reduce((far, area) => Math.max(far, end(area, along)), end(group, along)) - group[along];
  };
  const [across, down] = [reach("col", "row"), reach("row", "col")];
  return across / group.width <= down / group.height ? { x: across + gap, y: 0 } : { x: 0, y: down + gap };
}

export function snap({ x, y }: Point): Point {
  return { x: Math.round(x / GRID) * GRID, y: Math.round(y / GRID) * GRID };
}
