import type { ReactElement } from "react";
import { amount } from "../../../../base/figures.ts";
import { parseFaults } from "../../../../faults/models/spec.ts";
import type { FaultSweep } from "../../../../yield/questions/fault-sweep.ts";
import { QUESTIONS, type Question } from "../../../../yield/questions/questions.ts";
import type { Study } from "../../../../yield/study.ts";
import { checkStudy } from "../../../../yield/study-file.ts";
import { useLots } from "../../../lots/store.ts";
import { applies, sweepAround, sweepable, withRival } from "../../../shared/study/defaults.ts";
import { faultLabel } from "../../../shared/study/fault-words.ts";
import { type FormProps, Group, NumberField } from "../../../shared/study/fields.tsx";
import { formatSeries, parseSeries } from "../../../shared/study/series.ts";
import { readPerModel, revise, writePerModel } from "../../../shared/study/store.ts";
import { SelectField, TextField } from "../../../ui/field.tsx";
import { toast } from "../../../ui/toast.tsx";
import { activeFile } from "../../../workspace/store.ts";
import { AxesFields, firstAxes, type QuestionProps } from "./axes-fields.tsx";
import { setAside } from "./earlier.ts";
import { FIRST_SETTINGS, HoldSweepFields, holdSweepOf } from "./second-insertion-form.tsx";

const [SIMULATED, REAL] = ["A fault model", "The imported lot"];

const PREFERENCE = "parked-sweeps";

/** Holds the active model's fault sweep while its dies come from a lot. Anything else clears what was held. */
function parkSweep(study?: Study): void {
  writePerModel(PREFERENCE, study?.question.kind === "fault-sweep" ? study : undefined);
}

/** The sweep that was held, if it is of this study's faults. */
function parkedSweep({ faults }: Study): Question | undefined {
  const parked = readPerModel(PREFERENCE, checkStudy)[activeFile().id];
  return parked?.faults === faults ? parked.question : undefined;
}

function FaultSweepFields({ device, study, question }: FormProps & { question: FaultSweep }): ReactElement {
  const faults = parseFaults(study.faults);
  return (
    <>
      <div className="yield-words">
        <SelectField
          label="Parameter"
          value={question.parameter}
          options={sweepable(faults).filter((name) => name === question.parameter || applies(device, faults, name))}
          textOf={faultLabel}
          onCommit={(name) => revise(study, () => ({ question: sweepAround(faults, name) }))}
        />
      </div>
      <TextField
        label="Values"
        value={formatSeries(question.values)}
        onCommit={(text) => revise(study, () => ({ question: { ...question, values: parseSeries(text) } }))}
      />
    </>
  );
}

/** A question that has no settings of its own needs no case here. */
function startOf(kind: Question["kind"], props: QuestionProps): Question {
  if (kind === "fault-sweep") return sweepAround(parseFaults(props.study.faults));
  if (kind === "hold-sweep") return holdSweepOf(props.device);
  if (kind !== "spare-sweep") return { kind };
  const axes = firstAxes(props);
  if (axes.length === 0) throw new Error("The model has no spare, limit or parameter that can change.");
  return { kind, axes };
}

function SourceField(props: QuestionProps): ReactElement {
  const { study } = props;
  const imported = useLots((state) => state.imported);
  const onLot = (): Partial<Study> => {
    const lot = { name: imported?.name ?? "to be imported" };
    parkSweep(study);
    if (study.question.kind !== "fault-sweep") return { lot };
    // Real dies have no fault parameter to sweep.
    setAside(study);
    return { lot, question: startOf(firstAxes(props).length > 0 ? "spare-sweep" : "compare", props) };
  };
  const onModel = (): Partial<Study> => {
    const sweep = parkedSweep(study);
    parkSweep();
    if (sweep) setAside(study);
    return { lot: undefined, question: sweep ?? study.question };
  };
  const choose = (source: string): undefined => {
    const refusal = revise(study, () => (source === REAL ? onLot() : onModel()));
    if (refusal) toast(refusal);
  };
  return (
    <SelectField
      label="Dies from"
      value={study.lot ? REAL : SIMULATED}
      options={[SIMULATED, REAL]}
      hint={study.lot && imported && `${amount(imported.dies.length, "die")} of ${imported.name}`}
      onCommit={choose}
    />
  );
}

export function QuestionForm(props: QuestionProps): ReactElement {
  const { device, study } = props;
  const { question } = study;
  const choose = (chosen: string): undefined => {
    const { kind } = QUESTIONS.find(({ title }) => title === chosen) ?? question;
    const algorithms = kind === "compare" ? withRival(device, study) : study.algorithms;
    const secondInsertion = study.secondInsertion ?? (kind === "hold-sweep" ? FIRST_SETTINGS : undefined);
    const refusal = revise(study, () => ({ algorithms, secondInsertion, question: startOf(kind, props) }));
    if (refusal) toast(refusal);
  };
  return (
    <Group title="Study" open>
      <div className="yield-wide yield-words">
        <SourceField {...props} />
      </div>
      <div className="yield-wide yield-words">
        <SelectField
          label="Question"
          value={QUESTIONS.find(({ kind }) => kind === question.kind)?.title ?? question.kind}
          options={QUESTIONS.filter(({ kind }) => !study.lot || kind !== "fault-sweep").map(({ title }) => title)}
          onCommit={choose}
        />
      </div>
      {question.kind === "fault-sweep" && <FaultSweepFields {...props} question={question} />}
      {question.kind === "spare-sweep" && <AxesFields {...props} question={question} />}
      {question.kind === "hold-sweep" && <HoldSweepFields {...props} question={question} />}
      {!study.lot && (
        <div className="yield-wide yield-fields">
          <NumberField study={study} label="Dies" value={study.dies} edit={(dies) => ({ dies })} />
          <NumberField study={study} label="Seed" value={study.seed} edit={(seed) => ({ seed })} />
        </div>
      )}
    </Group>
  );
}
