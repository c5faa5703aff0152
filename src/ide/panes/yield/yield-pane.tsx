import { ChartLine } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import type { Device } from "../../../model/device.ts";
import { pointsOf } from "../../../studies/points.ts";
import type { Study } from "../../../studies/study.ts";
import { checkStudy } from "../../../studies/study-file.ts";
import { useCheck } from "../../document/check.ts";
import { NoDevice, useShownDevice } from "../../document/shown-device.tsx";
import { Banner } from "../../ui/banner.tsx";
import { EmptyState, Loading } from "../../ui/empty-state.tsx";
import { baseName } from "../../workspace/names.ts";
import { useActiveFile } from "../../workspace/store.ts";
import { Results } from "./results/results.tsx";
import { RunBar } from "./run-bar.tsx";
import { AlgorithmsForm } from "./settings/algorithms-form.tsx";
import { defaultStudy } from "./settings/defaults.ts";
import { FaultsForm } from "./settings/faults-form.tsx";
import { GoalsForm } from "./settings/goals-form.tsx";
import { QuestionForm } from "./settings/question-form.tsx";
import { causeOf, useStudies } from "./settings/store.ts";
import { useRun } from "./work/run.ts";
import "./yield.css";

function misfitOf(device: Device, study: Study): string | undefined {
  try {
    pointsOf(device, study);
    return undefined;
  } catch (error) {
    return causeOf(error);
  }
}

function Lab({ device }: { device: Device }): ReactElement {
  const [id, model] = [useActiveFile((file) => file.id), useActiveFile(({ name }) => baseName(name))];
  const kept = useStudies((studies) => studies[id]);
  const study = useMemo(
    () => checkStudy(kept ? { ...kept, model } : defaultStudy(device, model)),
    [kept, device, model],
  );
  const misfit = useMemo(() => misfitOf(device, study), [device, study]);
  const hasErrors = useCheck(({ diagnostics }) => diagnostics.some(({ severity }) => severity === "error"));
  const run = useRun((state) => state.run);
  return (
    <div className="yield">
      <RunBar device={device} study={study} run={run} ready={!misfit} />
      <div className="yield-body">
        <div key={id} className="yield-settings">
          <QuestionForm device={device} study={study} />
          <FaultsForm
            device={device}
            study={study}
            swept={study.question.kind === "fault-sweep" ? study.question.parameter : undefined}
          />
          <AlgorithmsForm device={device} study={study} />
          <GoalsForm study={study} />
        </div>
        <div className="yield-results">
          {hasErrors && <Banner>The model has errors. Studies are of its last version without any.</Banner>}
          {misfit && <Banner>This study cannot run. {misfit}</Banner>}
          {run?.failure && <Banner>The study stopped. {run.failure}</Banner>}
          {run?.tallies ? (
            <Results run={run} tallies={run.tallies} device={device} settings={study} />
          ) : run?.cancel ? (
            <Loading>Repairing the first dies…</Loading>
          ) : (
            <EmptyState icon={ChartLine} title="How many spares, and which algorithm?">
              Press Run to simulate faulty dies of this model and repair them.
            </EmptyState>
          )}
        </div>
      </div>
    </div>
  );
}

export default function YieldPane(): ReactElement {
  const device = useShownDevice();
  if (device) return <Lab device={device} />;
  return (
    <NoDevice icon={ChartLine} title="Nothing to simulate">
      A yield study needs a model with a memory and no errors.
    </NoDevice>
  );
}
