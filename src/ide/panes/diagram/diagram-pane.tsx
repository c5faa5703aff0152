import "@xyflow/react/base.css";
import { Background, type OnConnectEnd, ReactFlow } from "@xyflow/react";
import { Workflow } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { useSource } from "../../document/source.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { useWorkspace } from "../../workspace/store.ts";
import { focusProperty } from "../properties/focus.ts";
import { revealInText } from "../text/reveal.ts";
import { BlockNodeView } from "./block-node.tsx";
import { canvas, FIT } from "./canvas.ts";
import { GRID } from "./geometry.ts";
import type { BlockNode, LinkEdge } from "./graph.ts";
import { LinkEdgeView } from "./link-edge.tsx";
import { finishLink, LinkHint, LinkLine } from "./linking.tsx";
import { Palette, paletteDrop } from "./palette.tsx";
import { useGraph } from "./use-graph.ts";
import "./diagram.css";

const NODE_TYPES = { block: BlockNodeView };
const EDGE_TYPES = { link: LinkEdgeView };
const SNAP_GRID: [number, number] = [GRID, GRID];

// React Flow hands these to every node and edge, so new functions would redraw them all.
const editName = (): void => focusProperty("name");
const editExpression = (): void => focusProperty("expression");

function Flow(): ReactElement {
  const graph = useGraph();
  const [linking, setLinking] = useState(false);
  // Fitting an empty diagram would wait for the first block, and pull it from under the pointer.
  const [fitAtFirst] = useState(graph.nodes?.length !== 0);
  const endLink: OnConnectEnd = (event, { fromNode }) => {
    setLinking(false);
    const { clientX: x, clientY: y } = "changedTouches" in event ? event.changedTouches[0] : event;
    if (fromNode && canvas.flow) finishLink(fromNode.id, canvas.flow.screenToFlowPosition({ x, y }));
  };
  return (
    <ReactFlow<BlockNode, LinkEdge>
      {...graph}
      {...paletteDrop}
      className={linking ? "linking" : undefined}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      onInit={(flow) => {
        canvas.flow = flow;
      }}
      fitView={fitAtFirst}
      fitViewOptions={FIT}
      // Raised edges would strike through their own labels.
      elevateEdgesOnSelect={false}
      zIndexMode="manual"
      minZoom={0.1}
      snapToGrid
      snapGrid={SNAP_GRID}
      zoomOnDoubleClick={false}
      onNodeDoubleClick={editName}
      onEdgeDoubleClick={editExpression}
      connectOnClick={false}
      connectionRadius={0}
      connectionDragThreshold={6}
      connectionLineComponent={LinkLine}
      onConnectStart={() => setLinking(true)}
      onConnectEnd={endLink}
      // React Flow would listen for these on the whole page. Commands are scoped to the focused pane.
      deleteKeyCode={null}
      panActivationKeyCode={null}
    >
      <Background gap={2 * GRID} size={1.2} color="var(--border-strong)" />
      <Palette />
      <LinkHint />
    </ReactFlow>
  );
}

function Notices(): ReactNode {
  const { syntaxErrors, blocks } = useSource();
  const [error] = syntaxErrors;
  if (error) {
    return (
      <Banner action={<Button onClick={() => revealInText(error.range)}>Go to line {error.line}</Button>}>
        The text has a syntax error. The diagram shows what still parses.
      </Banner>
    );
  }
  if (blocks.size > 0) return null;
  return (
    <EmptyState icon={Workflow} title="An empty device">
      Add a memory and a redundancy from the palette, or write them in the text.
    </EmptyState>
  );
}

function register(element: HTMLElement | null): void {
  canvas.element = element;
}

export function DiagramPane(): ReactElement {
  const fileId = useWorkspace((workspace) => workspace.activeId);
  return (
    // React Flow swallows mouse presses, so the focus, and with it the keys, must be brought here.
    <div className="diagram" ref={register} tabIndex={-1} onPointerDownCapture={(event) => event.currentTarget.focus()}>
      <Flow key={fileId} />
      <Notices />
    </div>
  );
}
