import type { EdgeChange, NodeChange, ReactFlowProps } from "@xyflow/react";
import { useCallback, useMemo, useRef, useState } from "react";
import { storedMoves } from "../../../diagram/nested-graph.ts";
import type { Point } from "../../../language/syntax.ts";
import { useCheck } from "../../document/check.ts";
import { perform } from "../../document/perform.ts";
import { select, useSelection } from "../../document/selection.ts";
import { useSource } from "../../document/shown.ts";
import { currentSource } from "../../document/source.ts";
import { canvas } from "./canvas.ts";
import { type BlockNode, flowOf, type LinkEdge, namesOf, troubleFinder } from "./flow.ts";
import { drawingOf, useOpenings } from "./opened.ts";
import { useEscape } from "./use-escape.ts";

type Graph = Required<Pick<ReactFlowProps<BlockNode, LinkEdge>, "nodes" | "edges" | "onNodesChange" | "onEdgesChange">>;

const NO_DRAG: ReadonlyMap<string, Point> = new Map();

/** For plain data. */
function alike(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Object.keys(a).length !== Object.keys(b).length) return false;
  for (const key in a) if (!alike(a[key as keyof object], b[key as keyof object])) return false;
  return true;
}

/** Swaps each item, and the list, for last time's if the two are alike: React Flow redraws whatever is a new object. */
function useStable<T extends { id: string }>(items: T[]): T[] {
  const latest = useRef<T[]>([]);
  return useMemo(() => {
    const known = new Map(latest.current.map((item) => [item.id, item]));
    const kept = items.map((item) => (alike(item, known.get(item.id)) ? (known.get(item.id) as T) : item));
    if (kept.length !== latest.current.length || kept.some((item, i) => item !== latest.current[i]))
      latest.current = kept;
    return latest.current;
  }, [items]);
}

function followSelection(changes: Iterable<NodeChange<BlockNode> | EdgeChange<LinkEdge>>): void {
  const selections = [...changes].filter((change) => change.type === "select");
  if (selections.length === 0) return;
  const names = new Set(useSelection.getState().names);
  for (const { id, selected } of selections) {
    for (const name of canvas.flow?.getEdge(id)?.data?.names ?? [id]) names[selected ? "add" : "delete"](name);
  }
  select(names);
}

/** The nodes and edges, derived from the text. Only a drag in progress is held here; its end is written back. */
export function useGraph(): Graph {
  const source = useSource();
  const diagnostics = useCheck((check) => check.diagnostics);
  const selected = useSelection((selection) => selection.names);
  const [dragged, setDragged] = useState(NO_DRAG);
  // React Flow goes on reporting an abandoned drag until the button is let go.
  const isAbandoned = useRef(false);
  useEscape(dragged !== NO_DRAG, () => {
    isAbandoned.current = true;
    setDragged(NO_DRAG);
  });

  useOpenings();
  const drawn = drawingOf(source).graph;
  const graph = useMemo(() => flowOf(drawn), [drawn]);
  const [plainBlocks, plainLinks] = [useStable(graph[0]), useStable(graph[1])];
  const [blocks, links] = useMemo((): typeof graph => {
    const troubleOf = troubleFinder(source, diagnostics);
    // The unmarked, who are nearly all, stay the same objects and need no second comparison.
    const mark = <T extends BlockNode | LinkEdge>(item: T): T => {
      if (item.type === "frame") return item;
      const trouble = troubleOf(item);
      const isSelected = !item.data?.home && namesOf(item).some((name) => selected.has(name));
      return trouble || isSelected ? { ...item, selected: isSelected, data: { ...item.data, trouble } } : item;
    };
    return [plainBlocks.map(mark), plainLinks.map(mark)];
  }, [source, plainBlocks, plainLinks, diagnostics, selected]);

  const resting = useStable(blocks);
  const nodes = useMemo(
    () =>
      resting.map((node) => {
        const position = dragged.get(node.id);
        return position ? { ...node, position, dragging: true } : node;
      }),
    [resting, dragged],
  );

  const onNodesChange = useCallback<Graph["onNodesChange"]>((changes) => {
    followSelection(changes);
    const moves = changes.getByType("position");
    if (moves.length === 0) return;
    const positions = new Map(moves.flatMap(({ id, position }) => (position ? [[id, position]] : [])));
    const ended = !moves.some(({ dragging }) => dragging);
    if (isAbandoned.current) {
      isAbandoned.current = !ended;
      return;
    }
    if (ended) {
      const level = currentSource();
      perform({ type: "move", positions: storedMoves(level, drawingOf(level).graph, positions) });
    }
    setDragged(ended ? NO_DRAG : positions);
  }, []);

  return { nodes, edges: useStable(links), onNodesChange, onEdgesChange: followSelection };
}
