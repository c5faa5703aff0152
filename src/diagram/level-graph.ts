import { groupBy } from "../base/group-by.ts";
import { widthOf } from "../language/edits/ends.ts";
import { type BlockKind, type Link, type Member, writtenValue } from "../language/edits/outline.ts";
import { elementOf, type Source } from "../language/edits/source.ts";
import { numberOf } from "../language/parameters.ts";
import { parsePath, printPath } from "../language/path.ts";
import { shapeEntryOf, shapesInBrief } from "../language/shape-list.ts";
import { type Declaration, listItems } from "../language/syntax.ts";
import { type Graph, type GraphEdge, type GraphNode, limitDetails, pairOf } from "./graph.ts";
import { copiesOf, firstValue, shownValue } from "./level-values.ts";

export type LevelNode = GraphNode & { kind: BlockKind; count: string; upright: boolean };

export interface LevelEdge extends GraphEdge {
  /** The links that it draws: one, or those of a bus. */
  names: string[];
  /** With the shape before it, where the link allows only one. */
  expression: string;
  /** The blocks that it reaches inside instances. */
  inside: string;
  oneToOne?: boolean;
  width: number;
  /** For those who cannot see it. */
  description: string;
}

/** From this many links between two nodes, their labels would hide one another, and they are drawn as a bus. */
const BUS_FROM = 4;

/** A path with numbers for the arithmetic in its brackets, where those are the same in every copy. */
function shownPath(level: Source, path: string): string {
  const shown = (bound: number | string): number | string => {
    const value = typeof bound === "string" ? Number(shownValue(level, bound)) : bound;
    return Number.isNaN(value) ? bound : value;
  };
  const steps = /\[[^\]]*[a-z_]/i.test(path) ? parsePath(path) : undefined;
  for (const step of steps ?? []) {
    if (typeof step.indices === "object")
      step.indices = { first: shown(step.indices.first), last: shown(step.indices.last) };
  }
  return steps ? printPath(steps) : path;
}

function blocksOn(level: Source, path: string): number {
  return path.includes("[") ? widthOf(level, path, copiesOf(level).values[0]) : 1;
}

function edgeOf(level: Source, links: readonly Link[]): LevelEdge {
  const names = links.map(({ name }) => name);
  const written = (name: string, ...keys: string[]): string[] =>
    keys.map((key) => writtenValue(elementOf(level, name), key));
  const ends = names.map((name) => written(name, "source", "target"));
  const matched = names.map((name) => written(name, "match")[0].toLowerCase() === "one_to_one");
  const width = ends.reduce(
    (sum, [from, to], i) => sum + blocksOn(level, from) * (matched[i] ? 1 : blocksOn(level, to)),
    0,
  );
  const { name, kind, source, target } = links.find((link) => link.kind === "Placement") ?? links[0];
  const edge = { kind, source, target, names, width, crosses: `${source}${target}`.includes(".") };
  if (links.length > 1) {
    const label = `${links.length} links`;
    const description = `${label} between ${source} and ${target}`;
    return { ...edge, name: `bus:${source}:${target}`, inside: "", expression: "", label, description };
  }
  const inside = [...new Set(ends[0].filter((path) => path.includes(".")))]
    .map((path) => shownPath(level, path))
    .join(" → ");
  const expression = written(name, "shape", "expression").filter(Boolean).join(": ");
  const [oneToOne] = matched;
  const match = oneToOne ? ", one to one" : "";
  const label = [inside && inside + match, expression].filter(Boolean).join(": ");
  const description = `${kind} ${name} from ${ends[0].join(" to ")}${match}`;
  return { ...edge, name, inside, oneToOne, expression, label, description };
}

/** What a selection calls a limit's link to a spare, which is no element and has no name. */
export function memberId({ limit, path }: Pick<Member, "limit" | "path">): string {
  return `${limit}:${path.replace(/\s/g, "")}`;
}

function memberEdgeOf(level: Source, members: readonly Member[]): LevelEdge {
  const [{ limit, path, node }] = members;
  const names = members.map(memberId);
  const width = members.reduce((sum, member) => sum + blocksOn(level, member.path), 0);
  const inside =
    members.length > 1
      ? `${members.length} spares`
      : !path.includes(".") && path === node
        ? ""
        : shownPath(level, path);
  const description = `Limit ${limit} counts ${members.map((member) => member.path).join(", ")}`;
  const edge = {
    name: names[0],
    source: limit,
    target: node,
    label: inside,
    expression: "",
    crosses: node.includes("."),
  };
  return { ...edge, kind: "Limit", names, width, inside, description };
}

/** A shape with numbers for its arithmetic, if those are the same in every copy. */
function shownShape(level: Source, text: string): string {
  if (!text.includes("(")) return text;
  const names = copiesOf(level).values.map((values) => shapeEntryOf(text, (part) => numberOf(part, values))?.name);
  return (names.every((name) => name === names[0]) && names[0]) || text;
}

function detailsOf(level: Source, declaration: Declaration): string[] {
  const written = (key: string): string => writtenValue(declaration, key);
  const shown = (key: string): string => shownValue(level, written(key)) ?? "?";
  if (declaration.kind === "Instance") return [written("module")];
  if (declaration.kind === "Limit") return limitDetails(shown("max"), written("per"));
  if (written("shapes"))
    return [shapesInBrief(listItems(written("shapes")).map(({ text }) => shownShape(level, text)))];
  return [`${shown("width")} × ${shown("height")}${written("ecc_word") && ", ECC"}`];
}

/**
 * One level of a model as it is written, errors and all, but with arithmetic worked out. An instance is one node,
 * unless `nodeAt` leads paths to nodes within it.
 */
export function levelGraph(level: Source, nodeAt?: (path: string) => string): Graph<LevelNode, LevelEdge> {
  const nodes = Array.from(level.blocks.values(), ({ name, kind, position }): LevelNode => {
    const declaration = elementOf(level, name);
    const [width, height] = ["width", "height"].map((key) => firstValue(level, writtenValue(declaration, key)) ?? 0);
    const copies = writtenValue(declaration, "count");
    const count = copies ? (shownValue(level, copies) ?? "?") : "1";
    return { name, kind, position, details: detailsOf(level, declaration), count, upright: height > width };
  });
  const joined = !nodeAt
    ? level.links
    : level.links.map((link) => {
        const [source, target] = ["source", "target"].map((end) =>
          nodeAt(writtenValue(elementOf(level, link.name), end)),
        );
        return { ...link, source, target };
      });
  const listed = nodeAt ? level.members.map((member) => ({ ...member, node: nodeAt(member.path) })) : level.members;
  const edges = [...groupBy(joined, pairOf).values()].flatMap((links) =>
    links.length >= BUS_FROM ? edgeOf(level, links) : links.map((link) => edgeOf(level, [link])),
  );
  const distinct = [...new Map(listed.map((member) => [memberId(member), member])).values()];
  const counted = [...groupBy(distinct, ({ limit, node }) => `${limit} ${node}`).values()].flatMap((members) =>
    members.length >= BUS_FROM ? memberEdgeOf(level, members) : members.map((each) => memberEdgeOf(level, [each])),
  );
  return { nodes, edges: [...edges, ...counted] };
}
