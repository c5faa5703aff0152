import type { ReactElement, ReactNode } from "react";
import { figure } from "../../../../base/figures.ts";
import type { Repair } from "../../../../repair/result.ts";
import type { Answer } from "../../../workers/use-answer.ts";
import { Waiting } from "../../../workers/waiting.tsx";
import { cellCount, type PackedResult } from "../work/packed.ts";
import { RepairList, Verdict } from "./repair-list.tsx";

interface Side {
  name: string;
  answer: Answer<PackedResult>;
}

/** Which copy goes where makes no difference to a repair. */
function siteOf({ spare, memory, row, col, shape }: Repair): string {
  return JSON.stringify([spare, memory, row, col, shape]);
}

function summaryOf(ours: Side, theirs: Side): string | undefined {
  const [a, b] = [ours.answer.value?.cost, theirs.answer.value?.cost];
  if (a === undefined || b === undefined) return undefined;
  if (a === null && b === null) return "Neither repairs this die.";
  if (a === null || b === null) return `Only ${(a === null ? theirs : ours).name} repairs this die.`;
  const fewer = (kind: "ecc" | "weak", what: string): string | [] => {
    const more = cellCount(ours.answer.value?.[kind]) - cellCount(theirs.answer.value?.[kind]);
    return more === 0 ? [] : `${(more < 0 ? ours : theirs).name} leaves ${figure(Math.abs(more))} fewer ${what}.`;
  };
  const cost =
    a === b ? "They cost the same." : `${(a < b ? ours : theirs).name} costs ${figure(Math.abs(a - b))} less.`;
  return [fewer("ecc", "to ECC"), fewer("weak", "of the weak cells"), cost].flat().join(" ");
}

interface ComparisonProps {
  ours: Side;
  theirs: Side;
  onGo(repair: Repair): void;
  /** The fields that choose the other algorithm. */
  children: ReactNode;
}

export function Comparison({ ours, theirs, onGo, children }: ComparisonProps): ReactElement {
  const describe = (key: string, { name, answer }: Side, other: Side): ReactElement => {
    const shared = new Set(other.answer.value?.repairs.map(siteOf));
    const own = answer.value?.repairs.filter((repair) => !shared.has(siteOf(repair))) ?? [];
    const alike = (answer.value?.repairs.length ?? 0) - own.length;
    return (
      <section aria-label={name}>
        <h3 data-key={key}>{name}</h3>
        <Waiting answer={answer}>Repairing…</Waiting>
        {answer.value && <Verdict result={answer.value} other={other.answer.value} />}
        {alike > 0 && <p className="muted">{`${figure(alike)} placed alike${own.length > 0 ? ", and:" : "."}`}</p>}
        <RepairList repairs={own} onGo={onGo} />
      </section>
    );
  };
  return (
    <div className="report die-report">
      <section>{children}</section>
      <h2>{summaryOf(ours, theirs)}</h2>
      {describe("ours", ours, theirs)}
      {describe("rival", theirs, ours)}
    </div>
  );
}
