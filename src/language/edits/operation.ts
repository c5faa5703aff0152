import type { Point } from "../syntax.ts";
import { addBlock, addLink } from "./add.ts";
import type { BlockKind } from "./outline.ts";
import { remove } from "./remove.ts";
import { rename } from "./rename.ts";
import { type Properties, setProperty } from "./set-property.ts";
import { Refusal, readSource, type Source } from "./source.ts";
import { applyEdits, composeEdits, type TextEdit } from "./text-edit.ts";
import { writePositions } from "./view.ts";

/** What a gesture on the diagram or in the property panel means. */
export type Operation = Step | { type: "batch"; operations: readonly Operation[] };

type Step =
  | { type: "add-block"; kind: BlockKind; name: string; at?: Point; properties?: Properties }
  | { type: "add-link"; name: string; source: string; target: string; properties?: Properties }
  | { type: "set-property"; element: string; key: string; value: string }
  | { type: "rename"; element: string; to: string }
  | { type: "remove"; elements: readonly string[] }
  | { type: "move"; positions: ReadonlyMap<string, Point> };

export type Plan = { edits: TextEdit[] } | { refusal: string };

interface Change {
  edits: TextEdit[];
  positions?: ReadonlyMap<string, Point>;
}

function changeFor(source: Source, operation: Step): Change {
  switch (operation.type) {
    case "add-block":
      return {
        edits: addBlock(source, operation.kind, operation.name, operation.properties),
        positions: operation.at && new Map([[operation.name, operation.at]]),
      };
    case "add-link":
      return { edits: addLink(source, operation.name, operation.source, operation.target, operation.properties) };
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

interface Outcome {
  edits: TextEdit[];
  after: Source;
}

function inTurn(source: Source, operations: readonly Operation[]): Outcome {
  let outcome: Outcome = { edits: [], after: source };
  for (const operation of operations) {
    const { edits, after } = carryOut(outcome.after, operation);
    outcome = { edits: composeEdits(source.text, outcome.edits, edits), after };
  }
  return outcome;
}

function carryOut(source: Source, operation: Operation): Outcome {
  if (operation.type === "batch") return inTurn(source, operation.operations);
  const change = changeFor(source, operation);
  const tryWith = (pins: [string, Point][]): Outcome => {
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
  const outcome = tryWith([]);
  const pins = pinsToHold(source, outcome.after);
  return pins.length === 0 ? outcome : tryWith(pins);
}

/** The smallest edits that carry out an operation, leaving comments, formatting and the other nodes as they are. */
export function planOperation(source: Source, operation: Operation): Plan {
  try {
    return { edits: carryOut(source, operation).edits };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}
