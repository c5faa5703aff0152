import type { ComponentProps, ReactElement } from "react";
import type { Parameter } from "../../base/parameter.ts";
import { type OptionSpec, type OptionValues, resolveOptions } from "../../repair/settings.ts";
import { SelectField, TextField } from "../ui/field.tsx";
import { labelOf } from "../ui/label-of.ts";
import { failureOf } from "../ui/message-of.ts";
import { ECC_POLICIES, useHasEcc } from "./ecc-policy.ts";
import "./options-form.css";

/** A value for every option: the chosen one where it still fits, and otherwise the default. */
export function fittingValues(specs: readonly OptionSpec[], chosen: OptionValues = {}): OptionValues {
  const fitting = (spec: OptionSpec): OptionValues => {
    try {
      return resolveOptions([spec], { [spec.name]: chosen[spec.name] });
    } catch {
      return resolveOptions([spec]);
    }
  };
  return Object.assign({}, ...specs.map(fitting));
}

type ParameterFieldProps = ComponentProps<typeof TextField> & { parameter: Parameter; textOf?(choice: string): string };

const yesOrNo = (flag: string): string => (flag === "true" ? "Yes" : "No");

export function ParameterField({ parameter, textOf, ...field }: ParameterFieldProps): ReactElement {
  return (
    <div className="option" title={parameter.summary}>
      {"min" in parameter ? (
        <TextField {...field} />
      ) : parameter.kind === "choice" ? (
        <SelectField {...field} options={parameter.choices} textOf={textOf} />
      ) : (
        <SelectField {...field} options={["true", "false"]} textOf={yesOrNo} />
      )}
    </div>
  );
}

interface OptionsFormProps {
  specs: readonly OptionSpec[];
  values: OptionValues;
  onChange(values: OptionValues): void;
}

/** A field for each option of an algorithm or a package. The parent lays them out. */
export function OptionsForm({ specs, values, onChange }: OptionsFormProps): ReactElement[] {
  return specs.map((spec) => {
    const onCommit = (text: string): string | undefined =>
      failureOf(() => onChange({ ...values, ...resolveOptions([spec], { [spec.name]: text }) }));
    const value = String(values[spec.name] ?? spec.default);
    return (
      <ParameterField key={spec.name} parameter={spec} label={labelOf(spec.name)} value={value} onCommit={onCommit} />
    );
  });
}

/** An algorithm's options. That on ECC is in plain words, and is left out while the model has none. */
export function AlgorithmOptionsForm({ specs, values, onChange }: OptionsFormProps): ReactElement {
  const hasEcc = useHasEcc();
  const ecc = specs.find(({ name }) => name === "ecc");
  const policy = String(values.ecc ?? ecc?.default);
  return (
    <>
      {hasEcc && ecc?.kind === "choice" && (
        <div className="option ecc-policy" title={`On the command line: --set ecc=${policy}`}>
          <SelectField
            label="ECC"
            value={policy}
            options={ecc.choices}
            textOf={(choice) => ECC_POLICIES[choice]?.label ?? choice}
            hint={ECC_POLICIES[policy]?.effect}
            onCommit={(chosen) => void onChange({ ...values, ecc: chosen })}
          />
        </div>
      )}
      <OptionsForm specs={specs.filter((spec) => spec !== ecc)} values={values} onChange={onChange} />
    </>
  );
}
