import type { ReactElement } from "react";
import type { Parameter } from "../../../base/parameter.ts";
import { calibrate, cleanYield } from "../../../faults/models/calibrate.ts";
import { LONE_PARAMETERS } from "../../../faults/models/lone-cells.ts";
import { MIX_PARAMETERS } from "../../../faults/models/mix.ts";
import type { FaultSpec } from "../../../faults/models/model.ts";
import { FAULT_MODELS, faultModelNamed } from "../../../faults/models/models.ts";
import { formatFaults, parseFaults, withValues } from "../../../faults/models/spec.ts";
import type { Study } from "../../../yield/study.ts";
import { SelectField, TextField } from "../../ui/field.tsx";
import { ParameterField } from "../options-form.tsx";
import { applies, sweepAround, sweepable, switchModel } from "./defaults.ts";
import { faultChoice, faultLabel } from "./fault-words.ts";
import { type FormProps, Group, NumberField } from "./fields.tsx";
import { FitButton } from "./fit-button.tsx";
import { presetsFor } from "./presets.ts";
import { SampleDie } from "./sample-die.tsx";
import { revise } from "./store.ts";

/** In per cent: one die in a million. */
const LEAST_YIELD = 0.0001;

/** A sweep of a parameter that the new spec lacks, or has moved, starts again round the new value. */
function withFaults({ faults, question }: Study, next: FaultSpec): Partial<Study> {
  const changes = { faults: formatFaults(next) };
  if (question.kind !== "fault-sweep") return changes;
  const { parameter } = question;
  if (next.values[parameter] === parseFaults(faults).values[parameter]) return changes;
  const isKept = sweepable(next).includes(parameter);
  return { ...changes, question: sweepAround(next, isKept ? parameter : undefined) };
}

/** `swept` names the parameter to mark as one whose value a sweep overrides. */
export function FaultsForm({ device, study, swept }: FormProps & { swept?: string }): ReactElement {
  const faults = parseFaults(study.faults);
  const { summary, parameters, severity } = faultModelNamed(faults.model);
  const set = (name: string, text: string): string | undefined =>
    revise(study, () => ({ faults: formatFaults(withValues(faults, { [name]: text })) }));
  const adopt = (next: () => FaultSpec): string | undefined => revise(study, () => withFaults(study, next()));
  const fieldOf = (parameter: Parameter): ReactElement => (
    <ParameterField
      key={`${faults.model} ${parameter.name}`}
      parameter={{ ...parameter, summary: `${parameter.summary} In a spec: ${parameter.name}` }}
      label={faultLabel(parameter.name)}
      textOf={faultChoice}
      value={String(faults.values[parameter.name])}
      hint={parameter.name === swept ? "Swept" : undefined}
      onCommit={(text) => set(parameter.name, text)}
    />
  );
  const shown = parameters.filter(({ name }) => name === swept || applies(device, faults, name));
  const [mix, lone] = [MIX_PARAMETERS, LONE_PARAMETERS].map((all) => shown.filter((each) => all.includes(each)));
  const presets = presetsFor(device, faults);
  const preset = [...presets].find(([, spec]) => formatFaults(spec) === formatFaults(faults));
  return (
    <Group title="Faults" open>
      <div className="yield-wide yield-words">
        <SelectField
          label="Preset"
          value={preset?.[0] ?? "Your own"}
          options={[...presets.keys()]}
          onCommit={(name) => adopt(() => presets.get(name) ?? faults)}
        />
      </div>
      <SampleDie device={device} study={study} />
      <div className="yield-wide yield-words">
        <SelectField
          label="Fault model"
          value={faults.model}
          hint={summary}
          options={FAULT_MODELS.map(({ name }) => name)}
          textOf={faultChoice}
          onCommit={(name) => adopt(() => switchModel(device, faults, name))}
        />
      </div>
      <div className="yield-wide yield-fields yield-words">
        {shown.filter((each) => !mix.includes(each) && !lone.includes(each)).map(fieldOf)}
      </div>
      {mix.length > 0 && (
        <div className="yield-wide yield-fields yield-thirds">
          <p className="yield-wide note">Shares of the defects, from 0 to 1. The rest are single cells.</p>
          {mix.map(fieldOf)}
        </div>
      )}
      <div className="yield-wide yield-fields">{lone.map(fieldOf)}</div>
      {severity.length > 0 && (
        <div title="Type the yield that you want, and the model's rates are calibrated to it.">
          <NumberField
            study={study}
            label="Yield before repair"
            percent
            digits={4}
            least={LEAST_YIELD}
            value={cleanYield(device, faults)}
            edit={(wanted) => withFaults(study, calibrate(device, faults, wanted))}
          />
        </div>
      )}
      <FitButton device={device} study={study} model={faults.model} onFit={(fitted) => adopt(() => fitted)} />
      <TextField wide label="As a spec" value={study.faults} onCommit={(text) => adopt(() => parseFaults(text))} />
    </Group>
  );
}
