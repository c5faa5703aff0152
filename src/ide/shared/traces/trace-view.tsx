import type { Remote } from "comlink";
import { TriangleAlert } from "lucide-react";
import { type ReactElement, useCallback, useState } from "react";
import type { FailMap, PlacedCopy } from "../../../faults/die.ts";
import type { Device } from "../../../model/device.ts";
import type { recordTrace, TraceOptions } from "../../../repair/traces/record-trace.ts";
import { Choice } from "../../ui/choice.tsx";
import { EmptyState, Loading } from "../../ui/empty-state.tsx";
import { Thread } from "../../workers/thread.ts";
import { useAnswer } from "../../workers/use-answer.ts";
import TraceWorker from "./trace.worker.ts?worker";
import { type StepListener, TracePlayer } from "./trace-player.tsx";
import "./traces.css";

const METHODS: Record<string, TraceOptions> = {
  "Branch and bound": { algorithm: "branch-and-bound" },
  "Branch and bound, by cost alone": { algorithm: "branch-and-bound", options: { estimate: false } },
  "Must-repair only": { algorithm: "must-repair" },
};

const DELAY_MS = 100;

const tracer = new Thread<typeof recordTrace>("tracer", () => new TraceWorker());

interface TraceViewProps {
  device: Device;
  fails: FailMap;
  weak?: FailMap;
  prior?: readonly PlacedCopy[];
  hold?: Readonly<Record<string, number>>;
  /** Hears what is placed at each step, and the cell that the step is about. */
  onStep?: StepListener;
}

/** Steps through the repair of one die. It fills the height that it is given. */
export function TraceView({ device, fails, weak, prior, hold, onStep }: TraceViewProps): ReactElement {
  const [method, setMethod] = useState(Object.keys(METHODS)[0]);
  // A view into a whole lot would be sent with all of its buffer.
  const question = useCallback(
    (record: Remote<typeof recordTrace>) =>
      record(device, fails.slice(), { ...METHODS[method], weak: weak?.slice(), prior, hold }),
    [device, fails, weak, prior, hold, method],
  );
  const { value: trace, failure } = useAnswer(tracer, question, DELAY_MS);
  return (
    <section className="column trace" aria-label="Trace">
      <Choice label="Algorithm to trace" value={method} options={Object.keys(METHODS)} onChange={setMethod} />
      {trace && <TracePlayer trace={trace} onStep={onStep} />}
      {failure && (
        <EmptyState icon={TriangleAlert} title="This die cannot be traced">
          {failure}
        </EmptyState>
      )}
      {!trace && !failure && <Loading>Tracing the repair…</Loading>}
    </section>
  );
}
