import type { ReactElement } from "react";
import { firstValue, shownValue } from "../../diagram/level-values.ts";
import { type End, follow } from "../../language/edits/ends.ts";
import { type Indices, parsePath, printPath } from "../../language/path.ts";
import { integerOf } from "../../language/syntax.ts";
import { useSource } from "../document/shown.ts";
import { SelectField, TextField } from "../ui/field.tsx";
import { leafFirst } from "../ui/leaf-first.ts";

interface EndFieldsProps {
  label: string;
  path: string;
  ends: readonly End[];
  problem?: Parameters<typeof SelectField>[0]["problem"];
  onCommit(path: string): string | undefined;
}

function withoutIndices(path: string): string {
  return path.replace(/\s|\[[^\]]*\]/g, "");
}

function printIndices(indices: Indices | undefined): string {
  return indices === "*" ? "" : printPath([{ name: "", indices }]).slice(1, -1);
}

function boundsOf(indices: Indices | undefined): string[] {
  return indices && indices !== "*" ? [`${indices.first}`, `${indices.last}`] : ["0", "0"];
}

/** One end of a link: the block, and which copies of each instance on the way to it. */
export function EndFields({ label, path, ends, problem, onCommit }: EndFieldsProps): ReactElement {
  const source = useSource();
  const steps = follow(source, path) ?? [];
  const paths = new Map(ends.map((end) => [withoutIndices(end.path), end.path]));

  /** Another block of the same instance keeps the chosen copies. */
  const choose = (block: string): string | undefined => {
    const chosen = parsePath(paths.get(block) ?? block) ?? [];
    return onCommit(
      printPath(chosen.map((step, i) => (step.indices && steps[i]?.name === step.name ? steps[i] : step))),
    );
  };
  const narrow = (at: number, text: string): string | undefined => {
    const count = steps[at].count;
    const indices = /^(all|)$/i.test(text) ? "*" : parsePath(`_[${text}]`)?.[0].indices;
    const [first, last] = boundsOf(indices).map((bound) => firstValue(source, bound) ?? Number.NaN);
    if (!indices || !(first >= 0 && first <= last && last < count)) {
      return `Give one copy, or a range within 0..${count - 1}.`;
    }
    return onCommit(printPath(steps.with(at, { ...steps[at], indices })));
  };

  const resultOf = (indices: Indices | undefined): string | undefined => {
    const bounds = boundsOf(indices);
    if (bounds.every((bound) => integerOf(bound) !== undefined)) return undefined;
    return [...new Set(bounds.map((bound) => shownValue(source, bound) ?? "?"))].join("..");
  };

  return (
    <>
      <SelectField
        label={label}
        value={withoutIndices(path)}
        options={[...paths.keys()]}
        textOf={leafFirst}
        problem={problem}
        onCommit={choose}
      />
      {steps.slice(0, -1).map(({ name, indices, count }, at) => (
        <TextField
          key={printPath(steps.slice(0, at + 1).map((step) => ({ name: step.name })))}
          label={`${label} copies of ${name}`}
          value={printIndices(indices)}
          result={resultOf(indices)}
          placeholder={`all (0..${count - 1})`}
          onCommit={(text) => narrow(at, text)}
        />
      ))}
    </>
  );
}
