import type { ReactElement } from "react";
import { amount } from "../../../base/figures.ts";
import { WholeField } from "../../ui/whole-field.tsx";
import { MOST_FAULTS, useChoice } from "./choice.ts";
import type { Workspace } from "./generator.worker.ts";
import { bytesInWords } from "./sizes.ts";

/** The memory that a tester program must give the solver. */
export function WorkspaceBar({ faults, bytes }: Workspace): ReactElement {
  const wanted = useChoice((choice) => choice.faults);
  return (
    <div className="bar labels-beside workspace-bar">
      <WholeField
        label="Most faults in a die"
        value={wanted}
        min={1}
        max={MOST_FAULTS}
        onChange={(chosen) => useChoice.setState({ faults: chosen })}
      />
      <output aria-label="Workspace" data-stale={faults !== wanted || undefined}>
        The solver needs <strong>{bytesInWords(bytes)}</strong> of workspace
        {bytes >= 1024 && <span className="muted"> ({amount(bytes, "byte")})</span>}
      </output>
    </div>
  );
}
