import { layOutDiagram } from "../diagram-layout.ts";
import {
  type Body,
  type Declaration,
  findProperty,
  listItems,
  type Point,
  type Property,
  pointOf,
  startOf,
  type Token,
} from "../syntax.ts";
import { type Pins, pinsOf } from "./pins.ts";

export type BlockKind = "Memory" | "Redundancy" | "Instance" | "Limit";
export type LinkKind = "Placement" | "Constraint";

/** A node of the diagram. */
export interface Block {
  name: string;
  kind: BlockKind;
  position: Point;
  /** The view entry that gives the position. Without one, the automatic layout does. */
  pin?: Property;
}

export interface Link {
  name: string;
  kind: LinkKind;
  /** The nodes at its ends: `B` for `B[*].M`. */
  source: string;
  target: string;
}

/** One item of a limit's list. */
export interface Member {
  limit: string;
  path: string;
  /** The node that the path starts at. */
  node: string;
}

/** The device, or one module, as the diagram sees it: whatever has a name, checked or not. */
export interface Outline {
  body: Body;
  /** Of two with one name, the first. */
  elements: ReadonlyMap<string, Declaration>;
  blocks: ReadonlyMap<string, Block>;
  /** The links that have a block at both ends. */
  links: readonly Link[];
  /** The items that start at a block. */
  members: readonly Member[];
  pins: Pins;
}

export function writtenValue(declaration: Declaration, key: string): string {
  return findProperty(declaration, key)?.value?.text.trim() ?? "";
}

/** Whether it is about the spares in its `of`, and so means nothing without them. */
export function isOfSpares({ kind }: Declaration): boolean {
  return kind === "Limit" || kind === "Fuses";
}

/** That `of`, or a spare's `overrides`. */
export function spareListOf(declaration: Declaration): Property | undefined {
  return findProperty(declaration, isOfSpares(declaration) ? "of" : "overrides");
}

/** The items of that list, as written. */
export function sparesOf(declaration: Declaration): Token[] {
  const value = spareListOf(declaration)?.value;
  return value ? listItems(value.text, startOf(value)).filter(({ text }) => text !== "") : [];
}

/** The name that a path starts with. */
export function headOf(path: string): string {
  return /^\w*/.exec(path)?.[0] ?? "";
}

export function elementsOf({ declarations }: Body): Map<string, Declaration> {
  const elements = new Map<string, Declaration>();
  for (const declaration of declarations) {
    const name = declaration.name?.text;
    if (name && !elements.has(name)) elements.set(name, declaration);
  }
  return elements;
}

/** `earlier` is the outline of the same body before the latest edit. */
export function outlineOf(body: Body, earlier?: Outline): Outline {
  const elements = elementsOf(body);
  const pins = pinsOf(body, elements, earlier);
  const nodes: (Omit<Block, "position"> & { position?: Point })[] = [];
  const edges: Link[] = [];
  const listed: Member[] = [];
  for (const [name, declaration] of elements) {
    const { kind } = declaration;
    if (kind === "Placement" || kind === "Constraint") {
      const [source, target] = ["source", "target"].map((end) => headOf(writtenValue(declaration, end)));
      edges.push({ name, kind, source, target });
    } else if (kind !== "Parameter" && kind !== "Fuses") {
      const pin = pins.get(declaration);
      nodes.push({ name, kind, pin, position: pin && pointOf(pin) });
    }
    if (kind === "Limit") {
      for (const { text } of sparesOf(declaration)) listed.push({ limit: name, path: text, node: headOf(text) });
    }
  }

  const positions = layOutDiagram(nodes, [
    ...edges,
    ...listed.map(({ limit, node }) => ({ source: limit, target: node })),
  ]);
  const blocks = new Map<string, Block>();
  for (const { name, kind, pin } of nodes)
    blocks.set(name, { name, kind, pin, position: positions.get(name) as Point });
  const links = edges.filter(({ source, target }) => blocks.has(source) && blocks.has(target));
  return { body, elements, blocks, links, members: listed.filter(({ node }) => blocks.has(node)), pins };
}
