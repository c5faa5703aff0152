import { Bug, CircleCheck } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Diagnostic } from "../../../language/diagnostic.ts";
import { resolveImport } from "../../../language/scope.ts";
import { useProblems, worstFirst } from "../../document/check.ts";
import { SeverityIcon } from "../../document/element-icons.tsx";
import { revealInText } from "../../document/reveal.ts";
import { select } from "../../document/selection.ts";
import { EmptyState, Loading } from "../../ui/empty-state.tsx";
import { switchToFile, useWorkspace } from "../../workspace/store.ts";
import "./problems.css";

const MAX_LISTED = 200;

function Problem({ severity, code, message, line, column, range, element, module, file }: Diagnostic): ReactElement {
  const show = (): void => {
    const imported = useWorkspace.getState().files.find(({ name }) => resolveImport("", name) === file);
    if (imported) switchToFile(imported.id);
    select(element && module === undefined ? [element] : []);
    revealInText(range);
  };
  return (
    <li>
      <button className="list-row" type="button" onClick={show}>
        <SeverityIcon severity={severity} />
        <span className="spacer">
          {message} <small>{code}</small>
        </span>
        <small>
          {file && `${file}:`}
          {line}:{column}
        </small>
      </button>
    </li>
  );
}

export function ProblemsPane(): ReactElement {
  const { text, diagnostics, failure } = useProblems();
  if (text === undefined) return <Loading>Checking…</Loading>;
  if (failure !== undefined) {
    return (
      <EmptyState icon={Bug} title="The model could not be checked">
        {failure}
      </EmptyState>
    );
  }
  if (diagnostics.length === 0) return <EmptyState icon={CircleCheck} title="No problems" />;
  const listed = worstFirst(diagnostics).slice(0, MAX_LISTED);
  return (
    <ul className="problems">
      {listed.map((problem) => (
        <Problem key={`${problem.file} ${problem.range.from} ${problem.message}`} {...problem} />
      ))}
      {diagnostics.length > listed.length && <li className="more">and {diagnostics.length - listed.length} more</li>}
    </ul>
  );
}

export function useHasNoProblems(): boolean {
  return useProblems(({ diagnostics, failure }) => diagnostics.length === 0 && failure === undefined);
}

export function ProblemCount(): ReactNode {
  const diagnostics = useProblems((check) => check.diagnostics);
  if (diagnostics.length === 0) return null;
  return (
    <span className="problem-count" style={{ color: `var(--${worstFirst(diagnostics)[0].severity})` }}>
      {diagnostics.length}
    </span>
  );
}
