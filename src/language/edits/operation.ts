import type { Point } from "../syntax.ts";
import { addBlock, addLink } from "./add.ts";
import type { BlockKind } from "./outline.ts";
import { remove } from "./remove.ts";
import { rename } from "./rename.ts";
import { setProperty } from "./set-property.ts";
import { Refusal, readSource, type Source } from "./source.ts";
import { applyEdits, type TextEdit } from "./text-edit.ts";
import { writePositions } from "./view.ts";

/** What a gesture on the diagram or in the property panel means. */
export type Operation =
  | { type: "add-block"; kind: BlockKind; name: string; at: Point }
  | { type: "add-link"; name: string; source: string; target: string }
  | { type: "set-property"; element: string; key: string; value: string }
  | { type: "rename"; element: string; to: string }
  | { type: "remove"; elements: readonly string[] }
  | { type: "move"; positions: ReadonlyMap<string, Point> };

export type Plan = { edits: TextEdit[] } | { refusal: string };

interface Change {
  edits: TextEdit[];
  positions?: ReadonlyMap<string, Point>;
}

function changeFor(source: Source, operation: Operation): Change {
  switch (operation.type) {
    case "add-block":
      return {
        edits: addBlock(source, operation.kind, operation.name),
        positions: new Map([[operation.name, operation.at]]),
      };
    case "add-link":
      return { edits: addLink(source, operation.name, operation.source, operation.target) };
    case "set-property":
      return { edits: setProperty(source, operation.element, operation.key, operation.value) };
    case "rename":
      return { edits: rename(source, operation.element, operation.to) };
    case "remove":
      return { edits: remove(source, operation.elements) };
    case "move":
      return { edits: [], positions: operation.positions };
  }
}

/** The automatic layout follows the model. Where it would shift a node, this pins them all as they were. */
function pinsToHold(before: Source, after: Source): [string, Point][] {
  const loose = [...after.blocks.values()].flatMap(({ name, position, pinned }) => {
    const was = before.blocks.get(name)?.position;
    return was && !pinned ? [{ name, was, shifted: was.x !== position.x || was.y !== position.y }] : [];
  });
  return loose.some(({ shifted }) => shifted) ? loose.map(({ name, was }) => [name, was]) : [];
}

function editsFor(source: Source, operation: Operation): TextEdit[] {
  const change = changeFor(source, operation);
  const tryWith = (pins: [string, Point][]): { edits: TextEdit[]; after: Source } => {
    const positions = new Map([...pins, ...(change.positions ?? [])]);
    const edits = [...change.edits, ...writePositions(source, positions)];
    const after = readSource(applyEdits(source.text, edits));
    // Broken text, such as a comment that never closes, can swallow what is added to it.
    const swallowed = "name" in operation && !after.elements.has(operation.name);
    const unplaced = [...positions.keys()].some((name) => !after.blocks.get(name)?.pinned);
    if (swallowed || unplaced || after.syntaxErrors.length > source.syntaxErrors.length) {
      throw new Refusal("Mend the syntax error in the text first.");
    }
    return { edits, after };
  };
  const { edits, after } = tryWith([]);
  const pins = pinsToHold(source, after);
  return pins.length === 0 ? edits : tryWith(pins).edits;
}

/** The smallest edits that carry out an operation, leaving comments, formatting and the other nodes as they are. */
export function planOperation(source: Source, operation: Operation): Plan {
  try {
    return { edits: editsFor(source, operation) };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}
