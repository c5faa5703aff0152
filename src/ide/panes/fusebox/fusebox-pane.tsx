import { Binary } from "lucide-react";
import { type Dispatch, type ReactElement, use, useState } from "react";
import { shortList } from "../../../base/words.ts";
import type { Pairs } from "../../../language/fusebox/fusebox.ts";
import { textOf } from "../../../language/fusebox/write.ts";
import type { Axis } from "../../../model/device.ts";
import { useScope } from "../../document/scope.ts";
import { useSelection } from "../../document/selection.ts";
import { useFuseboxView } from "../../shared/fusebox-view.ts";
import { Button } from "../../ui/button.tsx";
import { Choice, Segments } from "../../ui/choice.tsx";
import { PaneIsShown } from "../../ui/docks/shown-panes.ts";
import { EmptyState } from "../../ui/empty-state.tsx";
import { leafFirst } from "../../ui/leaf-first.ts";
import { TabPanel, Tabs } from "../../ui/tabs.tsx";
import { useWorkspace } from "../../workspace/store.ts";
import { AllowedAddresses } from "./allowed-addresses.tsx";
import { BitGrid, type Brush, PLAIN_WIRINGS } from "./bit-grid.tsx";
import { FuseMap } from "./map/fuse-map.tsx";
import { type FuseboxDraft, type Step, useDraft } from "./use-draft.ts";
import "./fusebox.css";

const TABS = [
  { id: "address", title: "Address bits" },
  { id: "map", title: "Fuse map" },
];
const AXES = [
  ["y", "Rows"],
  ["x", "Columns"],
] as const;
const BRUSHES = [
  ["X", "Free"],
  ["0", "Fixed 0"],
  ["1", "Fixed 1"],
  ["S", "Shared"],
] as const;
const PAIRS = [
  ["all", "all copies"],
  ["same_index", "index by index"],
] as const;

/** What outlasts a visit to another pane. */
interface Work {
  /** Until the user chooses, it is the first that has spares. */
  axis?: Axis;
  steps: readonly Step[];
}

function PendingText({ draft: { changes, refusal, apply, discard } }: { draft: FuseboxDraft }): ReactElement {
  return (
    <section aria-label="Text to be written">
      <div className="wrap fusebox-line">
        <h2 className="spacer">Text to be written</h2>
        <Button disabled={changes.length === 0} onClick={discard}>
          Discard
        </Button>
        <Button variant="primary" disabled={changes.length === 0} onClick={apply}>
          Apply
        </Button>
      </div>
      {refusal && <p role="alert">{refusal}</p>}
      {changes.length === 0 && <p>The text matches the grid. Click a bit to change it.</p>}
      {changes.map((change) => (
        <div key={change.name} className="fusebox-change" data-action={change.action}>
          <small className="note">{change.action}</small>
          <code>{change.action === "remove" ? `${change.kind} ${change.name}` : textOf(change)}</code>
        </div>
      ))}
    </section>
  );
}

function Editor({ work, setWork }: { work: Work; setWork: Dispatch<Work> }): ReactElement {
  const draft: FuseboxDraft = useDraft(work.axis, work.steps, (steps) => setWork({ axis: draft.box.axis, steps }));
  const { axis } = draft.box;
  const selected = useSelection((state) => state.names);
  const [brush, setBrush] = useState<Brush>("0");
  const [picked, setPicked] = useState("");
  const [pairs, setPairs] = useState<Pairs>("all");
  const spares = [...draft.box.spares.values()];
  const current = spares.find(({ name }) => selected.has(name)) ?? spares.at(0);
  const partner = draft.box.spares.has(picked) ? picked : "";
  const paint = (spare: string, bit: number, used: Brush): void =>
    draft.wire(
      spare,
      bit,
      used === "S" ? { partner: partner || spare, pairs: partner ? pairs : "all" } : PLAIN_WIRINGS[used],
    );

  return (
    <div className="fill fusebox">
      <div className="wrap fusebox-line">
        <Segments label="Address" value={axis} options={AXES} onChange={(to) => setWork({ ...work, axis: to })} />
        <Segments label="A click makes a bit" value={brush} options={BRUSHES} onChange={setBrush} />
        {brush === "S" && (
          <>
            with
            <Choice
              label="Share with"
              value={partner}
              options={[["", "its own copies"], ...spares.map(({ name }) => [name, leafFirst(name)] as const)]}
              onChange={setPicked}
            />
            {partner && <Choice label="Copies that share" value={pairs} options={PAIRS} onChange={setPairs} />}
          </>
        )}
      </div>
      {draft.reading.shaped.length > 0 && (
        <p className="note fusebox-left-out">
          Not shown: {shortList(draft.reading.shaped, "and")}. A spare with shapes has no single pattern of address
          bits.
        </p>
      )}
      {current ? (
        <>
          <div className="fusebox-grid">
            <BitGrid box={draft.box} current={current.name} brush={brush} onPaint={paint} />
          </div>
          <div className="fusebox-previews">
            <AllowedAddresses draft={draft} spare={current} />
            <PendingText draft={draft} />
          </div>
        </>
      ) : (
        <EmptyState icon={Binary} title={`No spare has a ${axis === "y" ? "row" : "column"} address`}>
          Add a redundancy that is {axis === "y" ? "shorter" : "narrower"} than its memory.
        </EmptyState>
      )}
    </div>
  );
}

function Workbench({ isInFront }: { isInFront: boolean }): ReactElement | false {
  const [work, setWork] = useState<Work>({ steps: [] });
  return use(PaneIsShown) && isInFront && <Editor work={work} setWork={setWork} />;
}

export default function FuseboxPane(): ReactElement {
  const file = useWorkspace((state) => state.activeId);
  const { module } = useScope();
  const [tab, isShown] = [useFuseboxView((view) => view.tab), use(PaneIsShown)];
  return (
    <Tabs label="Fusebox views" tabs={TABS} active={tab} onChange={(to) => useFuseboxView.setState({ tab: to })}>
      <TabPanel id="address">
        <Workbench key={`${file} ${module}`} isInFront={tab === "address"} />
      </TabPanel>
      <TabPanel id="map">{isShown && tab === "map" && <FuseMap />}</TabPanel>
    </Tabs>
  );
}
