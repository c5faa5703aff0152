import type { ReactElement } from "react";
import { amount, figure } from "../../../../base/figures.ts";
import { copiesUnder, type Device, type FuseBank } from "../../../../model/device.ts";
import { select } from "../../../document/selection.ts";
import { useSource } from "../../../document/shown.ts";
import { Button } from "../../../ui/button.tsx";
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

export function FieldTable({ device, bank }: { device: Device; bank: FuseBank }): ReactElement {
  const { name, fields, unused, at, slots } = bank;
  const [count, width] = [slots ?? copiesUnder(device, bank), unused.length];
  const isInSight = useSource().elements.get(name)?.kind === "Fuses";
  return (
    <section aria-label={`Fields of ${name}`}>
      <div className="bar">
        <h2 className="spacer truncate">{name}</h2>
        {isInSight && (
          <Button aria-label={`Edit ${name}`} onClick={() => select([name])}>
            Edit
          </Button>
        )}
      </div>
      <p className="muted">
        {amount(count, slots === undefined ? "word" : "slot")} of {amount(width, "bit")}, from character {figure(at)}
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
