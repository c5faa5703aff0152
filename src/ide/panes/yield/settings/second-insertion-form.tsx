import { type ReactElement, useState } from "react";
import type { Device } from "../../../../model/device.ts";
import type { HoldSweep } from "../../../../yield/questions/hold-sweep.ts";
import { mostCopies } from "../../../../yield/second-insertion.ts";
import type { SecondInsertion } from "../../../../yield/study.ts";
import { freeGroups } from "../../../shared/study/defaults.ts";
import { type FormProps, Group, NumberField } from "../../../shared/study/fields.tsx";
import { formatSeries, parseSeries, stepped } from "../../../shared/study/series.ts";
import { revise } from "../../../shared/study/store.ts";
import { SelectField, TextField } from "../../../ui/field.tsx";
import { leafFirst } from "../../../ui/leaf-first.ts";

export const FIRST_SETTINGS: SecondInsertion = { faults: "poisson:mean=0.5" };

const [ONCE, TWICE] = ["At sort only", "At sort, and again later"];

/** A first sweep goes no further, however many copies there are. */
const MOST_HELD = 4;

export function holdSweepOf(device: Device, spare?: string): HoldSweep {
  const group = freeGroups(device).find(({ name }) => spare === undefined || name === spare);
  if (!group) throw new Error("The model has no spare that can be held back.");
  const counts = stepped(0, Math.min(MOST_HELD, mostCopies(device, group)), 1);
  return { kind: "hold-sweep", spare: group.name, counts };
}

export function HoldSweepFields({ device, study, question }: FormProps & { question: HoldSweep }): ReactElement {
  return (
    <>
      <SelectField
        label="Spare"
        value={question.spare}
        options={freeGroups(device).map(({ name }) => name)}
        textOf={leafFirst}
        onCommit={(spare) => revise(study, () => ({ question: holdSweepOf(device, spare) }))}
      />
      <TextField
        label="Copies held"
        value={formatSeries(question.counts)}
        onCommit={(text) => revise(study, () => ({ question: { ...question, counts: parseSeries(text) } }))}
      />
    </>
  );
}

function SecondFields({ device, study, second }: FormProps & { second: SecondInsertion }): ReactElement {
  const { question } = study;
  const held = new Map(Object.entries(second.hold ?? {}));
  const unheld = freeGroups(device).filter(({ names }) => !names.some((name) => held.has(name)));
  // One that the model has lost stays, so that it can be set to 0.
  const spares = [...held.keys(), ...unheld.map(({ name }) => name)]
    .filter((name) => question.kind !== "hold-sweep" || name !== question.spare)
    .sort();
  return (
    <>
      <TextField
        wide
        label="New faults"
        hint="A fault spec, such as poisson:mean=0.5,row=0.2"
        value={second.faults}
        onCommit={(faults) => revise(study, () => ({ secondInsertion: { ...second, faults } }))}
      />
      {spares.map((name) => (
        <NumberField
          key={name}
          study={study}
          label={`${name} held back`}
          value={held.get(name) ?? 0}
          edit={(copies) => ({ secondInsertion: { ...second, hold: { ...second.hold, [name]: copies } } })}
        />
      ))}
      {study.lot && <NumberField study={study} label="Seed" value={study.seed} edit={(seed) => ({ seed })} />}
    </>
  );
}

export function SecondInsertionForm({ device, study }: FormProps): ReactElement {
  const { secondInsertion, question } = study;
  // The group opens with a second insertion, and must not shut on the field that turns it off.
  const [wasOn, setWasOn] = useState(false);
  if (secondInsertion && !wasOn) setWasOn(true);
  const choose = (choice: string): string | undefined =>
    revise(study, () => {
      if (choice === TWICE) return { secondInsertion: secondInsertion ?? FIRST_SETTINGS };
      return { secondInsertion: undefined, question: question.kind === "hold-sweep" ? { kind: "compare" } : question };
    });
  return (
    <Group title="Second insertion" open={wasOn}>
      <div className="yield-wide yield-words">
        <SelectField
          label="Dies are tested"
          value={secondInsertion ? TWICE : ONCE}
          options={[ONCE, TWICE]}
          onCommit={choose}
        />
      </div>
      {secondInsertion && <SecondFields device={device} study={study} second={secondInsertion} />}
    </Group>
  );
}
