import { ArrowDown, ArrowUp, Footprints, MoveVertical } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { BUILT_IN_TESTS, builtInTest } from "../../../faults/march/built-in.ts";
import {
  lengthOf,
  type MarchTest,
  NotationError,
  parseTest,
  printOperation,
  printTest,
} from "../../../faults/march/notation.ts";
import { EmptyState } from "../../ui/empty-state.tsx";
import { FieldFrame, SelectField } from "../../ui/field.tsx";
import { TabPanel, Tabs } from "../../ui/tabs.tsx";
import { Coverage } from "./coverage.tsx";
import { Injection } from "./injection.tsx";
import { useDraft } from "./store.ts";
import "./march.css";

const VIEWS = [
  { id: "coverage", title: "Coverage" },
  { id: "injection", title: "Injected faults" },
];

function read(notation: string): { test?: MarchTest; message?: string } {
  try {
    return { test: parseTest(notation) };
  } catch (error) {
    if (error instanceof NotationError) return { message: error.message };
    throw error;
  }
}

/** Icons, because most monospaced faces draw the arrows too small to tell apart. */
const ARROWS = { up: ArrowUp, down: ArrowDown, any: MoveVertical };

function Elements({ test }: { test: MarchTest }): ReactElement {
  const elements = test.map((element, index) => ({ ...element, label: `M${index}`, Arrow: ARROWS[element.order] }));
  return (
    <ol className="march-elements" aria-label="Elements">
      {elements.map(({ label, order, operations, Arrow }) => (
        <li key={label}>
          <span>{label}</span>
          <Arrow role="img" aria-label={order} />
          {operations.map(printOperation).join()}
        </li>
      ))}
    </ol>
  );
}

export default function MarchPane(): ReactElement {
  const notation = useDraft((draft) => draft.notation);
  const [view, setView] = useState(VIEWS[0].id);
  const { test, message } = useMemo(() => read(notation), [notation]);
  const name = (test && BUILT_IN_TESTS.find((one) => one.notation === printTest(test))?.name) ?? "Custom";
  return (
    <div className="march">
      <div className="march-test">
        <SelectField
          label="Test"
          value={name}
          options={BUILT_IN_TESTS.map((one) => one.name)}
          onCommit={(chosen) => void useDraft.setState({ notation: builtInTest(chosen) })}
          hint={test && `Length ${lengthOf(test)}N`}
        />
        <FieldFrame
          label="Notation"
          problem={message ? { severity: "error", message } : undefined}
          hint="For ⇑, ⇓ and ⇕ you can type up, down and any."
        >
          {(control) => (
            <input
              {...control}
              value={notation}
              autoComplete="off"
              spellCheck={false}
              onChange={(event) => useDraft.setState({ notation: event.target.value })}
            />
          )}
        </FieldFrame>
        {test && <Elements test={test} />}
      </div>
      {test ? (
        <Tabs label="March results" tabs={VIEWS} active={view} onChange={setView}>
          <TabPanel id="coverage">{view === "coverage" && <Coverage test={test} />}</TabPanel>
          <TabPanel id="injection">{view === "injection" && <Injection test={test} name={name} />}</TabPanel>
        </Tabs>
      ) : (
        <EmptyState icon={Footprints} title="The test cannot be read">
          Write elements such as any(w0); up(r0,w1); down(r1), or choose a built-in test.
        </EmptyState>
      )}
    </div>
  );
}
