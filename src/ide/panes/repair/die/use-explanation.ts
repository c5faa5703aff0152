import { proxy } from "comlink";
import { useMemo, useState } from "react";
import type { FailMap } from "../../../../faults/die.ts";
import type { Device } from "../../../../model/device.ts";
import type { Explanation } from "../../../../repair/explain/explain.ts";
import { failMapOf, type Plan } from "../map/plan.ts";
import { type Answer, type Question, useAnswer } from "../work/runner.ts";

export interface Explaining {
  answer: Answer<Explanation>;
  percent: number;
  /** The failures that cannot be repaired together. */
  conflict?: FailMap;
}

export function useExplanation(device: Device, plan: Plan, fails: FailMap | undefined): Explaining {
  const [percent, setPercent] = useState(0);
  const question = useMemo((): Question<Explanation> | undefined => {
    if (!fails) return undefined;
    return (repairer) => {
      setPercent(0);
      return repairer.explain(fails.slice(), proxy(setPercent));
    };
  }, [fails]);
  const answer = useAnswer(device, question);
  const conflict = useMemo(() => answer.value && failMapOf(plan, answer.value.conflict), [plan, answer.value]);
  return { answer, percent, conflict };
}
