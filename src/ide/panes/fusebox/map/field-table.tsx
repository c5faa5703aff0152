import type { ReactElement } from "react";
import { amount, figure } from "../../../../base/figures.ts";
import { groupBy } from "../../../../base/group-by.ts";
import { copiesUnder, type Device, type FuseBank } from "../../../../model/device.ts";
import { groupName } from "../../../../model/flat-name.ts";
import { select } from "../../../document/selection.ts";
import { useSource } from "../../../document/shown.ts";
import { Button } from "../../../ui/button.tsx";
import { useMaximised } from "../../../ui/docks/docks.ts";
import { Table } from "../../../ui/table.tsx";

/** Each field's part of a word, as its first character and the one after its last. */
export function spansOf({ fields }: FuseBank): [from: number, to: number][] {
  let end = 0;
  return fields.map(({ high, low }) => {
    const from = end;
    end += high - low + 1;
    return [from, end];
  });
}

/** A `Fuses` inside a module is a bank for each instance. Those that are alike share a table. */
export function alikeBanks(device: Device): FuseBank[][] {
  const keyOf = (bank: FuseBank): string =>
    JSON.stringify([groupName(bank.name), bank.unused, spansOf(bank), bank.slots ?? copiesUnder(device, bank)]);
  return [...groupBy(device.fuses ?? [], keyOf).values()];
}

/** Properties and the text are out of sight while the pane takes the whole window. */
function edit(name: string): void {
  useMaximised.setState({ dock: undefined });
  select([name]);
}

export function FieldTable({ device, banks }: { device: Device; banks: readonly FuseBank[] }): ReactElement {
  const [bank] = banks;
  const { fields, unused, at, slots } = bank;
  const name = banks.length > 1 ? groupName(bank.name) : bank.name;
  const [count, width] = [slots ?? copiesUnder(device, bank), unused.length];
  const isInSight = useSource().elements.get(name)?.kind === "Fuses";
  return (
    <section aria-label={`Fields of ${name}`}>
      <div className="bar">
        <h2 className="spacer truncate">{name}</h2>
        {isInSight && (
          <Button aria-label={`Edit ${name}`} onClick={() => edit(name)}>
            Edit
          </Button>
        )}
      </div>
      <p className="muted">
        {amount(count, slots === undefined ? "word" : "slot")} of {amount(width, "bit")}
        {banks.length > 1 ? ` in each of ${figure(banks.length)}, the first` : ","} at {figure(at)}
      </p>
      <Table className="ruled" headings={["Bits", "Field", "Unused"]}>
        {spansOf(bank).map(([from, to], field) => (
          <tr key={from}>
            <td>{to - from > 1 ? `${width - 1 - from}:${width - to}` : width - to}</td>
            <td>{fields[field].text}</td>
            <td>{unused.slice(from, to)}</td>
          </tr>
        ))}
      </Table>
    </section>
  );
}
