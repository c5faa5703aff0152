import { NODE_SIZE } from "../language/diagram-layout.ts";
import type { Point } from "../language/syntax.ts";

import { inLanes, type Route, routeOf, TIPS } from "./edge-routes.ts";
import { type Box, boundsOf, boxOf, COLOURS, type Graph, type GraphEdge, type GraphNode, ownName } from "./graph.ts";
import { escaped, rounded, shortened, tag, title } from "./markup.ts";

const MARGIN = 24;
const LABEL = { characters: 60, characterWidth: 6.6, height: 18 } as const;
const NODE_CHARACTERS = { name: 18, detail: 26 } as const;
const FILLS: Partial<Record<GraphNode["kind"], string>> = {
  Memory: "#eef4fd",
  Redundancy: "#ecf8f5",
  Limit: "#fdf0f7",
};
const DASHES = { Placement: "none", Constraint: "6 4", Limit: "2 3" } as const;

function drawNode(node: GraphNode): string {
  const {
    kind,
    name,
    details,
    count = "1",
    position: { x, y },
  } = node;
  const top = NODE_SIZE.height / 2 + 5 - 7.5 * details.length;
  const line = (text: string, row: number, style: Record<string, string | number>): string =>
    tag("text", { x: x + NODE_SIZE.width / 2, y: y + top + 15 * row, ...style }, escaped(text));
  const box = { x, y, ...NODE_SIZE, rx: kind === "Memory" ? 3 : kind === "Limit" ? NODE_SIZE.height / 2 : 12 };
  const inner = { x: x + 3.5, y: y + 3.5, width: box.width - 7, height: box.height - 7, rx: box.rx - 3.5 };
  const copies = count === "1" ? "" : ` ×${count}`;
  return tag(
    "g",
    {},
    title(`${kind} ${name}`),
    tag("rect", {
      ...box,
      fill: FILLS[kind] ?? "#fff",
      stroke: COLOURS[kind],
      "stroke-width": 1.5,
    }),
    kind === "Instance" ? tag("rect", { ...inner, fill: "none", stroke: COLOURS[kind] }) : "",
    line(shortened(ownName(node), NODE_CHARACTERS.name - copies.length) + copies, 0, {
      "font-size": 14,
      "font-weight": 600,
      fill: "#101828",
    }),
    ...details.map((detail, i) => line(shortened(detail, NODE_CHARACTERS.detail), i + 1, { fill: "#475467" })),
  );
}

function drawFrame(node: GraphNode): string {
  const {
    name,
    details,
    count,
    position: { x, y },
  } = node;
  return tag(
    "g",
    {},
    title(`Instance ${name}`),
    tag("rect", { ...boxOf(node), rx: 12, fill: COLOURS.Instance, "fill-opacity": 0.04, stroke: COLOURS.Instance }),
    tag(
      "text",
      { x: x + 12, y: y + 21, "text-anchor": "start", fill: "#475467" },
      tag(
        "tspan",
        { "font-size": 14, "font-weight": 600, fill: "#101828" },
        escaped(`${shortened(ownName(node), 12)} ×${count}`),
      ),
      tag("tspan", { dx: 8 }, escaped(shortened(details[0], 12))),
    ),
  );
}

function drawEdge({ kind, name, inBundle, width = 1 }: GraphEdge, { path, tip }: Route): string {
  const isPlacement = kind === "Placement";
  const pen = { fill: "none", stroke: COLOURS[kind], "stroke-width": width > 1 ? 3 : 1.5, "stroke-linejoin": "round" };
  const transform = `translate(${rounded(tip.x)} ${rounded(tip.y)}) rotate(${rounded(tip.angle)})`;
  return tag(
    "g",
    { ...pen, ...(inBundle && { opacity: 0.3 }) },
    title(`${kind} ${name}`),
    tag("path", { d: path, "stroke-dasharray": DASHES[kind] }),
    tag("path", { d: TIPS[kind], transform, fill: isPlacement ? COLOURS[kind] : "none" }),
  );
}

function labelBox({ label }: GraphEdge, { label: { x, y } }: Route): Box {
  const width = shortened(label, LABEL.characters).length * LABEL.characterWidth + 12;
  return { x: x - width / 2, y: y - LABEL.height / 2, width, height: LABEL.height };
}

function drawLabel({ kind, label }: GraphEdge, box: Box): string {
  const position = { x: box.x + box.width / 2, y: box.y + 13 };
  return tag(
    "g",
    { "font-family": "'JetBrains Mono', Menlo, Consolas, monospace" },
    title(label),
    tag("rect", { ...box, rx: 4, fill: "#fff", stroke: "#e4e7ec" }),
    tag(
      "text",
      { ...position, fill: kind === "Placement" ? "#344054" : COLOURS[kind] },
      escaped(shortened(label, LABEL.characters)),
    ),
  );
}

function frameAround(boxes: readonly Box[]): Box {
  const bounds = boundsOf(boxes);
  const [x, y] = [Math.floor(bounds.x) - MARGIN, Math.floor(bounds.y) - MARGIN];
  const [right, bottom] = [Math.ceil(bounds.x + bounds.width), Math.ceil(bounds.y + bounds.height)];
  return { x, y, width: right + MARGIN - x, height: bottom + MARGIN - y };
}

/** The whole diagram on white, with no script and no outside reference. */
export function toSvg(graph: Graph): string {
  const [nodes, edges] = [graph.nodes, inLanes(graph)];
  const corners = new Map(nodes.map(({ name, position }) => [name, position]));
  const routes = edges.map((edge) =>
    routeOf(edge, corners.get(edge.source) as Point, corners.get(edge.target) as Point),
  );
  const labels = edges.map((edge, i) => labelBox(edge, routes[i]));
  const frame = frameAround([...nodes.map(boxOf), ...labels]);
  const content = [
    tag("rect", { ...frame, fill: "#fff" }),
    ...nodes.filter((node) => node.frame).map(drawFrame),
    ...edges.map((edge, i) => drawEdge(edge, routes[i])),
    ...nodes.filter((node) => !node.frame).map(drawNode),
    ...edges.flatMap((edge, i) => (edge.label ? [drawLabel(edge, labels[i])] : [])),
  ];
  const { x, y, width, height } = frame;
  const root = { xmlns: "http://www.w3.org/2000/svg", viewBox: `${x} ${y} ${width} ${height}`, width, height };
  const type = { "font-family": "Inter, Helvetica, Arial, sans-serif", "font-size": 11, "text-anchor": "middle" };
  return `${tag("svg", { ...root, ...type }, `\n  ${content.join("\n  ")}\n`)}\n`;
}
