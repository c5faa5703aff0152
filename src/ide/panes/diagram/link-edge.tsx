import { BaseEdge, EdgeLabelRenderer, type EdgeProps, useInternalNode } from "@xyflow/react";
import type { ReactNode } from "react";
import { SeverityIcon } from "../../document/element-icons.tsx";
import { routeLink, routeLoop } from "./geometry.ts";
import type { LinkEdge } from "./graph.ts";
import "./link-edge.css";

export function LinkEdgeView({ id, source, target, selected, data }: EdgeProps<LinkEdge>): ReactNode {
  const from = useInternalNode(source)?.internals.positionAbsolute;
  const to = useInternalNode(target)?.internals.positionAbsolute;
  if (!from || !to || !data) return null;

  const { kind, expression, lane, trouble } = data;
  const { path, label, tip } = source === target ? routeLoop(from, lane.index) : routeLink(from, to, kind, lane);
  const state = { "data-kind": kind, "data-severity": trouble?.severity, "data-selected": selected || undefined };
  return (
    <g className="link" {...state}>
      <BaseEdge path={path} />
      <path
        className="link-tip"
        d="M-8,-4 L0,0 L-8,4"
        transform={`translate(${tip.x} ${tip.y}) rotate(${tip.angle})`}
      />
      {/* A portal: clicks on the label still reach the edge. */}
      <EdgeLabelRenderer>
        <div
          className="link link-label nopan"
          {...state}
          data-link={id}
          title={trouble?.message ?? (expression ? `${id}: ${expression}` : id)}
          style={{ transform: `translate(-50%, -50%) translate(${label.x}px, ${label.y}px)` }}
        >
          {trouble && <SeverityIcon severity={trouble.severity} />}
          {expression ? <code className="truncate">{expression}</code> : kind === "Placement" ? "anywhere" : "always"}
        </div>
      </EdgeLabelRenderer>
    </g>
  );
}
