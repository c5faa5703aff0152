import { Download, Layers, Play, Square } from "lucide-react";
import { type MouseEvent, type ReactElement, useMemo } from "react";
import type { Die } from "../../../faults/die.ts";
import { dieRefuser, FIRST_FEATURES } from "../../../faults/features.ts";
import { NoDevice, useHasErrors, useShownDevice } from "../../../ide/document/shown-device.tsx";
import { fitterFor } from "../../../ide/lots/fit.ts";
import { useLots } from "../../../ide/lots/store.ts";
import { defaultStudy } from "../../../ide/shared/study/defaults.ts";
import { keepStudy, useStudies } from "../../../ide/shared/study/store.ts";
import { Banner } from "../../../ide/ui/banner.tsx";
import { Button } from "../../../ide/ui/button.tsx";
import { useMaximised } from "../../../ide/ui/docks/docks.ts";
import { EmptyState, Loading } from "../../../ide/ui/empty-state.tsx";
import { failureOf } from "../../../ide/ui/message-of.ts";
import { stoppedByRedField } from "../../../ide/ui/red-field.ts";
import { baseName } from "../../../ide/workspace/names.ts";
import { useActiveFile } from "../../../ide/workspace/store.ts";
import { download } from "../../../ide/workspace/transfer.ts";
import type { Device } from "../../../model/device.ts";
import { essenceOf } from "../../../yield/essence.ts";
import { checkStudy } from "../../../yield/study-file.ts";
import { spelt } from "../../../yield/variants.ts";
import { groupOf } from "../bonding/bond.ts";
import { bondingCsv, bondingJson } from "../bonding/report.ts";
import { Results } from "./results.tsx";
import { type Run, startRun, useRun } from "./run.ts";
import { useSettings } from "./settings.ts";
import { SettingsForm } from "./settings-form.tsx";
import "../../../ide/shared/study/study.css";
import "./stacks.css";

function RunBar({ run, ready, onStart }: { run?: Run; ready: boolean; onStart(): void }): ReactElement {
  const { cancel, progress, bonding } = run ?? {};
  const saveCsv = (): void =>
    run && bonding && download("bonding-list.csv", bondingCsv(run.job.device, bonding), "text/csv");
  const saveJson = (): void => bonding && download("bonding-list.json", bondingJson(bonding), "application/json");
  const start = ({ currentTarget }: MouseEvent): void => {
    if (!stoppedByRedField(currentTarget.closest(".stacks"), "Nothing was matched.")) onStart();
  };
  return (
    <div className="bar yield-bar">
      <Button
        variant={cancel ? "outline" : "primary"}
        icon={cancel ? Square : Play}
        disabled={!ready && !cancel}
        onClick={cancel ?? start}
      >
        {cancel ? "Cancel" : "Match"}
      </Button>
      {progress && <progress aria-label={progress.stage} value={progress.done} max={progress.of} />}
      <span className="spacer truncate muted">{progress ? `${progress.stage}…` : bonding && run?.title}</span>
      <Button icon={Download} disabled={!bonding} onClick={saveCsv}>
        Bonding list (CSV)
      </Button>
      <Button icon={Download} disabled={!bonding} onClick={saveJson}>
        JSON
      </Button>
    </div>
  );
}

function lotRefusal(device: Device, dies: readonly Die[]): string | undefined {
  const refusalOf = dieRefuser("Die matching", [...FIRST_FEATURES, "fuses"], device);
  const refused = dies.find((die) => refusalOf(die.fails, die));
  return refused && `Die ${refused.name}: ${refusalOf(refused.fails, refused)}`;
}

function Matching({ device }: { device: Device }): ReactElement {
  const [id, model] = [useActiveFile((file) => file.id), useActiveFile(({ name }) => baseName(name))];
  // A model has one fault model, which the Yield pane shares.
  const kept = useStudies((studies) => studies[id]);
  const study = useMemo(() => checkStudy(kept ?? defaultStudy(device, model)), [kept, device, model]);
  const settings = useSettings();
  const imported = useLots((state) => (settings.simulates ? undefined : state.imported));
  const fitted = useMemo(() => imported?.dies.map(fitterFor(device)), [imported, device]);
  const refusal = useMemo(
    () =>
      fitted?.some(({ misfits }) => misfits > 0)
        ? "The lot has failures that lie outside this model."
        : ((fitted && lotRefusal(device, fitted)) ?? failureOf(() => groupOf(device, settings))),
    [device, settings, fitted],
  );
  const hasErrors = useHasErrors();
  const latest = useRun((state) => state.run);
  const matched = latest?.lot;
  const isOutgrown = useMemo(
    () => matched?.dies.map(fitterFor(device)).some(({ misfits }) => misfits > 0),
    [matched, device],
  );
  // The result is kept, and comes back once its lot fits again.
  const run = latest && isOutgrown ? { ...latest, bonding: undefined } : latest;
  const essence = useMemo(() => essenceOf(device), [device]);
  const inputs = [essence, JSON.stringify(settings), imported ?? study.faults];
  const isStale = run?.bonding && inputs.some((input, at) => input !== run.inputs[at]);

  function start(): void {
    const lot = fitted ?? { faults: study.faults, dies: settings.dies, seed: settings.seed };
    const title = `${model}: ${imported?.name ?? `${study.faults}, seed ${settings.seed}`}`;
    // The default fault model follows the spares. Once used it must stay, or more spares would meet more faults.
    if (!imported && !kept) keepStudy(study);
    useMaximised.setState({ dock: "main" });
    void startRun({ job: { device, lot, options: settings }, lot: imported, title, inputs });
  }

  return (
    <div className="fill yield stacks">
      <RunBar run={run} ready={!refusal && !study.parameters} onStart={start} />
      <div className="row">
        <SettingsForm key={id} device={device} study={study} />
        <div className="column yield-results">
          {hasErrors && <Banner>The model has errors. Dies are matched on its last version without any.</Banner>}
          {study.parameters && (
            <Banner
              action={<Button onClick={() => keepStudy({ ...study, parameters: undefined })}>Use the model's</Button>}
            >
              Dies are matched on the model as written, but its study has other values: {spelt(study.parameters)}. Write
              them into the model and drop the study's, or just drop them.
            </Banner>
          )}
          {refusal && <Banner>These dies cannot be matched. {refusal}</Banner>}
          {run?.failure && <Banner>Matching stopped. {run.failure}</Banner>}
          {isStale && <Banner>The model, the lot or the settings have changed since these dies were matched.</Banner>}
          {run?.bonding ? (
            <Results run={run} bonding={run.bonding} />
          ) : run?.cancel ? (
            <Loading>Matching dies…</Loading>
          ) : (
            <EmptyState icon={Layers} title="Which dies should be bonded?">
              The open model is one die. Import a tested lot or simulate one, and press Match.
            </EmptyState>
          )}
        </div>
      </div>
    </div>
  );
}

export default function StacksPane(): ReactElement {
  const device = useShownDevice();
  if (device) return <Matching device={device} />;
  return (
    <NoDevice icon={Layers} title="Nothing to stack">
      Die matching needs the model of one die, with a memory and no errors.
    </NoDevice>
  );
}
