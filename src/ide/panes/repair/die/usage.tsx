import { Fragment, type ReactElement } from "react";
import { amount, figure } from "../../../../base/figures.ts";
import { sumOf } from "../../../../base/sum.ts";
import type { Device } from "../../../../model/device.ts";
import type { Repair } from "../../../../repair/result.ts";
import { Fold } from "./fold.tsx";
import { fullestCounts } from "./limit-usage.ts";
import { byKind, type Stock } from "./stocks.ts";

/** With more spares than this, like ones are folded together and untouched ones are only counted. */
const FEW_SPARES = 12;

/** Copies that are placed by hand may pass a limit. */
function Usage({
  name,
  taken,
  count,
  lost = 0,
  earlier = 0,
}: Omit<Stock, "lost" | "earlier"> & Partial<Stock>): ReactElement {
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

const isTouched = ({ taken, lost }: Stock): boolean => taken + lost > 0;

function Rows({ stocks }: { stocks: readonly Stock[] }): ReactElement[] {
  return stocks.map((stock) => <Usage key={stock.name} {...stock} />);
}

/** The tightest spare of a kind stays in sight, and the others are folded away. */
function Kind({ name, stocks }: { name: string; stocks: readonly Stock[] }): ReactElement {
  const total = `${figure(sumOf(stocks, ({ taken }) => taken))} of ${figure(sumOf(stocks, ({ count }) => count))}`;
  return (
    <div className="spare-kind">
      <Fold name={<b>{name}</b>} note={total}>
        {() => (
          <div className="spare-usages">
            <Rows stocks={stocks} />
          </div>
        )}
      </Fold>
      <div className="spare-usages">
        <Usage {...stocks[0]} />
      </div>
    </div>
  );
}

export function SpareUsage({ stocks }: { stocks: readonly Stock[] }): ReactElement {
  const isFew = stocks.length <= FEW_SPARES;
  const listed = [...byKind(stocks)].filter(([, own]) => isFew || own.some(isTouched));
  const untouched = stocks.length - sumOf(listed, ([, own]) => own.length);
  return (
    <section aria-label="Spare usage">
      <h3>Spare usage</h3>
      {listed.map(([name, own]) =>
        isFew || own.length === 1 ? <Rows key={name} stocks={own} /> : <Kind key={name} name={name} stocks={own} />,
      )}
      {untouched > 0 && <p className="muted">{amount(untouched, "spare")} untouched.</p>}
    </section>
  );
}

export function LimitUsage({ device, repairs }: { device: Device; repairs: readonly Repair[] }): ReactElement {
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
