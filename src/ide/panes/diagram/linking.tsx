import { type ConnectionLineComponentProps, Panel, useConnection } from "@xyflow/react";
import type { ReactElement, ReactNode } from "react";
import { linkBetween } from "../../../language/edits/add.ts";
import { endsAt } from "../../../language/edits/ends.ts";
import type { Block } from "../../../language/edits/outline.ts";
import type { Point } from "../../../language/syntax.ts";
import { link } from "../../document/perform.ts";
import { currentSource } from "../../document/source.ts";
import { toast } from "../../ui/toast.tsx";
import { contains } from "./geometry.ts";

const INSTRUCTION = "Drop on a memory for a placement, or on a redundancy for a constraint.";

function blockAt(point: Point): Block | undefined {
  return [...currentSource().blocks.values()].findLast(({ position }) => contains(position, point, 4));
}

/** What letting go here would do. */
function outcomeAt(from: string, point: Point): { kind?: string; words: string } {
  const [source, target] = [currentSource().blocks.get(from), blockAt(point)];
  if (!source || !target) return { words: INSTRUCTION };
  const outcome = linkBetween(endsAt(currentSource(), from)[0], endsAt(currentSource(), target.name)[0]);
  if ("refusal" in outcome) return { kind: "refused", words: outcome.refusal };
  const other = source === target ? "its own copies" : target.name;
  const words = outcome.kind === "Placement" ? `Place ${from} in ${other}` : `Constrain ${from} with ${other}`;
  return { kind: outcome.kind, words };
}

/** A drag that ends on the block where it began also counts as a click, which would select the block. */
function swallowClick(): void {
  const swallow = (event: Event): void => event.stopPropagation();
  window.addEventListener("click", swallow, { capture: true, once: true });
  setTimeout(() => window.removeEventListener("click", swallow, { capture: true }));
}

export function finishLink(from: string, point: Point): void {
  const target = blockAt(point);
  if (target?.name === from) swallowClick();
  if (target) link(from, target.name);
  else toast(`No link was made. ${INSTRUCTION}`);
}

export function LinkLine({ fromNode, fromX, fromY, toX, toY }: ConnectionLineComponentProps): ReactElement {
  const { kind } = outcomeAt(fromNode.id, { x: toX, y: toY });
  return (
    <g className="link" data-kind={kind} data-severity={kind === "refused" ? "error" : undefined}>
      <path className="react-flow__edge-path" d={`M${fromX},${fromY} L${toX},${toY}`} />
    </g>
  );
}

export function LinkHint(): ReactNode {
  const words = useConnection(({ fromNode, to }) => fromNode && to && outcomeAt(fromNode.id, to).words);
  if (!words) return null;
  return (
    <Panel position="bottom-center" className="floating link-hint" role="status">
      {words}
    </Panel>
  );
}
