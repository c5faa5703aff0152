import type { Device } from "../../model/device.ts";
import type { DiagramEdge, DiagramNode } from "../diagram-layout.ts";
import { recordsOf } from "./records.ts";

export interface GraphNode extends DiagramNode {
  details: string[];
}

export interface GraphEdge extends DiagramEdge {
  kind: "Placement" | "Constraint";
  name: string;
  label: string;
}

export const COLOURS = {
  Memory: "#2563c9",
  Redundancy: "#0b7a6e",
  Instance: "#a8500b",
  Placement: "#667085",
  Constraint: "#8443ce",
} as const;

/** What the pictures of a device show. */
export function graphOf(device: Device): { nodes: GraphNode[]; edges: GraphEdge[] } {
  const { memories, redundancies, placements, constraints } = recordsOf(device);
  return {
    nodes: [
      ...memories.map(
        ({ name, width, height }): GraphNode => ({ kind: "Memory", name, details: [`${width} × ${height}`] }),
      ),
      ...redundancies.map(({ name, width, height, count, cost, placement: at }): GraphNode => {
        const use = at
          ? `at ${at.memory} (${at.x}, ${at.y})`
          : `${count} ${count === 1 ? "copy" : "copies"}, cost ${cost}`;
        return { kind: "Redundancy", name, details: [`${width} × ${height}`, use] };
      }),
    ],
    edges: [
      ...placements.map(({ expression, ...edge }): GraphEdge => ({ ...edge, kind: "Placement", label: expression })),
      ...constraints.map(({ expression, pairs, ...edge }): GraphEdge => {
        const label = pairs === "all" ? expression : `${expression} (same index)`.trim();
        return { ...edge, kind: "Constraint", label };
      }),
    ],
  };
}
