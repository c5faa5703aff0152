import type { ReactElement, ReactNode } from "react";
import type { Device } from "../../../model/device.ts";
import type { Study } from "../../../yield/study.ts";
import { TextField } from "../../ui/field.tsx";
import { parseNumber } from "./series.ts";
import { revise } from "./store.ts";

export interface FormProps {
  device: Device;
  study: Study;
}

export function Group({ title, open, children }: { title: string; open?: boolean; children: ReactNode }): ReactElement {
  return (
    <details className="yield-group" open={open}>
      <summary>{title}</summary>
      <div className="yield-fields">{children}</div>
    </details>
  );
}

interface NumberFieldProps {
  study: Study;
  label: string;
  value: number;
  /** The value is a fraction, and is shown out of 100. */
  percent?: boolean;
  /** Significant digits to show. */
  digits?: number;
  /** Anything lower is shown only as being below this. */
  least?: number;
  edit(value: number): Partial<Study>;
}

export function NumberField({
  study,
  label,
  value,
  percent,
  digits = 13,
  least,
  edit,
}: NumberFieldProps): ReactElement {
  const read = (text: string): number => {
    if (!percent) return parseNumber(text);
    const share = parseNumber(text.replace(/%$/, ""));
    if (share < 0 || share > 100) throw new RangeError(`Expected a percentage from 0 to 100, not ${share}.`);
    return Number((share / 100).toPrecision(13));
  };
  const shown = Number((percent ? 100 * value : value).toPrecision(digits));
  return (
    <TextField
      label={percent ? `${label} (%)` : label}
      value={least !== undefined && shown < least ? `< ${least}` : String(shown)}
      onCommit={(text) => revise(study, () => edit(read(text)))}
    />
  );
}
