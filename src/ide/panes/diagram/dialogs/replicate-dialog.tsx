import { type ReactElement, useState } from "react";
import { NODE_SIZE } from "../../../../language/diagram-layout.ts";
import { writtenValue } from "../../../../language/edits/outline.ts";
import { elementOf } from "../../../../language/edits/source.ts";
import { integerOf, type Point } from "../../../../language/syntax.ts";
import { selectionAsText } from "../../../document/clipboard.ts";
import { attempt } from "../../../document/perform.ts";
import { selectedBlocks } from "../../../document/selection.ts";
import { currentSource } from "../../../document/source.ts";
import { FormDialog } from "./form-dialog.tsx";
import { NumberField } from "./number-field.tsx";

const GAP = 50;

function spanOf(ends: readonly number[]): number {
  return Math.max(...ends) - Math.min(...ends);
}

/** The step that sets copies side by side on the die, if any of the selected blocks has an origin. */
function originStep(): Point | undefined {
  const ends = selectedBlocks().flatMap(({ name }) => {
    const declaration = elementOf(currentSource(), name);
    const [left, width = 1, height = 1, count = 1] = ["origin_col", "width", "height", "count"].map((key) =>
      integerOf(writtenValue(declaration, key)),
    );
    return left === undefined ? [] : [left, left + width * (width < height ? count : 1)];
  });
  return ends.length > 0 ? { x: spanOf(ends), y: 0 } : undefined;
}

export function ReplicateDialog(): ReactElement {
  const [times, setTimes] = useState(3);
  const [offset, setOffset] = useState(() => {
    return { x: spanOf(selectedBlocks().map(({ position }) => position.x)) + NODE_SIZE.width + GAP, y: 0 };
  });
  const [origin, setOrigin] = useState(originStep);
  return (
    <FormDialog
      title="Replicate"
      description="Each copy has the links among the selected blocks, and lies one offset on from the last. For copies that stay alike, make a module."
      action="Replicate"
      onSubmit={() => attempt({ type: "paste", text: selectionAsText(), times, offset, originOffset: origin })}
    >
      <NumberField label="Copies" value={times} min={1} onChange={setTimes} />
      <NumberField label="Offset across" value={offset.x} onChange={(x) => setOffset({ ...offset, x })} />
      <NumberField label="Offset down" value={offset.y} onChange={(y) => setOffset({ ...offset, y })} />
      {origin && (
        <>
          <NumberField label="Columns on the die" value={origin.x} onChange={(x) => setOrigin({ ...origin, x })} />
          <NumberField label="Rows on the die" value={origin.y} onChange={(y) => setOrigin({ ...origin, y })} />
        </>
      )}
    </FormDialog>
  );
}
