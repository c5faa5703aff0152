import { ChevronDown, Download, FileUp, Info, Minimize2, SquareDashed, TriangleAlert, X } from "lucide-react";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import { amount } from "../../../../base/figures.ts";
import { labelOf } from "../../../../faults/die.ts";
import type { Device } from "../../../../model/device.ts";
import { hasPosition } from "../../../../repair/wafers/layout.ts";
import { runCommand } from "../../../commands/command.ts";
import { lotCommands } from "../../../commands/lot.ts";
import type { FittedDie } from "../../../lots/fit.ts";
import type { ImportReport } from "../../../lots/import-lot.tsx";
import { showSummary } from "../../../lots/open.tsx";
import { closeLot, type Lot, markSaved, openDie, shownLot, useLots } from "../../../lots/store.ts";
import { Button } from "../../../ui/button.tsx";
import { toggleMaximised, useMaximised } from "../../../ui/docks/docks.ts";
import { Menu, MenuItem, MenuSeparator } from "../../../ui/menu.tsx";
import { toast } from "../../../ui/toast.tsx";
import { Waiting } from "../../../workers/waiting.tsx";
import { download } from "../../../workspace/transfer.ts";
import type { PackedResult } from "../work/packed.ts";
import type { Format } from "../work/repair.worker.ts";
import { type RepairQuestion, useRepairer } from "../work/repairer.ts";
import { EarlierMenu } from "./earlier-menu.tsx";

const EXPORTS: { format: Format; title: string; suffix: string; type: string; needsPositions?: true }[] = [
  { format: "json", title: "Results as JSON lines", suffix: "results.jsonl", type: "application/jsonl" },
  { format: "csv", title: "Results as CSV", suffix: "results.csv", type: "text/csv" },
  { format: "fuses", title: "Fuse bits as CSV", suffix: "fuses.csv", type: "text/csv" },
  { format: "bins", title: "Bins as CSV", suffix: "bins.csv", type: "text/csv", needsPositions: true },
  { format: "wafer-map", title: "Wafer map as SVG", suffix: "wafers.svg", type: "image/svg+xml", needsPositions: true },
];

interface LotProps {
  device: Device;
  lot: Lot;
  dies: readonly FittedDie[];
  results: readonly (PackedResult | undefined)[];
}

function ExportMenu({ device, lot, dies, results }: LotProps): ReactElement {
  const [job, setJob] = useState<{ name: string; type: string; question: RepairQuestion<Blob>; saves?: Lot }>();
  const answer = useRepairer(device, job?.question);
  const stem = lot.name.replace(/(\.\w{1,4})?(\.gz)?$/i, "");
  useEffect(() => {
    if (!job || answer.cancel) return;
    if (answer.value !== undefined) download(job.name, answer.value, job.type);
    // An edit that was made meanwhile is not in the file.
    if (answer.value && job.saves === shownLot()) markSaved();
    if (answer.failure) toast(`Export failed. ${answer.failure}`);
    setJob(undefined);
  }, [job, answer]);
  const start = ({ format, suffix, type }: (typeof EXPORTS)[number]): void => {
    const named = results.flatMap((result, die) => (result ? { ...labelOf(dies[die]), ...result } : []));
    setJob({ name: `${stem}-${suffix}`, type, question: (repairer) => repairer.write(format, named) });
  };
  const saveFails = (): void => {
    setJob({
      name: `${stem}-fails.csv`,
      type: "text/csv",
      question: (repairer) => repairer.writeFails(dies),
      saves: lot,
    });
  };
  return (
    <>
      <Waiting answer={answer}>Exporting…</Waiting>
      <Menu trigger={<Button icon={Download}>Export</Button>}>
        {EXPORTS.map((each) => (
          <MenuItem
            key={each.format}
            disabled={results.includes(undefined) || (each.needsPositions && !dies.some(hasPosition))}
            onSelect={() => start(each)}
          >
            {each.title}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem disabled={dies.some(({ misfits }) => misfits > 0)} onSelect={saveFails}>
          Fail data as CSV
        </MenuItem>
      </Menu>
    </>
  );
}

/** The gist of the import's summary, which it opens. */
function SummaryButton({ name, report }: { name: string; report: ImportReport }): ReactElement {
  const { notes, files, leftOut } = report.summary;
  const concerns = [
    [notes.filter(({ doubt }) => doubt).length, "doubt", "doubts"],
    [files.reduce((sum, { bad }) => sum + bad, 0), "bad line", "bad lines"],
    [leftOut, "die left out", "dies left out"],
  ] as const;
  const gist = concerns.flatMap(([count, one, many]) => (count > 0 ? amount(count, one, many) : [])).join(", ");
  return (
    <Button icon={gist ? TriangleAlert : Info} onClick={() => showSummary(name, report)}>
      Import summary
      {gist && <span className="lot-doubts">{gist}</span>}
    </Button>
  );
}

export function LotBar({ children, ...props }: LotProps & { children: ReactNode }): ReactElement {
  const { lot } = props;
  const behind = useLots(({ lone, imported }) => lone && imported?.name);
  const isMaximised = useMaximised(({ dock }) => dock === "main");
  const title = (
    <Button>
      <span className="truncate">{lot.name}</span>
      {lot.unsaved && <span className="muted">edited</span>}
      <ChevronDown />
    </Button>
  );
  return (
    <div className="bar labels-beside repair-top">
      <Menu trigger={title}>
        <MenuItem icon={FileUp} onSelect={() => runCommand(lotCommands.importFails)}>
          Import fail data…
        </MenuItem>
        <MenuItem onSelect={() => runCommand(lotCommands.importMapped)}>Import with a column mapping…</MenuItem>
        <MenuItem icon={SquareDashed} onSelect={() => openDie("blank", new Int32Array())}>
          Start from a blank die
        </MenuItem>
        <MenuItem icon={X} onSelect={closeLot}>
          {behind ? `Close, and return to ${behind}` : "Close"}
        </MenuItem>
      </Menu>
      {children}
      <span className="spacer" />
      {lot.report && <SummaryButton name={lot.name} report={lot.report} />}
      <EarlierMenu {...props} />
      <ExportMenu {...props} />
      {isMaximised && (
        <Button variant="outline" icon={Minimize2} onClick={() => toggleMaximised()}>
          Show the model
        </Button>
      )}
    </div>
  );
}
