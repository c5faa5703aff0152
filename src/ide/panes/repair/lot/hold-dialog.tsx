import { type ReactElement, useState } from "react";
import { figure } from "../../../../base/figures.ts";
import { integerOf } from "../../../../language/syntax.ts";
import type { Device } from "../../../../model/device.ts";
import { holdableGroups } from "../../../lots/hold.ts";
import { type Lot, replaceLot, shownLot } from "../../../lots/store.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { closeDialog } from "../../../ui/open-dialog.ts";

export function HoldDialog({ device, lot }: { device: Device; lot: Lot }): ReactElement {
  const [rows, setRows] = useState(() =>
    Array.from(holdableGroups(device), ([name, count]) => ({
      name,
      count,
      text: `${new Map(lot.hold).get(name) ?? 0}`,
    })),
  );
  const copiesIn = (text: string): number => (text.trim() === "" ? 0 : (integerOf(text.trim()) ?? -1));
  const wrong = rows.filter(({ text, count }) => copiesIn(text) < 0 || copiesIn(text) > count);
  const hold = (): void => {
    const wishes = rows.map(({ name, text }) => [name, copiesIn(text)] as const).filter(([, copies]) => copies > 0);
    replaceLot({ ...(shownLot() ?? lot), hold: wishes.length > 0 ? wishes : undefined }, "holding spares back");
    closeDialog();
  };
  return (
    <Dialog
      title="Hold spares back"
      description="How many healthy copies of each spare should every die of this lot leave unused, for a later insertion?"
      actions={
        <Button variant="primary" type="submit" form="held-copies" disabled={wrong.length > 0}>
          Hold back
        </Button>
      }
    >
      <form
        id="held-copies"
        className="held-copies"
        onSubmit={(event) => {
          event.preventDefault();
          hold();
        }}
      >
        {rows.map((row, at) => (
          <label key={row.name}>
            <span className="truncate">{row.name}</span>
            <input
              className="control"
              inputMode="numeric"
              aria-label={row.name}
              aria-invalid={wrong.includes(row)}
              value={row.text}
              onChange={({ target }) => setRows(rows.with(at, { ...row, text: target.value }))}
            />
            <span className="muted">
              of {figure(row.count)}
              {row.name.includes("*") && " in each"}
            </span>
          </label>
        ))}
      </form>
      {wrong.length > 0 && (
        <p role="alert" className="error-text">
          Give {wrong[0].name} a whole number from 0 to {figure(wrong[0].count)}.
        </p>
      )}
    </Dialog>
  );
}
