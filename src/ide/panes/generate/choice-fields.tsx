import type { ReactElement } from "react";
import { DEFAULT_PREFIX, prefixProblem } from "../../../codegen/prefix.ts";
import { hasAlgorithm, TARGET_NAMES } from "../../../codegen/targets.ts";
import type { OptionValues } from "../../../repair/settings.ts";
import { adoptPolicy, POLICY_ALGORITHM } from "../../shared/ecc-policy.ts";
import { AlgorithmOptionsForm, fittingValues, OptionsForm } from "../../shared/options-form.tsx";
import { SelectField, TextField } from "../../ui/field.tsx";
import { useChoice, useChoiceInForce } from "./choice.ts";
import type { Chosen } from "./generation.ts";
import type { AlgorithmSummary } from "./generator.worker.ts";
import { packageFolders } from "./packages/stored.ts";

const BUILT_IN = "(built-in)";

interface ChoiceFieldsProps {
  chosen: Chosen;
  algorithms: readonly AlgorithmSummary[];
}

function choosePrefix(text: string): string | undefined {
  const prefix = text || DEFAULT_PREFIX;
  return prefixProblem(prefix, "c") ?? void useChoice.setState({ prefix });
}

export function ChoiceFields({ chosen, algorithms }: ChoiceFieldsProps): ReactElement {
  const { algorithm, target, prefix, values } = useChoiceInForce();
  const folders = packageFolders();
  const namesFor = (wanted: string): string[] =>
    algorithms.filter(({ targets }) => targets.includes(wanted)).map(({ name }) => name);
  const chooseTarget = (wanted: string): undefined => {
    const names = namesFor(wanted);
    useChoice.setState({ target: wanted, algorithm: names.includes(algorithm) ? algorithm : (names[0] ?? algorithm) });
  };
  const builtIn = chosen.folder === undefined;
  const chooseValues = (changed: OptionValues): void => {
    // Its one option is the model's.
    if (builtIn && chosen.name === POLICY_ALGORITHM) adoptPolicy(chosen.name, changed);
    else useChoice.setState((kept) => ({ values: new Map(kept.values).set(chosen.name, changed) }));
  };
  const Options = builtIn ? AlgorithmOptionsForm : OptionsForm;
  return (
    <div className="generate-options">
      {folders.length > 0 && (
        <SelectField
          label="Generator"
          value={chosen.folder ?? BUILT_IN}
          options={[BUILT_IN, ...folders]}
          onCommit={(folder) => void useChoice.setState({ folder: folder === BUILT_IN ? undefined : folder })}
        />
      )}
      {builtIn && <SelectField label="Target" value={target} options={TARGET_NAMES} onCommit={chooseTarget} />}
      {builtIn && hasAlgorithm(target) && (
        <SelectField
          label="Algorithm"
          value={algorithm}
          options={namesFor(target)}
          onCommit={(name) => void useChoice.setState({ algorithm: name })}
        />
      )}
      <Options
        specs={chosen.specs}
        values={fittingValues(chosen.specs, values.get(chosen.name))}
        onChange={chooseValues}
      />
      {chosen.takesPrefix && (
        <div className="generate-prefix">
          <TextField label="Prefix" value={prefix} onCommit={choosePrefix} />
        </div>
      )}
    </div>
  );
}
