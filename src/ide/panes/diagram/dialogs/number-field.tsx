import type { ReactElement } from "react";
import { integerOf } from "../../../../language/syntax.ts";
import { TextField } from "../../../ui/field.tsx";

interface NumberFieldProps {
  label: string;
  value: number;
  min?: number;
  onChange(value: number): void;
}

const LARGEST = 2 ** 30;

export function NumberField({ label, value, min = -LARGEST, onChange }: NumberFieldProps): ReactElement {
  const commit = (text: string): string | undefined => {
    const number = integerOf(text);
    if (number === undefined) return "Give a whole number.";
    if (number < min || number > LARGEST) return `Give a number from ${min} to ${LARGEST}.`;
    onChange(number);
    return undefined;
  };
  return <TextField label={label} value={`${value}`} onCommit={commit} />;
}
