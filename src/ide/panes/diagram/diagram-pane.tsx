import "@xyflow/react/base.css";
import { Background, MiniMap, type OnConnectEnd, ReactFlow, type ReactFlowInstance } from "@xyflow/react";
import { type MouseEvent, type ReactElement, use, useCallback, useEffect, useRef, useState } from "react";
import { GRID } from "../../../diagram/placing.ts";
import { focusProperty } from "../../document/focus-property.ts";
import { goInside } from "../../document/navigate.ts";
import { select, useSelection } from "../../document/selection.ts";
import { useShownModule } from "../../document/shown.ts";
import { PaneIsShown } from "../../ui/docks/shown-panes.ts";
import { ContextMenu } from "../../ui/menu.tsx";
import { useWorkspace } from "../../workspace/store.ts";
import { AbandonDrags } from "./abandon-drags.ts";
import { BlockNodeView, FrameView } from "./block-node.tsx";
import { Breadcrumbs } from "./breadcrumbs.tsx";
import { canvas, FEW_BLOCKS, fitting, reveal, revealSelection } from "./canvas.ts";
import { DiagramMenu } from "./diagram-menu.tsx";
import { type BlockNode, type LinkEdge, namesOf } from "./flow.ts";
import { LinkEdgeView } from "./link-edge.tsx";
import { finishLink, LinkHint, LinkLine } from "./linking.tsx";
import { Notices } from "./notices.tsx";
import { Palette, paletteDrop } from "./palette.tsx";
import { useGraph } from "./use-graph.ts";
import "./diagram.css";

const NODE_TYPES = { block: BlockNodeView, frame: FrameView };
const EDGE_TYPES = { link: LinkEdgeView };
const SNAP_GRID: [number, number] = [GRID, GRID];
const ADD_TO_SELECTION = ["Control", "Meta", "Shift"];
const MINIMAP_SIZE = { width: 120, height: 76 };
/** From this many blocks, those out of sight are not drawn. Below it they are, so that Tab reaches them. */
const CULL_FROM = 150;
/** Below this zoom, a large diagram is drawn as plain boxes and lines. */
const LEGIBLE_ZOOM = 0.35;
/** The whole of a large diagram cannot be read, and is slow to draw: it opens on its middle. */
const LARGE_ZOOM = 0.5;

/** Made once, so that React passes over it when the graph changes. */
const FURNITURE = (
  <>
    <Background gap={2 * GRID} size={1.2} color="var(--border-strong)" />
    <Palette />
    <Breadcrumbs />
  </>
);

// React Flow hands these to every node and edge, so new functions would redraw them all.

const colourOf = ({ type, data }: BlockNode): string =>
  type === "frame" ? "transparent" : `var(--${data.kind.toLowerCase()})`;
const selectNothing = (): void => select([]);

/** Goes to the level that declares an item, and on into it if it is an instance. */
function openItem(_: MouseEvent, item: BlockNode | LinkEdge): void {
  const names = namesOf(item);
  const isInstance = item.data?.kind === "Instance";
  const way = [...(item.data?.home?.instances ?? []), ...(isInstance ? names : [])];
  if (way.length === 0) {
    focusProperty(item.type === "link" ? "expression" : "name");
    return;
  }
  for (const instance of way) goInside(instance);
  if (!isInstance) select(names);
  canvas.element?.focus();
}

/** What lies in an open instance stands for that instance. */
function pick(item: BlockNode | LinkEdge): void {
  select(item.data?.home?.instances.slice(0, 1) ?? namesOf(item));
}

/** A right click is about what lies under it, with the rest of the selection if that holds it. */
function selectForMenu(_: MouseEvent, item: BlockNode | LinkEdge): void {
  if (!item.selected) pick(item);
}

/** React Flow would keep the rest of a selection, in case of a drag. */
function selectAlone({ shiftKey, ctrlKey, metaKey }: MouseEvent, node: BlockNode): void {
  if (!shiftKey && !ctrlKey && !metaKey && (node.data.home || useSelection.getState().names.size > 1)) pick(node);
}

/** A small diagram follows the blocks that are typed into the text. */
function useNewBlocksInSight(nodes: readonly BlockNode[]): void {
  const latest = useRef(nodes);
  useEffect(() => {
    const before = latest.current;
    latest.current = nodes;
    if (nodes.length <= before.length || before.length >= FEW_BLOCKS) return;
    const added = nodes.filter(({ id }) => !before.some((old) => old.id === id));
    reveal(new Set(added.slice(0, FEW_BLOCKS).map(({ id }) => id)));
  }, [nodes]);
}

function Flow(): ReactElement {
  const graph = useGraph();
  useNewBlocksInSight(graph.nodes);
  useEffect(() => forget, []);
  const [linking, setLinking] = useState(false);
  // Fitting an empty diagram would wait for the first block, and pull it from under the pointer.
  const [fitAtFirst] = useState(graph.nodes.length > 0);
  const large = graph.nodes.length >= CULL_FROM;
  const [firstFit] = useState(() => ({ ...fitting(), ...(large && { minZoom: LARGE_ZOOM }) }));
  const [far, setFar] = useState(false);
  const watchZoom = useCallback(({ zoom }: { zoom: number }) => setFar(zoom < LEGIBLE_ZOOM), []);
  // React Flow reports the end of an abandoned link too, to the handler that it had when the drag began.
  const isLinkWanted = useRef(false);
  const wantLink = (wanted: boolean): void => {
    isLinkWanted.current = wanted;
    setLinking(wanted);
  };
  const endLink: OnConnectEnd = (event, { fromNode }) => {
    if (!isLinkWanted.current) return;
    wantLink(false);
    const { clientX: x, clientY: y } = "changedTouches" in event ? event.changedTouches[0] : event;
    if (fromNode && canvas.flow) finishLink(fromNode.id, canvas.flow.screenToFlowPosition({ x, y }));
  };
  return (
    <ReactFlow<BlockNode, LinkEdge>
      {...graph}
      {...paletteDrop}
      className={`${linking ? "linking" : ""} ${large && far ? "far" : ""}`}
      onViewportChange={watchZoom}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      onInit={adopt}
      fitView={fitAtFirst}
      fitViewOptions={firstFit}
      onlyRenderVisibleElements={large}
      // Raised edges would strike through their own labels.
      elevateEdgesOnSelect={false}
      zIndexMode="manual"
      minZoom={0.1}
      snapToGrid
      snapGrid={SNAP_GRID}
      zoomOnDoubleClick={false}
      multiSelectionKeyCode={ADD_TO_SELECTION}
      onNodeClick={selectAlone}
      onNodeDoubleClick={openItem}
      onEdgeDoubleClick={openItem}
      onNodeContextMenu={selectForMenu}
      onEdgeContextMenu={selectForMenu}
      onPaneContextMenu={selectNothing}
      connectOnClick={false}
      connectionRadius={0}
      connectionDragThreshold={6}
      connectionLineComponent={LinkLine}
      onConnectStart={() => wantLink(true)}
      onConnectEnd={endLink}
      // React Flow would listen for these on the whole page. Commands are scoped to the focused pane.
      deleteKeyCode={null}
      panActivationKeyCode={null}
    >
      {FURNITURE}
      {graph.nodes.filter(({ parentId }) => !parentId).length > FEW_BLOCKS && (
        <MiniMap<BlockNode>
          ariaLabel="Minimap"
          style={MINIMAP_SIZE}
          nodeColor={colourOf}
          nodeBorderRadius={12}
          pannable
          zoomable
        />
      )}
      <LinkHint />
      <AbandonDrags onLink={() => wantLink(false)} />
    </ReactFlow>
  );
}

function adopt(flow: ReactFlowInstance<BlockNode, LinkEdge>): void {
  canvas.flow = flow;
  revealSelection();
}

function forget(): void {
  canvas.flow = undefined;
}

function register(element: HTMLElement | null): void {
  canvas.element = element;
}

export function DiagramPane(): ReactElement {
  const fileId = useWorkspace((workspace) => workspace.activeId);
  const module = useShownModule();
  // React Flow cannot measure itself while it is hidden, so another level waits until the pane is in front.
  const level = `${fileId} ${module}`;
  const [drawn, setDrawn] = useState<string>();
  if (use(PaneIsShown) && drawn !== level) setDrawn(level);
  useEffect(() => useSelection.subscribe(revealSelection), []);
  const diagram = (
    // React Flow swallows mouse presses, so the focus, and with it the keys, must be brought here.
    <div className="diagram" ref={register} tabIndex={-1} onPointerDownCapture={(event) => event.currentTarget.focus()}>
      {drawn === level && <Flow key={level} />}
      <Notices />
    </div>
  );
  return (
    <ContextMenu trigger={diagram}>
      <DiagramMenu />
    </ContextMenu>
  );
}
