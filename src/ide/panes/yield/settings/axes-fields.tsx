import type { ReactElement } from "react";
import { sumOf } from "../../../../base/sum.ts";
import { within } from "../../../../language/edits/source.ts";
import type { Device } from "../../../../model/device.ts";
import { limitGroupsOf, lowestMax } from "../../../../yield/limit-groups.ts";
import { type Axis, axisOf, type Swept, sweptBy } from "../../../../yield/questions/axis.ts";
import type { SpareSweep } from "../../../../yield/questions/spare-sweep.ts";
import { currentSource } from "../../../document/source.ts";
import { freeGroups } from "../../../shared/study/defaults.ts";
import type { FormProps } from "../../../shared/study/fields.tsx";
import { formatSeries, parseSeries, stepped } from "../../../shared/study/series.ts";
import { revise } from "../../../shared/study/store.ts";
import { SelectField, TextField } from "../../../ui/field.tsx";
import { leafFirst } from "../../../ui/leaf-first.ts";
import { originOf, siteOf } from "../results/written.ts";
import type { Built } from "../work/build.worker.ts";

const NONE = "(none)";

export interface QuestionProps extends FormProps {
  parameters: Built["parameters"];
}

/** Something to sweep, with the values to start from. `names` are all that move with it. */
type Choice = Swept & { names: readonly string[] };

/** Up to seven values, with the model's own among them. */
function around(now: number, lowest: number): number[] {
  const step = Math.max(1, Math.floor(Math.abs(now) / 4));
  return stepped(now - 3 * step, now + 3 * step, step).filter((each) => each >= lowest);
}

/** Sizes and numbers of sections mostly go by powers of two. */
function doublings(now: number): number[] {
  return now > 0 ? [now / 4, now / 2, now, 2 * now, 4 * now].filter(Number.isInteger) : around(now, now);
}

/** `isAlone` where no other axis could add copies, so that a limit above those that it counts would say nothing. */
function choicesOf(device: Device, parameters: Built["parameters"], isAlone: boolean): Choice[] {
  const limits = limitGroupsOf(device).map(({ name, limits }): Swept => {
    const lowest = limits.reduce((most, limit) => Math.max(most, lowestMax(device, limit)), Math.min(1, limits[0].max));
    const copies = limits.reduce(
      (most, { of }) =>
        Math.max(
          most,
          sumOf(of, (spare) => device.spares[spare].count),
        ),
      0,
    );
    const values = around(isAlone ? Math.min(limits[0].max, copies) : limits[0].max, lowest);
    return { kind: "limit", name, values: values.filter((each) => !isAlone || each <= copies) };
  });
  const top = within(currentSource(), undefined);
  const origins = limits.map((limit) => {
    const site = siteOf(top, limit);
    const origin = site && originOf(top, site);
    return origin?.instances.length === 0 ? origin.declaration.name?.text : undefined;
  });
  const others = parameters.map(
    ({ name, value }): Swept => ({
      kind: "parameter",
      name,
      values: limits[origins.indexOf(name)]?.values ?? doublings(value),
    }),
  );
  return [
    ...freeGroups(device).map(
      ({ name, names, count }): Choice => ({ kind: "spare", name, names, values: around(count, 1) }),
    ),
    ...[...limits, ...others].map((swept) => ({ ...swept, names: [swept.name] })),
  ];
}

/** A model's first limit, as that caps its spares, or else its first two spares. */
export function firstAxes({ device, parameters }: QuestionProps): Axis[] {
  const choices = choicesOf(device, parameters, true);
  const [limits, spares] = ["limit", "spare"].map((wanted) => choices.filter(({ kind }) => kind === wanted));
  if (limits.length > 0) return [axisOf(limits[0])];
  return (spares.length > 0 ? spares.slice(0, 2) : choices.slice(0, 1)).map(axisOf);
}

function optionOf({ kind, name }: Swept): string {
  return kind === "spare" ? name : `${name} (${kind})`;
}

export function AxesFields(props: QuestionProps & { question: SpareSweep }): ReactElement[] {
  const { device, study, parameters, question } = props;
  const axes = question.axes.map(sweptBy);
  return ["First", "Second"].flatMap((ordinal, at) => {
    const [axis, other] = [axes.at(at), axes.at(1 - at)];
    const choices = choicesOf(device, parameters, !other);
    const put = (next: () => Swept[]): string | undefined =>
      revise(study, () => ({ question: { ...question, axes: axes.toSpliced(at, 1, ...next()).map(axisOf) } }));
    const options = choices.filter(({ names }) => !other || !names.includes(other.name)).map(optionOf);
    const choice = (
      <div key={ordinal} className="yield-wide">
        <SelectField
          label={`${ordinal} axis`}
          value={axis ? optionOf(axis) : NONE}
          options={at === 0 ? options : [NONE, ...options]}
          textOf={leafFirst}
          onCommit={(chosen) => put(() => choices.filter((each) => optionOf(each) === chosen))}
        />
      </div>
    );
    if (!axis) return choice;
    return [
      choice,
      <TextField
        wide
        key={`${ordinal} values`}
        label={`${ordinal} values`}
        value={formatSeries(axis.values)}
        onCommit={(text) => put(() => [{ ...axis, values: parseSeries(text) }])}
      />,
    ];
  });
}
