import { useMemo } from "react";
import { create } from "zustand";
import { DEFAULT_PREFIX, prefixProblem } from "../../../codegen/prefix.ts";
import { TARGET_NAMES } from "../../../codegen/targets.ts";
import type { OptionValues } from "../../../repair/settings.ts";
import { eccPolicy, POLICY_ALGORITHM, useEccPolicy, withPolicy } from "../../shared/ecc-policy.ts";
import { readPreference, writePreference } from "../../ui/preferences.ts";
import { baseName } from "../../workspace/names.ts";

export interface Choice {
  algorithm: string;
  target: string;
  /** The workspace folder of the package that takes the place of those two. */
  folder?: string;
  /** It is kept, unused, while the target has no names in C. */
  prefix: string;
  /** The number of faults for which the workspace is shown. */
  faults: number;
  /** Kept for each algorithm and package, by name. */
  values: ReadonlyMap<string, OptionValues>;
}

export const MOST_FAULTS = 10_000_000;

const PREFERENCE = "generate";

/** The last visit's choice, as far as it can be read. Values are checked against their options when they are used. */
function remembered(): Choice {
  const { algorithm, target, folder, prefix, faults, values } = Object(readPreference(PREFERENCE));
  return {
    algorithm: typeof algorithm === "string" ? algorithm : "exact",
    target: TARGET_NAMES.includes(target) ? target : "c",
    folder: typeof folder === "string" ? folder : undefined,
    prefix: typeof prefix === "string" && !prefixProblem(prefix, "c") ? prefix : DEFAULT_PREFIX,
    faults: Number.isInteger(faults) && faults >= 1 && faults <= MOST_FAULTS ? faults : 1000,
    values: new Map(Object.entries(Object(values)).map(([name, own]) => [name, Object(own)])),
  };
}

export const useChoice = create<Choice>(remembered);

useChoice.subscribe((choice) => writePreference(PREFERENCE, { ...choice, values: Object.fromEntries(choice.values) }));

function under(policy: string, choice: Choice): Choice {
  // A package may bear the same name, and has options of its own.
  if (choice.folder !== undefined && baseName(choice.folder) === POLICY_ALGORITHM) return choice;
  const options = withPolicy(POLICY_ALGORITHM, choice.values.get(POLICY_ALGORITHM) ?? {}, policy);
  return { ...choice, values: new Map(choice.values).set(POLICY_ALGORITHM, options) };
}

/** The choice with the active model's ECC policy in it. */
export function choiceInForce(): Choice {
  return under(eccPolicy(), useChoice.getState());
}

export function useChoiceInForce(): Choice {
  const [policy, choice] = [useEccPolicy(), useChoice()];
  return useMemo(() => under(policy, choice), [policy, choice]);
}
