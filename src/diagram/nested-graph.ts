/** A level with some of its instances open in place. What lies in one is named by its path without copies: `G.B.M`. */
import { NODE_SIZE } from "../language/diagram-layout.ts";
import { moduleBodyOf } from "../language/edits/ends.ts";
import { headOf } from "../language/edits/outline.ts";
import { elementOf, type Source } from "../language/edits/source.ts";
import { parsePath } from "../language/path.ts";
import type { Body, Point } from "../language/syntax.ts";
import type { Size } from "../model/device.ts";
import { boundsOf, boxOf, FRAME_TITLE, type Graph } from "./graph.ts";
import { type LevelEdge, type LevelNode, levelGraph } from "./level-graph.ts";
import { levelInside } from "./level-values.ts";
import { type Opening, stretchFor } from "./stretch.ts";

/** Where something inside an open instance is declared. */
export interface Home {
  /** The instances on the way to it, outermost first. */
  instances: string[];
  module: string;
}

export type NestedNode = LevelNode & { home?: Home; canOpen?: boolean };
export type NestedEdge = LevelEdge & { home?: Home };

/** A frame comes before what it holds. */
export type NestedGraph = Graph<NestedNode, NestedEdge>;

interface Nest {
  level: Source;
  /** The modules round it, none of which may open within itself. */
  outer: readonly Body[];
  home?: Home;
  open: Map<string, Nest>;
}

const PADDING = 20;
/** What rises above a block: a constraint's arch, and each of its loops. */
const HEADROOM = { arch: 30, loop: 34 } as const;
/** What can be read in the pane on a laptop. */
const ONE_SCREEN: Size = { width: 1400, height: 1000 };
/** No more declarations than these are opened unasked, since modules within modules multiply. */
const MOST_OPENED = 400;

function idIn(home: Home | undefined, name: string): string {
  return home ? [...home.instances, name].join(".") : name;
}

function moduleToOpen({ level, outer }: Nest, name: string): Body | undefined {
  const module = moduleBodyOf(level, elementOf(level, name));
  return module && module !== level.body && !outer.includes(module) ? module : undefined;
}

function nestOf(level: Source, opened: ReadonlySet<string>, outer: readonly Body[] = [], home?: Home): Nest {
  const nest: Nest = { level, outer, home, open: new Map() };
  for (const { name, kind } of level.blocks.values()) {
    if (kind !== "Instance" || !opened.has(idIn(home, name)) || !moduleToOpen(nest, name)) continue;
    const inner = levelInside(level, name);
    const instances = [...(home?.instances ?? []), name];
    nest.open.set(name, nestOf(inner, opened, [...outer, level.body], { instances, module: inner.module ?? "" }));
  }
  return nest;
}

/** The innermost node on a path that is drawn. */
function nodeAt(nest: Nest, path: string): string {
  const names = [headOf(path)];
  let inner = nest.open.get(names[0]);
  for (const { name } of (inner && parsePath(path)?.slice(1)) ?? []) {
    if (!inner?.level.blocks.has(name)) break;
    names.push(name);
    inner = inner.open.get(name);
  }
  return names.join(".");
}

function openingsOf(nodes: readonly NestedNode[], { blocks }: Source): Opening[] {
  return nodes.flatMap(({ name, frame }) => {
    const at = frame && blocks.get(name)?.position;
    return frame && at ? { at, frame } : [];
  });
}

/** From the corner of a closed instance to that of its frame, which has the same centre. */
function spread({ width, height }: Size = NODE_SIZE): Point {
  return { x: (NODE_SIZE.width - width) / 2, y: (NODE_SIZE.height - height) / 2 };
}

function plus(a: Point, b: Point, times = 1): Point {
  return { x: a.x + times * b.x, y: a.y + times * b.y };
}

function headroomOver({ name }: NestedNode, edges: readonly NestedEdge[]): number {
  const own = edges.filter(({ kind, source, target }) => kind === "Constraint" && [source, target].includes(name));
  const loops = own.filter(({ source, target }) => source === target).length;
  return own.length > 0 ? HEADROOM.arch + loops * HEADROOM.loop : 0;
}

/** `edges` holds those of the levels outside, and gains those of this one and the ones inside. */
function nodesOf(nest: Nest, edges: NestedEdge[]): NestedNode[] {
  const { level, home, open } = nest;
  const graph = levelGraph(level, open.size > 0 ? (path) => nodeAt(nest, path) : undefined);
  for (const edge of graph.edges) {
    const [name, source, target] = [edge.name, edge.source, edge.target].map((each) => idIn(home, each));
    edges.push(home ? { ...edge, name, source, target, home } : edge);
  }
  const contents = new Map<string, NestedNode[]>();
  const own = graph.nodes.map((node): NestedNode => {
    if (node.kind !== "Instance") return node;
    const inner = open.get(node.name);
    if (!inner) return { ...node, canOpen: moduleToOpen(nest, node.name) !== undefined };
    const held = nodesOf(inner, edges);
    const { x, y, width, height } = boundsOf(
      held.flatMap((each) => [boxOf(each), { ...boxOf(each), y: each.position.y - headroomOver(each, edges) }]),
    );
    const top = FRAME_TITLE.height + PADDING / 2;
    const frame = {
      width: Math.max(width + 2 * PADDING, FRAME_TITLE.width),
      height: Math.max(top + height + PADDING, NODE_SIZE.height),
    };
    const offset = { x: PADDING - x, y: top - y };
    contents.set(
      node.name,
      held.map((each) => ({ ...each, position: plus(each.position, offset) })),
    );
    return { ...node, canOpen: true, frame };
  });
  if (!home && open.size === 0) return own;
  const { drawn } = stretchFor(openingsOf(own, level));
  return own.flatMap((node) => {
    const position = plus(drawn(node.position), spread(node.frame));
    const held = contents.get(node.name) ?? [];
    return [
      { ...node, name: idIn(home, node.name), home, position },
      ...held.map((each) => ({ ...each, position: plus(each.position, position) })),
    ];
  });
}

/** An open instance is a frame round one copy, and links run to the blocks in it. */
export function nestedGraph(level: Source, opened: ReadonlySet<string>): NestedGraph {
  const edges: NestedEdge[] = [];
  return { nodes: nodesOf(nestOf(level, opened), edges), edges };
}

function closedIn(nest: Nest): { id: string; module: Body }[] {
  return [...nest.level.blocks.keys()].flatMap((name) => {
    const inner = nest.open.get(name);
    if (inner) return closedIn(inner);
    const module = moduleToOpen(nest, name);
    return module ? { id: idIn(nest.home, name), module } : [];
  });
}

/** The instances to open, one whole depth after another, for as long as the picture fits. */
export function openedToFit(level: Source, room = ONE_SCREEN): ReadonlySet<string> {
  let opened = new Set<string>();
  for (let declarations = 0; ; ) {
    const closed = closedIn(nestOf(level, opened));
    for (const { module } of closed) declarations += 1 + module.declarations.length;
    if (closed.length === 0 || declarations > MOST_OPENED) return opened;
    const deeper = new Set([...opened, ...closed.map(({ id }) => id)]);
    const { width, height } = boundsOf(nestedGraph(level, deeper).nodes.map(boxOf));
    if (width > room.width || height > room.height) return opened;
    opened = deeper;
  }
}

/** What the view must say for a new block to be drawn at a corner. */
export function storedCorner(level: Source, { nodes }: NestedGraph, corner: Point): Point {
  return stretchFor(openingsOf(nodes, level)).stored(corner);
}

/** What the view must say for some of the level's own nodes to be drawn at new corners, and its other blocks to stay. */
export function storedMoves(
  level: Source,
  { nodes }: NestedGraph,
  moves: ReadonlyMap<string, Point>,
): Map<string, Point> {
  const own = nodes.filter(({ home }) => !home);
  const resting = openingsOf(
    own.filter(({ name }) => !moves.has(name)),
    level,
  );
  const { stored } = stretchFor(resting);
  const positions = new Map<string, Point>();
  const openings = [...resting];
  for (const { name, frame, position } of own) {
    const [to, was] = [moves.get(name), level.blocks.get(name)?.position];
    if (!frame || !to || !was) continue;
    const [start, end] = [position, to].map((corner) => stored(plus(corner, spread(frame), -1)));
    const at = plus(was, plus(end, start, -1));
    positions.set(name, at);
    openings.push({ at, frame });
  }
  const after = stretchFor(openings);
  for (const { name, frame, position } of own) {
    if (frame || (!moves.has(name) && openings.length === resting.length)) continue;
    const [at, was] = [after.stored(moves.get(name) ?? position), level.blocks.get(name)?.position];
    if (moves.has(name) || at.x !== was?.x || at.y !== was.y) positions.set(name, at);
  }
  return positions;
}
