import type { FitViewOptions, ReactFlowInstance } from "@xyflow/react";
import { NODE_SIZE } from "../../../language/diagram-layout.ts";
import { freeName } from "../../../language/edits/names.ts";
import type { BlockKind } from "../../../language/edits/outline.ts";
import type { Point } from "../../../language/syntax.ts";
import { perform } from "../../document/perform.ts";
import { currentSource } from "../../document/source.ts";
import { showPane } from "../../shell/shown-panes.ts";
import { freeSpot, snap } from "./geometry.ts";
import type { BlockNode, LinkEdge } from "./graph.ts";

/** The mounted diagram, for commands, which live outside React. */
export const canvas: { flow?: ReactFlowInstance<BlockNode, LinkEdge>; element?: HTMLElement | null } = {};

/** The top leaves room for loops and the palette. */
export const FIT: FitViewOptions<BlockNode> = { maxZoom: 1, padding: { top: "76px", bottom: "28px", x: "56px" } };

/** The corner of a block whose centre is at a point on the screen. */
function cornerAt(client: Point): Point {
  const { x, y } = canvas.flow?.screenToFlowPosition(client, { snapToGrid: false }) ?? client;
  return snap({ x: x - NODE_SIZE.width / 2, y: y - NODE_SIZE.height / 2 });
}

function add(kind: BlockKind, at: Point): void {
  perform({ type: "add-block", kind, name: freeName(currentSource(), kind[0]), at });
  canvas.element?.focus();
}

export function dropBlock(kind: BlockKind, client: Point): void {
  add(kind, cornerAt(client));
}

/** Adds a block in the free space nearest the middle of the view, and zooms out if that is out of sight. */
export function addBlock(kind: BlockKind): void {
  showPane("diagram");
  const { left, top, right, bottom } = canvas.element?.getBoundingClientRect() ?? new DOMRect();
  const taken = [...currentSource().blocks.values()].map(({ position }) => position);
  const at = freeSpot(cornerAt({ x: (left + right) / 2, y: (top + bottom) / 2 }), taken);
  add(kind, at);
  const corners = [at, { x: at.x + NODE_SIZE.width, y: at.y + NODE_SIZE.height }];
  const inSight = corners
    .map((corner) => canvas.flow?.flowToScreenPosition(corner) ?? corner)
    .every(({ x, y }) => x > left && x < right && y > top + 48 && y < bottom);
  if (!inSight) requestAnimationFrame(() => canvas.flow?.fitView(FIT));
}
