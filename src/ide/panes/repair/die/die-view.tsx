import { Binary } from "lucide-react";
import { type ReactElement, useMemo, useRef, useState } from "react";
import { amount, figure } from "../../../../base/figures.ts";
import type { Device, Rectangle } from "../../../../model/device.ts";
import type { Cell, Repair } from "../../../../repair/result.ts";
import type { TracedFault } from "../../../../repair/trace.ts";
import { type FittedDie, failureCount } from "../../../lots/fit.ts";
import type { Choice } from "../../../lots/store.ts";
import { weakOnly } from "../../../lots/work/distinct.ts";
import { boundsOf } from "../../../shared/cells/camera.ts";
import type { Surface } from "../../../shared/cells/surface.ts";
import { failuresOf } from "../../../shared/failures.ts";
import { showFusebox } from "../../../shared/fusebox-view.ts";
import { markRepair } from "../../../shared/marked-repair.ts";
import { TraceView } from "../../../shared/traces/trace-view.tsx";
import { Button } from "../../../ui/button.tsx";
import { TabPanel, Tabs } from "../../../ui/tabs.tsx";
import type { Answer } from "../../../workers/use-answer.ts";
import { Waiting } from "../../../workers/waiting.tsx";
import { AlgorithmFields } from "../algorithm-fields.tsx";
import { FailMapView } from "../map/fail-map.tsx";
import { areasOfRepair, areasOfSwap, failMapOfCells, planOf } from "../map/plan.ts";
import { cellCount, type PackedResult } from "../work/packed.ts";
import type { Offer } from "../work/repair.worker.ts";
import { useDieResult } from "../work/use-results.ts";
import { Comparison } from "./comparison.tsx";
import { ByHand, FailureList, useExplanation, useInspection, Why } from "./findings.tsx";
import { LeftCells } from "./left-cells.tsx";
import { LostBanks, useLosses } from "./lost-banks.tsx";
import { RepairList, SwapList, Verdict } from "./repair-list.tsx";
import { DIE_SECTIONS } from "./sections.ts";
import { reservesOf, stocksOf } from "./stocks.ts";
import { LimitUsage, SpareUsage } from "./usage.tsx";
import "./die.css";

const TABS = [
  { id: "result", title: "Result" },
  { id: "compare", title: "Compare" },
  { id: "trace", title: "Trace" },
];
/** Cells of context round a place that is zoomed to. */
const MARGIN = 12;

interface DieViewProps {
  device: Device;
  lot: readonly FittedDie[];
  die: FittedDie;
  byHand?: readonly Repair[];
  /** The die's result, once the lot's run has reached it. */
  known?: PackedResult;
  /** The lot's run, where it has only this die. */
  alone?: Answer<PackedResult>;
  choice: Choice;
  offers: readonly Offer[];
}

export function DieView({ device, lot, die, byHand, known, alone, choice, offers }: DieViewProps): ReactElement {
  const [{ misfits }, failures] = [die, failuresOf(die)];
  const [tab, setTab] = useState("result");
  const [rivalChoice, setRivalChoice] = useState<Choice>({ algorithm: "most-repair", options: {} });
  const [step, setStep] = useState<{ repairs: Repair[]; focus?: TracedFault }>();
  const surface = useRef<Surface>(undefined);
  const plan = useMemo(() => planOf(device), [device]);
  const weak = useMemo(() => weakOnly(failures), [failures]);
  const early = useDieResult(device, known || alone ? undefined : choice, failures);
  const answer = known ? { value: known } : (alone ?? early);
  const result = answer.value;
  const rival = useDieResult(device, tab === "compare" && misfits === 0 ? rivalChoice : undefined, failures);
  const unrepairable = result?.status === "unrepairable" ? failures : undefined;
  const explaining = useExplanation(device, plan, choice, unrepairable);
  const losses = useLosses(device, choice, unrepairable);
  const repairs = { result: byHand ?? result?.repairs, compare: result?.repairs, trace: step?.repairs }[tab];
  const inspection = useInspection(device, failures, byHand);
  const left = { result: byHand ? inspection.value : result, compare: result }[tab];
  // What is placed by hand, or traced, has neither.
  const { swaps, uncovered } = ((tab === "compare" || (tab === "result" && !byHand)) && result) || {};
  const focus = useMemo(() => step?.focus && failMapOfCells(plan, [step.focus]), [plan, step]);

  const spent = byHand ?? (result?.cost === null ? undefined : result?.repairs);
  const stocks = useMemo(() => spent && stocksOf(device, failures, spent), [device, failures, spent]);
  const standing = useMemo(() => {
    const { sets = [], repairs: ofTheRest } = losses.value ?? {};
    const ringed = explaining.conflict?.filter((_, at) => at % 3 === 0) ?? [];
    const known = stocks ?? (ofTheRest && stocksOf(device, failures, ofTheRest));
    return { reserves: known && reservesOf(device, known), lost: new Set([...sets.flat(), ...ringed]) };
  }, [device, failures, stocks, losses.value, explaining.conflict]);

  const goTo = (areas: Rectangle[]): void => {
    const area = boundsOf(areas);
    if (!area) return;
    const [width, height] = [area.width + 2 * MARGIN, area.height + 2 * MARGIN];
    surface.current?.fit({ row: area.row - MARGIN, col: area.col - MARGIN, width, height });
  };
  const goToRepair = (repair: Repair): void => {
    goTo(areasOfRepair(plan, repair));
    if (device.fuses) markRepair(repair);
  };
  const listCells = (cells: readonly Cell[]): ReactElement => (
    <FailureList plan={plan} fails={failMapOfCells(plan, cells)} onGo={goTo} />
  );

  const report = (
    <div className="report die-report">
      <section aria-label="Die">
        <div className="bar">
          <h2 className="spacer">{die.name}</h2>
          <span className="muted">
            {amount(failureCount(die), "failure")}
            {weak && ` (${figure(cellCount(weak))} weak)`}
          </span>
        </div>
        <Waiting answer={answer}>Repairing…</Waiting>
        {result && <Verdict result={result} />}
        {misfits > 0 && <p className="error-text">The model has no place for {amount(misfits, "failure")}.</p>}
      </section>
      {byHand && <ByHand answer={inspection} result={result} />}
      {left?.ecc && <LeftCells title="Left to ECC" mark="ecc" plan={plan} cells={left.ecc} onGo={goTo} />}
      {left?.weak && <LeftCells title="Weak cells left" mark="weak" plan={plan} cells={left.weak} onGo={goTo} />}
      <LostBanks plan={plan} answer={losses} onGo={goTo} />
      {unrepairable && <Why plan={plan} explaining={explaining} onGo={goTo} />}
      {spent && stocks && (
        <>
          <SpareUsage stocks={stocks} />
          {device.limits && <LimitUsage device={device} repairs={[...(die.prior ?? []), ...spent]} />}
        </>
      )}
      {repairs && repairs.length > 0 && (
        <section aria-label="Repairs">
          <h3 data-key="ours">Repairs</h3>
          <RepairList repairs={repairs} onGo={goToRepair} />
        </section>
      )}
      {die.prior && (
        <section aria-label="Earlier repairs">
          <h3 data-key="earlier">Earlier repairs</h3>
          <RepairList repairs={die.prior} onGo={goToRepair} />
        </section>
      )}
      {device.fuses && (
        <section aria-label="Fuses">
          {result?.fusesError && <p className="error-text">The die gets no image. {result.fusesError}</p>}
          <Button variant="outline" icon={Binary} onClick={() => showFusebox("map")}>
            Show the fuse words
          </Button>
        </section>
      )}
      {result &&
        DIE_SECTIONS.map((Section, at) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: the list never changes
          <Section key={at} {...{ device, failures, result, listCells }} isByHand={!!byHand} />
        ))}
      {swaps && (
        <section aria-label="Swaps">
          <h3 data-key="swaps">Swaps</h3>
          <SwapList swaps={swaps} onGo={(swap) => goTo(areasOfSwap(plan, swap))} />
        </section>
      )}
    </div>
  );
  return (
    <>
      <FailMapView
        device={device}
        plan={plan}
        surface={surface}
        lot={lot}
        failures={failures}
        repairs={repairs}
        weak={weak}
        rival={rival.value?.repairs}
        ringed={{ result: explaining.conflict, trace: focus }[tab]}
        left={left}
        swaps={swaps}
        uncovered={uncovered}
        standing={tab === "result" ? standing : undefined}
        canPlace={tab === "result"}
      />
      <div className="repair-side" data-tab={tab}>
        <Tabs label="About the die" tabs={TABS} active={tab} onChange={setTab}>
          <TabPanel id="result">{tab === "result" && report}</TabPanel>
          <TabPanel id="compare">
            {tab === "compare" && (
              <Comparison
                ours={{ name: choice.algorithm, answer }}
                theirs={{ name: rivalChoice.algorithm, answer: rival }}
                onGo={goToRepair}
              >
                <AlgorithmFields label="Compare with" offers={offers} choice={rivalChoice} onChange={setRivalChoice} />
              </Comparison>
            )}
          </TabPanel>
          <TabPanel id="trace">
            {tab === "trace" && misfits === 0 && (
              <TraceView device={device} {...failures} onStep={(repairs, focus) => setStep({ repairs, focus })} />
            )}
          </TabPanel>
        </Tabs>
      </div>
    </>
  );
}
