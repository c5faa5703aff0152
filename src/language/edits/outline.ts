import { layOutDiagram } from "../diagram-layout.ts";
import { type Declaration, findProperty, type Point, type Syntax, viewPositions } from "../syntax.ts";

export type BlockKind = "Memory" | "Redundancy";
export type LinkKind = "Placement" | "Constraint";

export interface Block {
  name: string;
  kind: BlockKind;
  position: Point;
  /** Whether a view gives the position, rather than the automatic layout. */
  pinned: boolean;
}

export interface Link {
  name: string;
  kind: LinkKind;
  source: string;
  target: string;
}

/** A model as the diagram sees it: whatever has a name, checked or not. */
export interface Outline {
  /** Of two with one name, the first. */
  elements: ReadonlyMap<string, Declaration>;
  blocks: ReadonlyMap<string, Block>;
  /** The links that have a block at both ends. */
  links: readonly Link[];
}

export function writtenValue(declaration: Declaration, key: string): string {
  return findProperty(declaration, key)?.value?.text.trim() ?? "";
}

export function outlineOf(syntax: Syntax): Outline {
  const elements = new Map<string, Declaration>();
  for (const declaration of syntax.declarations) {
    const name = declaration.name?.text;
    if (name && !elements.has(name)) elements.set(name, declaration);
  }

  const pins = viewPositions(syntax);
  const nodes: { name: string; kind: BlockKind; position?: Point }[] = [];
  const edges: Link[] = [];
  for (const [name, declaration] of elements) {
    const { kind } = declaration;
    if (kind === "Memory" || kind === "Redundancy") {
      nodes.push({ name, kind, position: pins.get(name) });
    } else if (kind !== "Instance") {
      edges.push({
        name,
        kind,
        source: writtenValue(declaration, "source"),
        target: writtenValue(declaration, "target"),
      });
    }
  }

  const positions = layOutDiagram(nodes, edges);
  const blocks = new Map<string, Block>();
  for (const { name, kind } of nodes) {
    blocks.set(name, { name, kind, position: positions.get(name) as Point, pinned: pins.has(name) });
  }
  return { elements, blocks, links: edges.filter(({ source, target }) => blocks.has(source) && blocks.has(target)) };
}
