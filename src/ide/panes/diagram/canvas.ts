import type { FitViewOptions, ReactFlowInstance } from "@xyflow/react";
import { create } from "zustand";
import { inLanes, labelRoom, routeOf } from "../../../diagram/edge-routes.ts";
import { boundsOf, boxOf } from "../../../diagram/graph.ts";
import { storedCorner } from "../../../diagram/nested-graph.ts";
import { freeSpot, snap } from "../../../diagram/placing.ts";
import { NODE_SIZE } from "../../../language/diagram-layout.ts";
import { freeName } from "../../../language/edits/names.ts";
import type { BlockKind } from "../../../language/edits/outline.ts";
import type { Point } from "../../../language/syntax.ts";
import { perform } from "../../document/perform.ts";
import { useSelection } from "../../document/selection.ts";
import { shownSource } from "../../document/shown.ts";
import { currentSource } from "../../document/source.ts";
import { foldedHeight } from "../../ui/docks/docks.ts";
import { showPane } from "../../ui/docks/shown-panes.ts";
import type { BlockNode, LinkEdge } from "./flow.ts";
import { drawingOf, toggleInstance } from "./opened.ts";

/** The mounted diagram, for commands, which live outside React. */
export const canvas: { flow?: ReactFlowInstance<BlockNode, LinkEdge>; element?: HTMLElement | null } = {};

/** How far down the pane its bars reach, in one row or two. */
const BARS = { one: 56, two: 96, sideBySideFrom: 740 } as const;
/** A plain diagram has room for two loops, so that drawing one needs no new fit. */
const PLAIN_TOP = 138;

/** Fits the blocks, and leaves room under the bars for the labels that rise above them. */
export function fitting(): FitViewOptions<BlockNode> {
  const source = shownSource();
  const { graph } = drawingOf(source);
  const corners = new Map(graph.nodes.map(({ name, position }) => [name, position]));
  const { y } = boundsOf(graph.nodes.map(boxOf));
  const highest = inLanes(graph).reduce((top, edge) => {
    const { label } = routeOf(edge, corners.get(edge.source) as Point, corners.get(edge.target) as Point);
    return Math.min(top, labelRoom(edge, label).y);
  }, y);
  const bars = source.module === undefined && paneBounds().width >= BARS.sideBySideFrom ? BARS.one : BARS.two;
  const top = Math.max(Math.ceil(bars + y - highest), graph.nodes.some(({ frame }) => frame) ? 0 : PLAIN_TOP);
  // An opened device needs all the height. Other diagrams stay clear of where Properties will unfold.
  const isDevice = source.module === undefined && graph.nodes.some(({ frame }) => frame);
  return {
    maxZoom: 1,
    padding: {
      top: `${top}px`,
      // Read at the fit itself, as the dock may fold or unfold before it.
      get bottom() {
        return `${28 + (isDevice ? 0 : foldedHeight("details"))}px` as const;
      },
      x: "56px",
    },
  };
}

/** This many can be read all at once. */
export const FEW_BLOCKS = 12;
const READABLE_ZOOM = 0.7;

/** The corner, as the view has it, of a block whose centre is at a point on the screen. */
function cornerAt(client: Point): Point {
  const { x, y } = canvas.flow?.screenToFlowPosition(client, { snapToGrid: false }) ?? client;
  const source = currentSource();
  return snap(
    storedCorner(source, drawingOf(source).graph, { x: x - NODE_SIZE.width / 2, y: y - NODE_SIZE.height / 2 }),
  );
}

function add(kind: BlockKind, at: Point): void {
  perform({ type: "add-block", kind, name: freeName(currentSource(), kind[0]), at });
  canvas.element?.focus();
}

export function dropBlock(kind: BlockKind, client: Point): void {
  add(kind, cornerAt(client));
}

function paneBounds(): DOMRect {
  const { x, y, width, height } = canvas.element?.getBoundingClientRect() ?? new DOMRect();
  return new DOMRect(x, y, width, height - foldedHeight("details"));
}

/** The free space nearest the middle of the view. */
export function spotInSight(): Point {
  const { left, top, right, bottom } = paneBounds();
  const taken = [...currentSource().blocks.values()].map(({ position }) => position);
  return freeSpot(cornerAt({ x: (left + right) / 2, y: (top + bottom) / 2 }), taken);
}

export function addBlock(kind: BlockKind): void {
  showPane("diagram");
  add(kind, spotInSight());
}

/** Zooms to fit, once React Flow has the latest nodes. */
export function fitSoon(): void {
  requestAnimationFrame(() => canvas.flow?.fitView(fitting()));
}

export function toggleInPlace(instance: string): void {
  toggleInstance(shownSource(), instance);
  fitSoon();
}

function isInSight({ x, y }: Point, { left, top, right, bottom }: DOMRect): boolean {
  return [
    { x, y },
    { x: x + NODE_SIZE.width, y: y + NODE_SIZE.height },
  ]
    .map((corner) => canvas.flow?.flowToScreenPosition(corner) ?? corner)
    .every((corner) => corner.x > left && corner.x < right && corner.y > top + 48 && corner.y < bottom);
}

export function revealSelection(): void {
  reveal(useSelection.getState().names);
}

/** Zooms in, if the diagram is too far off to read. Where to is left to `reveal`. */
export function comeCloser(): void {
  if (canvas.flow && canvas.flow.getZoom() < READABLE_ZOOM) void canvas.flow.zoomTo(READABLE_ZOOM);
}

/** Brings elements into sight: a small diagram by showing all of it, and a large one by moving there. */
export function reveal(names: ReadonlySet<string>): void {
  // What is picked with the pointer is in sight, and must not move from under it.
  if (
    canvas.element?.querySelector(
      ".react-flow__pane:active, .react-flow__node:active, .react-flow__edge:hover, .link-label:hover",
    )
  )
    return;
  requestAnimationFrame(() => {
    const source = currentSource();
    const { blocks, links } = source;
    const ends = links.filter(({ name }) => names.has(name)).flatMap(({ source, target }) => [source, target]);
    const sought = new Set([...names, ...ends]);
    if (sought.size === 0) return;
    const wanted = drawingOf(source).graph.nodes.filter(({ name }) => sought.has(name));
    const bounds = paneBounds();
    if (bounds.width === 0 || wanted.every(({ position }) => isInSight(position, bounds))) return;
    const maxZoom = Math.max(canvas.flow?.getZoom() ?? 1, READABLE_ZOOM);
    const nodes = wanted.map(({ name }) => ({ id: name }));
    void canvas.flow?.fitView(blocks.size <= FEW_BLOCKS ? fitting() : { ...fitting(), nodes, maxZoom });
  });
}

/** Present while a layout is being worked out. */
export const useAutoLayout = create<{ cancel?(): void }>(() => ({}));
