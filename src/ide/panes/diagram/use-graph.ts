import type { EdgeChange, NodeChange, ReactFlowProps } from "@xyflow/react";
import { useMemo, useState } from "react";
import type { Point } from "../../../language/syntax.ts";
import { useCheck } from "../../document/check.ts";
import { perform } from "../../document/perform.ts";
import { select, useSelection } from "../../document/selection.ts";
import { useSource } from "../../document/source.ts";
import { type BlockNode, graphOf, type LinkEdge } from "./graph.ts";

type Graph = Pick<ReactFlowProps<BlockNode, LinkEdge>, "nodes" | "edges" | "onNodesChange" | "onEdgesChange">;

const NO_DRAG: ReadonlyMap<string, Point> = new Map();

/** Swaps each item for last time's if the two are alike, because React Flow redraws whatever is a new object. */
function useStable<T extends { id: string }>(items: T[]): T[] {
  const [known] = useState(() => new Map<string, { json: string; item: T }>());
  return useMemo(() => {
    const entries = items.map((item) => {
      const [json, old] = [JSON.stringify(item), known.get(item.id)];
      return old?.json === json ? old : { json, item };
    });
    known.clear();
    for (const entry of entries) known.set(entry.item.id, entry);
    return entries.map(({ item }) => item);
  }, [items, known]);
}

function followSelection(changes: Iterable<NodeChange<BlockNode> | EdgeChange<LinkEdge>>): void {
  const selections = [...changes].filter((change) => change.type === "select");
  if (selections.length === 0) return;
  const names = new Set(useSelection.getState().names);
  for (const { id, selected } of selections) names[selected ? "add" : "delete"](id);
  select(names);
}

/** The nodes and edges, derived from the text. Only a drag in progress is held here; its end is written back. */
export function useGraph(): Graph {
  const source = useSource();
  const diagnostics = useCheck((check) => check.diagnostics);
  const selected = useSelection((selection) => selection.names);
  const [dragged, setDragged] = useState(NO_DRAG);

  const [blocks, links] = useMemo(() => {
    const [nodes, edges] = graphOf(source, diagnostics);
    const mark = <T extends { id: string }>(item: T): T => ({ ...item, selected: selected.has(item.id) });
    return [nodes.map(mark), edges.map(mark)];
  }, [source, diagnostics, selected]);

  const nodes = useStable(blocks).map((node) => {
    const position = dragged.get(node.id);
    return position ? { ...node, position, dragging: true } : node;
  });

  const onNodesChange: Graph["onNodesChange"] = (changes) => {
    followSelection(changes);
    const moves = changes.getByType("position");
    if (moves.length === 0) return;
    const positions = new Map(moves.flatMap(({ id, position }) => (position ? [[id, position]] : [])));
    const ended = !moves.some(({ dragging }) => dragging);
    if (ended) perform({ type: "move", positions });
    setDragged(ended ? NO_DRAG : positions);
  };

  return { nodes, edges: useStable(links), onNodesChange, onEdgesChange: followSelection };
}
