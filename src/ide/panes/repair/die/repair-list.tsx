import { Fragment, type ReactElement, useMemo, useState } from "react";
import { amount, figure } from "../../../../base/figures.ts";
import { groupBy } from "../../../../base/group-by.ts";
import type { Device } from "../../../../model/device.ts";
import type { Repair, Swap } from "../../../../repair/result.ts";
import { swapInWords } from "../../../../repair/verify-swaps.ts";
import { boundInWords, leaving } from "../../../../repair/wording.ts";
import { placeOf } from "../../../lots/wording.ts";
import type { Failures } from "../../../shared/failures.ts";
import { isSameCopy, useMarkedRepair } from "../../../shared/marked-repair.ts";
import { cellCount, type PackedResult } from "../work/packed.ts";
import { lostCopies } from "./edits.ts";
import { fullestCounts } from "./limit-usage.ts";

const PAGE = 200;
/** With more spares than this, the untouched ones are only counted. */
const FEW_SPARES = 12;

export interface Place {
  key: string;
  text: string;
  name?: string;
  isMarked?: boolean;
  go(): void;
}

/** Places on the map, each of which zooms to itself. Only those that are listed are asked for. */
export function Places({ count, placeAt }: { count: number; placeAt(index: number): Place }): ReactElement {
  const [most, setMost] = useState(PAGE);
  const places = Array.from({ length: Math.min(count, most) }, (_, index) => placeAt(index));
  return (
    <ul className="repair-places">
      {places.map(({ key, name, text, isMarked, go }) => (
        <li key={key}>
          <button
            className="list-row"
            type="button"
            title="Show on the map"
            aria-current={isMarked || undefined}
            onClick={go}
          >
            {name && <b>{name} </b>}
            <span>{text}</span>
          </button>
        </li>
      ))}
      {count > most && (
        <li>
          <button className="list-row" type="button" onClick={() => setMost(most + PAGE)}>
            {count - most > PAGE ? `Show ${PAGE} of ${figure(count - most)} more` : `Show ${count - most} more`}
          </button>
        </li>
      )}
    </ul>
  );
}

export function RepairList({
  repairs,
  onGo,
}: {
  repairs: readonly Repair[];
  onGo(repair: Repair): void;
}): ReactElement {
  const marked = useMarkedRepair();
  const places = repairs.map((repair) => {
    const name = `${repair.spare}[${repair.index}]`;
    const text = placeOf(repair.memory, repair.row, repair.col) + (repair.shape ? ` as ${repair.shape}` : "");
    return { key: name, name, text, isMarked: isSameCopy(repair, marked), go: () => onGo(repair) };
  });
  return <Places count={places.length} placeAt={(index) => places[index]} />;
}

export function SwapList({ swaps, onGo }: { swaps: readonly Swap[]; onGo(swap: Swap): void }): ReactElement {
  const places = swaps.map((swap) => {
    const text = swapInWords(swap);
    return { key: text, text, go: () => onGo(swap) };
  });
  return <Places count={places.length} placeAt={(index) => places[index]} />;
}

export function Verdict({ result }: { result: PackedResult }): ReactElement {
  const { status, cost, optimal, ecc, weak, swaps } = result;
  const after = swaps ? ` after ${amount(swaps.length, "swap")}` : "";
  // Where cells are left, cost may not be what was made least first.
  const measure = ecc || weak ? "best" : "least";
  const detail = {
    good: "No memory cell fails.",
    repaired: `Cost ${figure(cost)}${after}, ${optimal ? `the ${measure} possible` : `not proved ${measure}`}${leaving(cellCount(ecc), cellCount(weak))}.`,
    unrepairable: "No repair exists.",
    unsolved: "A repair may still exist.",
  }[status];
  const bound = boundInWords(result);
  return (
    <p>
      <b data-status={status}>{status}</b>{" "}
      <span className="muted">{bound ? `${detail} The search stopped early: ${bound}.` : detail}</span>
    </p>
  );
}

interface UsageProps {
  name: string;
  taken: number;
  count: number;
  lost?: number;
  /** How many of those taken were so at earlier insertions. */
  earlier?: number;
}

/** Copies that are placed by hand may pass a limit. */
function Usage({ name, taken, count, lost = 0, earlier = 0 }: UsageProps): ReactElement {
  const share = (copies: number): string => `${(100 * copies) / Math.max(count, taken, 1)}%`;
  return (
    <div className="spare-usage">
      <span>{name}</span>
      <span className="repair-meter">
        <span className="earlier-copies" style={{ width: share(earlier) }} />
        <span data-status={taken > count ? "unrepairable" : undefined} style={{ width: share(taken - earlier) }} />
        <span data-status="unrepairable" style={{ width: share(lost) }} />
      </span>
      <span>
        {figure(taken)} of {figure(count)}
        {earlier > 0 && `, ${figure(earlier)} earlier`}
        {lost > 0 && `, ${lost} faulty`}
      </span>
    </div>
  );
}

interface SpareUsageProps {
  device: Device;
  failures: Failures;
  repairs: readonly Repair[];
}

export function SpareUsage({ device, failures, repairs }: SpareUsageProps): ReactElement {
  const [used, before] = [repairs, failures.prior ?? []].map((copies) => groupBy(copies, ({ spare }) => spare));
  const faulty = useMemo(() => lostCopies(device, failures), [device, failures]);
  const all = device.spares.map(({ name, count, placed }, spare) => {
    const earlier = before.get(name)?.length ?? 0;
    return {
      name,
      count,
      earlier,
      taken: placed ? 1 : earlier + (used.get(name)?.length ?? 0),
      lost: faulty[spare].size,
    };
  });
  const listed = all.filter(({ taken, lost }) => all.length <= FEW_SPARES || taken + lost > 0);
  return (
    <section aria-label="Spare usage">
      <h3>Spare usage</h3>
      {listed.map((usage) => (
        <Usage key={usage.name} {...usage} />
      ))}
      {listed.length < all.length && <p className="muted">{amount(all.length - listed.length, "spare")} untouched.</p>}
    </section>
  );
}

export function LimitUsage({ device, repairs }: Omit<SpareUsageProps, "failures">): ReactElement {
  const all = fullestCounts(device, repairs);
  const listed = all.filter(({ taken }) => all.length <= FEW_SPARES || taken > 0);
  return (
    <section aria-label="Limit usage">
      <h3>Limits</h3>
      {listed.map(({ name, max, taken, where }) => (
        <Fragment key={name}>
          <Usage name={name} taken={taken} count={max} />
          {where && <p className="muted">Fullest {where}.</p>}
        </Fragment>
      ))}
      {listed.length < all.length && <p className="muted">{amount(all.length - listed.length, "limit")} untouched.</p>}
    </section>
  );
}
