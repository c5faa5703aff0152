import type { Edge, Node } from "@xyflow/react";
import { groupBy } from "../../../base/group-by.ts";
import { inLanes, type Lane } from "../../../diagram/edge-routes.ts";
import { FRAME_TITLE, ownName } from "../../../diagram/graph.ts";
import type { NestedEdge, NestedGraph, NestedNode } from "../../../diagram/nested-graph.ts";
import type { Diagnostic, Severity } from "../../../language/diagnostic.ts";
import { NODE_SIZE } from "../../../language/diagram-layout.ts";
import type { Source } from "../../../language/edits/source.ts";
import { liesIn, worstFirst } from "../../document/check.ts";

/** All of an element's problems, under the worst one's severity. */
export interface Trouble {
  severity: Severity;
  message: string;
}

export type BlockNode = Node<
  Pick<NestedNode, "kind" | "details" | "count" | "upright" | "home" | "canOpen"> & {
    isOpen?: boolean;
    trouble?: Trouble;
  }
>;

export type LinkEdge = Edge<LinkData>;

export type LinkData = Pick<NestedEdge, "home" | "kind" | "names" | "expression" | "inside" | "oneToOne" | "width"> & {
  lane: Lane;
  trouble?: Trouble;
};

function troubleOf(diagnostics: readonly Diagnostic[]): Trouble | undefined {
  if (diagnostics.length === 0) return undefined;
  const sorted = worstFirst(diagnostics);
  return { severity: sorted[0].severity, message: sorted.map(({ message }) => message).join("\n") };
}

/** Finds the problems of a node or an edge. An instance has those of its module too. */
export function troubleFinder(
  source: Source,
  diagnostics: readonly Diagnostic[],
): (item: BlockNode | LinkEdge) => Trouble | undefined {
  const here = diagnostics.filter((diagnostic) => liesIn(source, diagnostic));
  const byElement = groupBy(here, ({ element }) => element);
  const byModule = groupBy(diagnostics, ({ module }) => module);
  return (item) => {
    if (diagnostics.length === 0) return undefined;
    const within = (item.data?.kind === "Instance" && byModule.get(item.data.details[0])) || [];
    const home = item.data?.home;
    const problemsOf = (name: string): Diagnostic[] | undefined =>
      home ? byModule.get(home.module)?.filter(({ element }) => element === name) : byElement.get(name);
    return troubleOf(within.concat(...namesOf(item).map((name) => problemsOf(name) ?? [])));
  };
}

/** The elements that a node or an edge stands for, as the module that declares them names them. */
export function namesOf({ id, data }: BlockNode | LinkEdge): string[] {
  return data && "names" in data ? data.names : [ownName({ name: id })];
}

/** What lies in an open instance belongs to another level, and is edited there. */
const ONLY_SHOWN = { selectable: false, focusable: false, ariaRole: "group" } as const;

/** As a style, since React Flow raises a node's own `zIndex` above its parent's. */
const BEHIND = { zIndex: -1, pointerEvents: "none" } as const;

/** An open instance is two nodes: its title, by which it is picked and dragged with all that it holds, and its frame. */
function nodesOf({ nodes }: NestedGraph): BlockNode[] {
  const frames = new Map(nodes.flatMap(({ name, frame, position }) => (frame ? [[name, position]] : [])));
  return nodes.flatMap(({ name, position, frame, ...data }): BlockNode | BlockNode[] => {
    const size = frame ? FRAME_TITLE : NODE_SIZE;
    const ariaLabel = `${data.kind} ${name}`;
    let node: BlockNode = { id: name, type: "block", position, ...size, measured: size, ariaLabel, data };
    const parentId = data.home?.instances.join(".");
    const origin = parentId && frames.get(parentId);
    if (origin) {
      const offset = { x: position.x - origin.x, y: position.y - origin.y };
      node = { ...node, ...ONLY_SHOWN, draggable: false, className: "nopan", parentId, position: offset };
    }
    if (!frame) return node;
    const border = { id: `${name}:frame`, type: "frame", parentId: name, position: { x: 0, y: 0 }, data };
    return [
      { ...node, data: { ...data, isOpen: true } },
      { ...border, ...frame, measured: frame, style: BEHIND, ...ONLY_SHOWN, draggable: false },
    ];
  });
}

/** What React Flow draws, before problems, selection and dragging. Ids are the graph's names. */
export function flowOf(graph: NestedGraph): [BlockNode[], LinkEdge[]] {
  const edges = inLanes(graph).map(
    ({ name, source, target, description, ...data }): LinkEdge => ({
      id: name,
      type: "link",
      source,
      target,
      ariaLabel: description,
      data,
      ...(data.home && ONLY_SHOWN),
    }),
  );
  return [nodesOf(graph), edges];
}
