import { Handle, type NodeProps, Position } from "@xyflow/react";
import { ChevronDown, ChevronRight, Columns3, Plus } from "lucide-react";
import type { ReactElement } from "react";
import { ownName } from "../../../diagram/graph.ts";
import { KIND_ICONS, SeverityIcon } from "../../document/element-icons.tsx";
import { toggleInPlace } from "./canvas.ts";
import type { BlockNode } from "./flow.ts";
import "./block-node.css";

function titleOf(kind: BlockNode["data"]["kind"], detail: string): string {
  if (kind === "Instance") return "Its module. Double-click to go inside";
  return kind === "Limit" ? `Copies placed: ${detail}` : `Width × height: ${detail}`;
}

export function FrameView(): ReactElement {
  return <div className="instance-frame" />;
}

function Opener({ id, isOpen }: { id: string; isOpen: boolean }): ReactElement {
  return (
    <button
      type="button"
      className="block-icon nodrag nopan"
      aria-label={`Contents of ${id}`}
      aria-expanded={isOpen}
      title={isOpen ? "Close" : "Open in place"}
      onClick={(event) => {
        event.stopPropagation();
        toggleInPlace(id);
      }}
      onDoubleClick={(event) => event.stopPropagation()}
    >
      {isOpen ? <ChevronDown /> : <ChevronRight />}
    </button>
  );
}

export function BlockNodeView({ id, data }: NodeProps<BlockNode>): ReactElement {
  const { kind, details, count, upright, trouble, home, canOpen, isOpen = false } = data;
  const Icon = kind === "Redundancy" && upright ? Columns3 : KIND_ICONS[kind];
  return (
    <div
      className="block"
      data-kind={kind}
      data-open={isOpen || undefined}
      data-inner={home && ""}
      data-severity={trouble?.severity}
      data-stacked={(count !== "1" && kind !== "Instance") || undefined}
    >
      {canOpen ? (
        <Opener id={id} isOpen={isOpen} />
      ) : (
        <span className="block-icon">
          <Icon />
        </span>
      )}
      <div className="block-text">
        <div className="block-name">
          <strong className="truncate" title={home ? `${id}. Double-click to edit it in ${home.module}` : id}>
            {ownName({ name: id })}
          </strong>
          {(count !== "1" || kind === "Instance") && <small title={`Count: ${count}`}>×{count}</small>}
        </div>
        {details.map((detail) => (
          <div key={detail} className="block-size truncate" title={titleOf(kind, detail)}>
            {detail}
          </div>
        ))}
      </div>
      {trouble && (
        <span className="block-trouble" title={trouble.message}>
          <SeverityIcon severity={trouble.severity} />
        </span>
      )}
      <Handle
        className="port"
        type="source"
        position={Position.Right}
        isConnectable={!home}
        title="Drag onto a block to link"
      >
        <Plus />
      </Handle>
      {/* React Flow draws no edge without one, but a link may be dropped anywhere on the block. */}
      <Handle type="target" position={Position.Left} isConnectable={false} />
    </div>
  );
}
