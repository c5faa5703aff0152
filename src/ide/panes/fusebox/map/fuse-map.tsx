import { Binary } from "lucide-react";
import type { ReactElement } from "react";
import { NoDevice, useHasErrors, useShownDevice } from "../../../document/shown-device.tsx";
import { ChangedMapBanner } from "../../../lots/earlier/changed-map.tsx";
import { shownLot, useLots } from "../../../lots/store.ts";
import { Banner } from "../../../ui/banner.tsx";
import { DieWordsView } from "./die-words.tsx";
import { alikeBanks, FieldTable } from "./field-table.tsx";
import { FirstMap } from "./first-map.tsx";
import "./fuse-map.css";

export function FuseMap(): ReactElement {
  const [device, hasErrors, lot] = [useShownDevice(), useHasErrors(), useLots(shownLot)];
  if (!device) {
    return (
      <NoDevice icon={Binary} title="No fuse map">
        A fuse map needs a model with a memory and no errors.
      </NoDevice>
    );
  }
  const banks = device.fuses;
  return (
    <div className="fill fuse-map">
      {hasErrors && <Banner>The model has errors. This is its last version without any.</Banner>}
      <ChangedMapBanner device={device} lot={lot} />
      {banks ? (
        <div className="row">
          <div className="report fuse-fields">
            {alikeBanks(device).map((alike) => (
              <FieldTable key={alike[0].name} device={device} banks={alike} />
            ))}
          </div>
          <DieWordsView device={device} banks={banks} />
        </div>
      ) : (
        <FirstMap device={device} disabled={hasErrors} />
      )}
    </div>
  );
}
