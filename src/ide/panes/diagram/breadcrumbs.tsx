import { Panel } from "@xyflow/react";
import { ChevronRight } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { goBack } from "../../document/navigate.ts";
import { useScope } from "../../document/scope.ts";
import { useShownModule } from "../../document/shown.ts";
import { Button } from "../../ui/button.tsx";
import { canvas } from "./canvas.ts";

export function Breadcrumbs(): ReactNode {
  const module = useShownModule();
  const trail = useScope((scope) => scope.trail);
  if (module === undefined) return null;
  const levels = trail.map((level, depth) => ({ label: level.module ?? "Device", depth }));
  if (levels.length === 0 || trail[0].module !== undefined) levels.unshift({ label: "Device", depth: -1 });
  const back = (depth: number): void => {
    goBack(depth);
    canvas.element?.focus();
  };
  return (
    <Panel position="top-left" className="floating breadcrumbs">
      <nav aria-label="Breadcrumbs">
        {levels.map(({ label, depth }) => (
          <Fragment key={depth}>
            <Button onClick={() => back(depth)}>{label}</Button>
            <ChevronRight />
          </Fragment>
        ))}
        <strong aria-current="location">{module}</strong>
        <span>Changes reach every copy</span>
      </nav>
    </Panel>
  );
}
