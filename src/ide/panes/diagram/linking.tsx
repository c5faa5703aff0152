import { type ConnectionLineComponentProps, Panel, useConnection } from "@xyflow/react";
import type { ReactElement, ReactNode } from "react";
import { boxOf, overlap } from "../../../diagram/graph.ts";
import { memberId } from "../../../diagram/level-graph.ts";
import { kindAtEnd, type LinkEnd, linkBetween } from "../../../language/edits/add.ts";
import { type End, endsAt } from "../../../language/edits/ends.ts";
import type { Block } from "../../../language/edits/outline.ts";
import { elementOf } from "../../../language/edits/source.ts";
import type { Point } from "../../../language/syntax.ts";
import { attempt, linkOperation, perform, relink } from "../../document/perform.ts";
import { currentSource } from "../../document/source.ts";
import { messageOf } from "../../ui/message-of.ts";
import { openDialog } from "../../ui/open-dialog.ts";
import { toast } from "../../ui/toast.tsx";
import { drawingOf } from "./opened.ts";

const INSTRUCTION = "Drop on a memory or an instance for a placement, or on a redundancy for a constraint.";
const LIMIT_INSTRUCTION = "Drop on a redundancy, or on an instance that holds one, to count its copies.";

/** The dialogs load at first use, to keep the first load small. */
function ask(dialog: (dialogs: typeof import("./dialogs/link-dialogs.tsx")) => ReactElement): void {
  import("./dialogs/link-dialogs.tsx").then(dialog).then(openDialog, (error) => toast(messageOf(error)));
}

function blockAt(point: Point): Block | undefined {
  const source = currentSource();
  const near = { x: point.x - 4, y: point.y - 4, width: 8, height: 8 };
  const node = drawingOf(source).graph.nodes.findLast((each) => !each.home && overlap(boxOf(each), near));
  return node && source.blocks.get(node.name);
}

/** What a link between two nodes could join, the likeliest first. */
function choicesBetween(from: string, to: string): { sources: End[]; targets: End[] } {
  const first = (kind: End["kind"], node: string): End[] =>
    endsAt(currentSource(), node).sort((a, b) => Number(b.kind === kind) - Number(a.kind === kind));
  const sources = first("Redundancy", from);
  return {
    sources: sources.filter(({ kind }) => kind === sources[0].kind),
    targets: first(from === to ? "Redundancy" : "Memory", to),
  };
}

function isKind(kind: Block["kind"], node: string | undefined): boolean {
  return currentSource().blocks.get(node ?? "")?.kind === kind;
}

/** The spares at a node that a limit does not list yet, or why there is none. */
function sparesFor(limit: string, node: string): End[] | string {
  const source = currentSource();
  const spares = endsAt(source, node).filter(({ kind }) => kind === "Redundancy");
  if (spares.length === 0) {
    return isKind("Instance", node)
      ? `${node} holds no redundancy.`
      : `A limit counts redundancies, and ${node} is none.`;
  }
  const listed = new Set(source.members.map(memberId));
  const free = spares.filter(({ path }) => !listed.has(memberId({ limit, path })));
  return free.length > 0 ? free : `${limit} counts ${spares.length > 1 ? "every spare in " : ""}${node} already.`;
}

/** A limit and the node at the other end, whichever of them the drag began at. */
function limitAmong(from: string, to: string): [string, string] | undefined {
  return isKind("Limit", from) ? [from, to] : isKind("Limit", to) ? [to, from] : undefined;
}

/** Asks which spare is meant where the node is an instance. */
function countSpareAt(limit: string, node: string, take: (spare: string) => string | undefined): void {
  const spares = sparesFor(limit, node);
  if (typeof spares !== "string" && isKind("Instance", node)) {
    ask(({ CountDialog }) => <CountDialog limit={limit} ends={spares} onSubmit={take} />);
    return;
  }
  const refusal = typeof spares === "string" ? spares : take(node);
  if (refusal) toast(refusal);
}

/** What letting go on a node would do. */
function outcomeOf(from: string, to: string | undefined): { kind?: string; words: string } {
  if (!to) return isKind("Limit", from) ? { kind: "Limit", words: LIMIT_INSTRUCTION } : { words: INSTRUCTION };
  const limited = limitAmong(from, to);
  if (limited) {
    const spares = sparesFor(...limited);
    if (typeof spares === "string") return { kind: "refused", words: spares };
    return { kind: "Limit", words: `Count ${spares[0].path} in ${limited[0]}` };
  }
  const { sources, targets } = choicesBetween(from, to);
  const [source, target] = [sources.at(0), targets.at(0)];
  if (!source || !target) return { kind: "refused", words: `${source ? to : from} holds no block to link.` };
  const outcome = linkBetween(source, target);
  if ("refusal" in outcome) return { kind: "refused", words: outcome.refusal };
  const other = source.path === target.path ? "its own copies" : target.path;
  const words =
    outcome.kind === "Placement" ? `Place ${source.path} in ${other}` : `Constrain ${source.path} with ${other}`;
  return { kind: outcome.kind, words };
}

/** A drag that ends on the block where it began also counts as a click, which would select the block. */
function swallowClick(): void {
  const swallow = (event: Event): void => event.stopPropagation();
  window.addEventListener("click", swallow, { capture: true, once: true });
  setTimeout(() => window.removeEventListener("click", swallow, { capture: true }));
}

export function finishLink(from: string, point: Point): void {
  const to = blockAt(point)?.name;
  if (to === from) swallowClick();
  const { kind, words } = outcomeOf(from, to);
  const limited = to && limitAmong(from, to);
  if (!to) toast(`No link was made. ${words}`);
  else if (kind === "refused") toast(words);
  else if (limited) countSpareAt(...limited, (spare) => attempt({ type: "add-to-limit", element: limited[0], spare }));
  else if (isKind("Instance", from) || isKind("Instance", to)) {
    ask(({ LinkDialog }) => <LinkDialog {...choicesBetween(from, to)} />);
  } else perform(linkOperation(from, to));
}

export function finishReconnect(link: string, end: LinkEnd, point: Point): void {
  const block = blockAt(point);
  const member = currentSource().members.find((each) => memberId(each) === link);
  if (member) {
    if (block) countSpareAt(member.limit, block.name, (spare) => relink(member, spare));
    return;
  }
  if (block?.kind !== "Instance") {
    if (block) perform({ type: "reconnect", element: link, end, to: block.name });
    return;
  }
  const wanted = kindAtEnd(elementOf(currentSource(), link).kind, end);
  const ends = endsAt(currentSource(), block.name).filter(({ kind }) => kind === wanted);
  if (ends.length > 0) ask(({ ReconnectDialog }) => <ReconnectDialog link={link} end={end} ends={ends} />);
  else toast(`${block.name} holds no ${wanted.toLowerCase()}.`);
}

export function LinkLine({ fromNode, fromX, fromY, toX, toY }: ConnectionLineComponentProps): ReactElement {
  const { kind } = outcomeOf(fromNode.id, blockAt({ x: toX, y: toY })?.name);
  return (
    <g className="link" data-kind={kind} data-severity={kind === "refused" ? "error" : undefined}>
      <path className="react-flow__edge-path" d={`M${fromX},${fromY} L${toX},${toY}`} />
    </g>
  );
}

export function LinkHint(): ReactNode {
  const words = useConnection(({ fromNode, to }) => fromNode && to && outcomeOf(fromNode.id, blockAt(to)?.name).words);
  if (!words) return null;
  return (
    <Panel position="bottom-center" className="floating link-hint" role="status">
      {words}
    </Panel>
  );
}
