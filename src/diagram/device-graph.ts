import { groupBy } from "../base/group-by.ts";
import { type DiagramNode, layOutDiagram } from "../language/diagram-layout.ts";
import { recordsOf } from "../language/export/records.ts";
import { shapesInBrief } from "../language/shape-list.ts";
import type { Point } from "../language/syntax.ts";
import type { Device } from "../model/device.ts";
import { type Graph, type GraphEdge, type GraphNode, limitDetails } from "./graph.ts";

export type UnplacedNode = Omit<GraphNode, "position">;

/** From this many, a limit's edges are drawn faint, as those of a range are. */
const MANY_COUNTED = 9;

/** The edges of one range share a label. Where they join many to many, they run through a junction that carries it. */
function bundled({ nodes, edges }: Graph<UnplacedNode>): Graph<UnplacedNode> {
  const bundles = groupBy(edges, ({ name }) => name.replace(/\[\d+\]$/, ""));
  const junctions: UnplacedNode[] = [];
  const drawn = [...bundles].flatMap(([name, bundle]): GraphEdge[] => {
    if (bundle.length === 1) return bundle;
    const [{ kind, label }] = bundle;
    const sources = new Set(bundle.map(({ source }) => source));
    const targets = new Set(bundle.map(({ target }) => target));
    if (bundle.length <= sources.size + targets.size) {
      return bundle.map((edge, i) => ({ ...edge, label: i === 0 ? label : "", inBundle: true }));
    }
    junctions.push({ kind, name, details: [label, `${bundle.length} pairs`].filter(Boolean) });
    const spoke = (source: string, target: string): GraphEdge => ({
      kind,
      name: `${name}: ${source === name ? target : source}`,
      source,
      target,
      label: "",
      inBundle: true,
    });
    return [
      ...[...sources].map((source) => spoke(source, name)),
      ...[...targets].filter((target) => !sources.has(target)).map((target) => spoke(name, target)),
    ];
  });
  return { nodes: [...nodes, ...junctions], edges: drawn };
}

/** What the pictures of a device show. */
export function deviceGraph(device: Device): Graph<UnplacedNode> {
  const { memories, redundancies, placements, constraints } = recordsOf(device);
  const { limits = [], spares } = device;
  return bundled({
    nodes: [
      ...memories.map(
        ({ name, width, height, ecc_word: word, ecc_corrects: corrects }): UnplacedNode => ({
          kind: "Memory",
          name,
          details: [`${width} × ${height}`, ...(word ? [`ECC ${corrects} in ${word}`] : [])],
        }),
      ),
      ...redundancies.map(({ name, width, height, count, cost, shapes, placement: at }): UnplacedNode => {
        const use = at
          ? `at ${at.memory} (${at.x}, ${at.y})`
          : `${count} ${count === 1 ? "copy" : "copies"}, cost ${cost}`;
        return { kind: "Redundancy", name, details: [shapes ? shapesInBrief(shapes) : `${width} × ${height}`, use] };
      }),
      ...limits.map(({ name, max, text }): UnplacedNode => ({ kind: "Limit", name, details: limitDetails(max, text) })),
    ],
    edges: [
      ...placements.map(
        ({ expression, shape, ...edge }): GraphEdge => ({
          ...edge,
          kind: "Placement",
          label: [shape, expression].filter(Boolean).join(": "),
        }),
      ),
      ...constraints.map(({ expression, pairs, ...edge }): GraphEdge => {
        const label = pairs === "all" ? expression : `${expression} (same index)`.trim();
        return { ...edge, kind: "Constraint", label };
      }),
      ...limits.flatMap(({ name, of }) =>
        of.map((spare): GraphEdge => {
          const target = spares[spare].name;
          const inBundle = of.length >= MANY_COUNTED;
          return { kind: "Limit", name: `${name}: ${target}`, source: name, target, label: "", inBundle };
        }),
      ),
    ],
  });
}

/** Puts nodes where the model's view has them, and finds room for the rest. */
export function laidOut({ nodes, edges }: Graph<UnplacedNode>, view: ReadonlyMap<string, Point>): Graph {
  const positioned = nodes.map(
    ({ name, kind }): DiagramNode => ({
      name,
      kind: kind === "Memory" || kind === "Limit" ? kind : "Redundancy",
      position: view.get(name),
    }),
  );
  const corners = layOutDiagram(positioned, edges);
  return { nodes: nodes.map((node) => ({ ...node, position: corners.get(node.name) as Point })), edges };
}
