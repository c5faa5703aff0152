import { type ReactElement, useState } from "react";
import { amount, figure } from "../../../../base/figures.ts";
import { groupBy } from "../../../../base/group-by.ts";
import type { Repair, Swap } from "../../../../repair/result.ts";
import { swapInWords } from "../../../../repair/verify-swaps.ts";
import { boundInWords, leaving } from "../../../../repair/wording.ts";
import { placeOf } from "../../../lots/wording.ts";
import { isSameCopy, useMarkedRepair } from "../../../shared/marked-repair.ts";
import { cellCount, type PackedResult } from "../work/packed.ts";
import { Fold } from "./fold.tsx";

const PAGE = 200;
/** More repairs than this are folded by bank. */
const FEW_REPAIRS = 12;
const BY_NAME = new Intl.Collator("en", { numeric: true });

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
  const list = (own: readonly Repair[], bank?: string): ReactElement => {
    // Under a bank's heading, its name and its instance's would only be repeated.
    const instance = bank?.slice(0, bank.lastIndexOf(".") + 1) ?? "";
    const placeAt = (index: number): Place => {
      const repair = own[index];
      const key = `${repair.spare}[${repair.index}]`;
      const name = key.startsWith(instance) ? key.slice(instance.length) : key;
      const place = placeOf(bank ? "" : repair.memory, repair.row, repair.col).trimStart();
      const text = repair.shape ? `${place} as ${repair.shape}` : place;
      return { key, name, text, isMarked: isSameCopy(repair, marked), go: () => onGo(repair) };
    };
    return <Places count={own.length} placeAt={placeAt} />;
  };
  const banks = [...groupBy(repairs, ({ memory }) => memory)].sort(([a], [b]) => BY_NAME.compare(a, b));
  if (banks.length === 1 || repairs.length <= FEW_REPAIRS) return list(banks.flatMap(([, own]) => own));
  return (
    <div>
      {banks.map(([bank, own]) => (
        <Fold key={bank} name={<span>{bank}</span>} note={figure(own.length)}>
          {() => list(own, bank)}
        </Fold>
      ))}
    </div>
  );
}

export function SwapList({ swaps, onGo }: { swaps: readonly Swap[]; onGo(swap: Swap): void }): ReactElement {
  const places = swaps.map((swap) => {
    const text = swapInWords(swap);
    return { key: text, text, go: () => onGo(swap) };
  });
  return <Places count={places.length} placeAt={(index) => places[index]} />;
}

/** What `other`, another algorithm's result on the same die, has settled is not left open. */
export function Verdict({ result, other }: { result: PackedResult; other?: PackedResult }): ReactElement {
  const { status, cost, optimal, ecc, weak, swaps } = result;
  const after = swaps ? ` after ${amount(swaps.length, "swap")}` : "";
  // Where cells are left, cost may not be what was made least first.
  const measure = ecc || weak ? "best" : "least";
  const detail = {
    good: "No memory cell fails.",
    repaired: `Cost ${figure(cost)}${after}, ${optimal ? `the ${measure} possible` : `not proved ${measure}`}${leaving(cellCount(ecc), cellCount(weak))}.`,
    unrepairable: "No repair exists.",
    unsolved:
      other && other.status !== "unsolved"
        ? "This algorithm found neither a repair nor a proof that there is none."
        : "A repair may still exist.",
  }[status];
  const bound = boundInWords(result);
  return (
    <p>
      <b data-status={status}>{status}</b>{" "}
      <span className="muted">{bound ? `${detail} The search stopped early: ${bound}.` : detail}</span>
    </p>
  );
}
