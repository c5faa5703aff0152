import type { Edge, Node } from "@xyflow/react";
import type { Diagnostic, Severity } from "../../../language/diagnostic.ts";
import { NODE_SIZE } from "../../../language/diagram-layout.ts";
import { type BlockKind, type LinkKind, type Outline, writtenValue } from "../../../language/edits/outline.ts";
import { type Declaration, integerOf } from "../../../language/syntax.ts";
import { worstFirst } from "../../document/check.ts";
import type { Lane } from "./geometry.ts";

/** All of an element's problems, under the worst one's severity. */
export interface Trouble {
  severity: Severity;
  message: string;
}

export type BlockNode = Node<{ kind: BlockKind; size: string; count?: number; upright: boolean; trouble?: Trouble }>;
export type LinkEdge = Edge<{ kind: LinkKind; expression: string; lane: Lane; trouble?: Trouble }>;

function troublesOf(diagnostics: readonly Diagnostic[]): Map<string | undefined, Trouble> {
  const troubles = new Map<string | undefined, Trouble>();
  for (const { element, severity, message } of worstFirst(diagnostics)) {
    const known = troubles.get(element);
    if (known) known.message += `\n${message}`;
    else troubles.set(element, { severity, message });
  }
  return troubles;
}

/** What React Flow draws for a model, before selection and dragging. Ids are element names. */
export function graphOf(outline: Outline, diagnostics: readonly Diagnostic[]): [BlockNode[], LinkEdge[]] {
  const troubles = troublesOf(diagnostics);
  const written = (name: string, key: string): string => writtenValue(outline.elements.get(name) as Declaration, key);

  const nodes = [...outline.blocks.values()].map(({ name, kind, position }): BlockNode => {
    const [width, height, count] = ["width", "height", "count"].map((key) => integerOf(written(name, key)));
    const size = `${width ?? "?"} × ${height ?? "?"}`;
    return {
      id: name,
      type: "block",
      position,
      ...NODE_SIZE,
      measured: NODE_SIZE,
      ariaLabel: `${kind} ${name}`,
      data: { kind, size, count, upright: (height ?? 0) > (width ?? 0), trouble: troubles.get(name) },
    };
  });

  const bundles = new Map<string, { first: string; lanes: Lane[] }>();
  const edges = outline.links.map(({ name, kind, source, target }): LinkEdge => {
    const ends = [source, target].sort().join(" ");
    const bundle = bundles.get(ends) ?? { first: source, lanes: [] };
    const lane = { index: bundle.lanes.length, count: 0, reversed: source !== bundle.first };
    bundle.lanes.push(lane);
    bundles.set(ends, bundle);
    return {
      id: name,
      type: "link",
      source,
      target,
      ariaLabel: `${kind} ${name} from ${source} to ${target}`,
      data: { kind, expression: written(name, "expression"), lane, trouble: troubles.get(name) },
    };
  });
  for (const { lanes } of bundles.values()) for (const lane of lanes) lane.count = lanes.length;
  return [nodes, edges];
}
