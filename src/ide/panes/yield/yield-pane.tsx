import { ChartLine } from "lucide-react";
import { type ReactElement, useMemo, useRef } from "react";
import type { Device } from "../../../model/device.ts";
import { pointsOf } from "../../../yield/points.ts";
import { checkStudy } from "../../../yield/study-file.ts";
import { spelt } from "../../../yield/variants.ts";
import { CommandButton } from "../../commands/command-controls.tsx";
import { lotCommands } from "../../commands/lot.ts";
import { NoDevice, useHasErrors, useShownDevice } from "../../document/shown-device.tsx";
import { defaultStudy } from "../../shared/study/defaults.ts";
import { FaultsForm } from "../../shared/study/faults-form.tsx";
import { causeOf, useStudies } from "../../shared/study/store.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { EmptyState, Loading } from "../../ui/empty-state.tsx";
import { failureOf } from "../../ui/message-of.ts";
import { baseName } from "../../workspace/names.ts";
import { useActiveFile } from "../../workspace/store.ts";
import { Results } from "./results/results.tsx";
import { RunBar } from "./run-bar.tsx";
import { AlgorithmsForm } from "./settings/algorithms-form.tsx";
import { replaceStudy, useReplacements } from "./settings/earlier.ts";
import { GoalsForm } from "./settings/goals-form.tsx";
import { QuestionForm } from "./settings/question-form.tsx";
import { useRealLot } from "./settings/real-lot.ts";
import { SecondInsertionForm } from "./settings/second-insertion-form.tsx";
import { useBuilt } from "./work/built.ts";
import { useRun } from "./work/run.ts";
import "../../shared/study/study.css";

function Lab({ modelled }: { modelled: Device }): ReactElement {
  const [id, model] = [useActiveFile((file) => file.id), useActiveFile(({ name }) => baseName(name))];
  const kept = useStudies((studies) => studies[id]);
  const study = useMemo(
    () => checkStudy(kept ? { ...kept, model } : defaultStudy(modelled, model)),
    [kept, modelled, model],
  );
  const built = useBuilt(study);
  const { device = modelled, variants, parameters, isPending, refusal } = built;
  const lot = useRealLot(device, study.lot !== undefined);
  const lacksLot = study.lot !== undefined && !lot;
  const misfit = useMemo(
    () =>
      isPending ? undefined : (refusal ?? lot?.refusal ?? failureOf(() => pointsOf(device, study, variants), causeOf)),
    [device, variants, study, lot, isPending, refusal],
  );
  const settings = useMemo(() => checkStudy({ ...study, ...lot?.fields }), [study, lot]);
  const [form, replacements] = [useRef<HTMLDivElement>(null), useReplacements()];
  const hasErrors = useHasErrors();
  const run = useRun((state) => state.run);
  return (
    <div className="fill yield">
      <RunBar
        device={device}
        variants={variants}
        study={study}
        lot={lot}
        run={run}
        ready={!misfit && !lacksLot && !isPending}
        form={form}
      />
      <div className="row">
        <div key={`${id} ${replacements}`} ref={form} className="yield-settings">
          <QuestionForm parameters={parameters} device={device} study={study} />
          <SecondInsertionForm device={device} study={study} />
          {!study.lot && (
            <FaultsForm
              device={device}
              study={study}
              swept={study.question.kind === "fault-sweep" ? study.question.parameter : undefined}
            />
          )}
          <AlgorithmsForm device={device} study={study} />
          <GoalsForm study={study} />
        </div>
        <div className="column yield-results">
          {hasErrors && !refusal && <Banner>The model has errors. Studies are of its last version without any.</Banner>}
          {study.parameters && (
            <Banner
              action={
                <Button onClick={() => replaceStudy({ ...study, parameters: undefined })}>Use the model's</Button>
              }
            >
              This study has its own values for the model's parameters: {spelt(study.parameters)}.
            </Banner>
          )}
          {isPending && <Banner busy>Checking the model at each value…</Banner>}
          {misfit && <Banner>This study cannot run. {misfit}</Banner>}
          {lacksLot && (
            <Banner action={<CommandButton command={lotCommands.importFails} label="Import…" aria-label={undefined} />}>
              This study runs on a lot, and none is imported.
            </Banner>
          )}
          {run?.failure && <Banner>The study stopped. {run.failure}</Banner>}
          {run?.tallies && !(run.study.lot && lot?.refusal) ? (
            <Results run={run} tallies={run.tallies} built={built} device={modelled} settings={settings} lot={lot} />
          ) : run?.cancel ? (
            <Loading>Repairing the first dies…</Loading>
          ) : (
            <EmptyState icon={ChartLine} title="How many spares, and which algorithm?">
              {study.lot
                ? "Press Run to repair the lot's dies on this model."
                : "Press Run to simulate faulty dies of this model and repair them."}
            </EmptyState>
          )}
        </div>
      </div>
    </div>
  );
}

export default function YieldPane(): ReactElement {
  const device = useShownDevice();
  if (device) return <Lab modelled={device} />;
  return (
    <NoDevice icon={ChartLine} title="Nothing to simulate">
      A yield study needs a model with a memory and no errors.
    </NoDevice>
  );
}
