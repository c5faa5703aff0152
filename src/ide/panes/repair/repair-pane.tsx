import { Wrench } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { amount } from "../../../base/figures.ts";
import { listOf } from "../../../base/words.ts";
import type { Device } from "../../../model/device.ts";
import { STATUS_COLOURS } from "../../../repair/wafers/colouring.ts";
import { runCommand } from "../../commands/command.ts";
import { lotCommands } from "../../commands/lot.ts";
import { NoDevice, useHasErrors, useShownDevice } from "../../document/shown-device.tsx";
import { ChangedMapBanner } from "../../lots/earlier/changed-map.tsx";
import { fitterFor } from "../../lots/fit.ts";
import { useHolding } from "../../lots/hold.ts";
import { type Lot, openDie, openLot, shownLot, useAlgorithm, useLots } from "../../lots/store.ts";
import { adoptPolicy } from "../../shared/ecc-policy.ts";
import { useChoice } from "../../shared/use-choice.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { AlgorithmFields } from "./algorithm-fields.tsx";
import { DieView } from "./die/die-view.tsx";
import { DieList } from "./lot/die-list.tsx";
import { LotBar } from "./lot/lot-bar.tsx";
import { LotYield } from "./lot/lot-yield.tsx";
import { sampleDies } from "./sample-lot.ts";
import { useWaferMap } from "./wafers/use-wafer-map.tsx";
import type { Offer } from "./work/repair.worker.ts";
import { type RepairQuestion, useRepairer } from "./work/repairer.ts";
import { useLotResults } from "./work/use-results.ts";
import "./repair.css";

/** The list is wider for a lot that has a longer name. */
const SHORT_NAME = 12;

/** A status has the same colour in the list as on the wafer map. */
const STATUS_SHADES = Object.fromEntries(
  Object.entries(STATUS_COLOURS).map(([status, colour]) => [`--${status}`, colour]),
);

const listAlgorithms: RepairQuestion<Offer[]> = (repairer) => repairer.algorithms();

function LotView({ device, lot }: { device: Device; lot: Lot }): ReactElement {
  const selected = useLots((state) => state.selected);
  const hasErrors = useHasErrors();
  const choice = useChoice();
  const [offers, setOffers] = useState<Offer[]>();
  const listed = useRepairer(device, offers ? undefined : listAlgorithms).value;
  if (listed) setOffers(listed);
  const fit = useMemo(() => fitterFor(device), [device]);
  const { hold, gone } = useHolding(device, lot.hold);
  const dies = useMemo(() => lot.dies.map(fit).map((die) => (hold ? { ...die, hold } : die)), [lot.dies, fit, hold]);
  const misfitting = useMemo(() => dies.filter(({ misfits }) => misfits > 0).length, [dies]);
  const hasLongNames = useMemo(() => dies.some(({ name }) => name.length > SHORT_NAME), [dies]);
  const progress = useLotResults(device, choice, lot.name, dies);
  const imageless = useMemo(
    () => progress.results.flatMap((result, die) => (result?.fusesError ? die : [])),
    [progress.results],
  );
  const wafers = useWaferMap(lot, dies, progress.results);
  return (
    <div className="fill repair" style={STATUS_SHADES}>
      <LotBar device={device} lot={lot} dies={dies} results={progress.results}>
        {wafers.wayBack}
        <AlgorithmFields
          label="Algorithm"
          offers={offers ?? []}
          choice={choice}
          onChange={(chosen) => {
            adoptPolicy(chosen.algorithm, chosen.options);
            useAlgorithm.setState(chosen);
          }}
        />
      </LotBar>
      {hasErrors && <Banner>The model has errors. Repairs are for its last version without any.</Banner>}
      <ChangedMapBanner device={device} lot={lot} />
      {lot?.earlier?.notes?.map((note) => (
        <Banner key={note}>{note}</Banner>
      ))}
      {gone.length > 0 && (
        <Banner>No copy of {listOf(gone, "or")} is held back, as the model has no such spare to spend.</Banner>
      )}
      {imageless.length > 0 && (
        <Banner>
          No fuse image for {amount(imageless.length, "die")}. In {dies[imageless[0]].name},{" "}
          {progress.results[imageless[0]]?.fusesError}
        </Banner>
      )}
      {misfitting > 0 && (
        <Banner>
          Failures of {amount(misfitting, "die")} no longer fit the model: their block is gone, renamed or smaller. They
          are kept, and such a die is unsolved until they fit again.
        </Banner>
      )}
      <div className="row">
        {dies.length > 1 && (
          <div className="column repair-lot" data-long-names={hasLongNames || undefined}>
            <LotYield progress={progress} fits={misfitting === 0} />
            <DieList
              key={lot.name}
              dies={dies}
              results={progress.results}
              isRefused={!!progress.failure}
              onPick={wafers.showDie}
            />
          </div>
        )}
        {wafers.view}
        {!wafers.isShown && (
          <DieView
            key={lot.name}
            device={device}
            lot={dies}
            die={dies[selected]}
            byHand={dies[selected].misfits === 0 ? lot.dies[selected].byHand : undefined}
            known={progress.results[selected]}
            alone={dies.length === 1 ? progress : undefined}
            choice={choice}
            offers={offers ?? []}
          />
        )}
      </div>
    </div>
  );
}

export default function RepairPane(): ReactElement {
  const device = useShownDevice();
  const lot = useLots(shownLot);
  if (!device) {
    return (
      <NoDevice icon={Wrench} title="Nothing to repair">
        Repair needs a model with a memory and no errors. {lot && `${lot.name} is kept until there is one.`}
      </NoDevice>
    );
  }
  if (lot) return <LotView device={device} lot={lot} />;
  const actions = (
    <div className="bar repair-start">
      <Button variant="primary" onClick={() => runCommand(lotCommands.importFails)}>
        Import fail data…
      </Button>
      <Button variant="outline" onClick={() => openLot(device, { name: "Simulated lot", dies: sampleDies(device) })}>
        Try a sample lot
      </Button>
      <Button variant="outline" onClick={() => openDie("blank", new Int32Array())}>
        Start from a blank die
      </Button>
    </div>
  );
  return (
    <EmptyState icon={Wrench} title="See how dies are repaired" action={actions}>
      Import or drop a tester's log or bitmaps, try simulated dies, or click failures onto a blank die.
    </EmptyState>
  );
}
