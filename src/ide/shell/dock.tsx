import { ChevronUp, Maximize2, Minimize2, X } from "lucide-react";
import { type ReactElement, Suspense } from "react";
import { Button } from "../ui/button.tsx";
import { closePane, frontOf, goToPane, toggleMaximised, useMaximised } from "../ui/docks/docks.ts";
import { noteFocus } from "../ui/docks/focus.ts";
import type { DockId } from "../ui/docks/pane.ts";
import { PaneIsShown, showPane, useShownPanes } from "../ui/docks/shown-panes.ts";
import { Loading } from "../ui/empty-state.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { TabPanel, Tabs } from "../ui/tabs.tsx";
import { Tooltip } from "../ui/tooltip.tsx";
import { PANES } from "./panes.ts";

export function Dock({ id: dock, folded }: { id: DockId; folded?: boolean }): ReactElement {
  const recent = useShownPanes((state) => state.recent);
  const panes = PANES.filter((pane) => pane.dock === dock && (!pane.onDemand || recent.includes(pane.id)));
  const active = frontOf(dock, recent);
  const tabs = panes.map(({ id, title, icon: Icon, badge: Badge }) => ({
    id,
    hint: title,
    title: (
      <>
        <Icon />
        <span>{title}</span>
        <ErrorBoundary fallback={null}>{Badge && <Badge />}</ErrorBoundary>
      </>
    ),
  }));
  const maximised = useMaximised((state) => state.dock);
  const front = panes.find(({ id }) => id === active) ?? panes[0];
  const label = maximised ? "Restore the panes" : `Maximise ${front.title}`;
  const actions = (
    <>
      {folded && (
        <Button icon={ChevronUp} className="unfold" title={`Unfold ${front.title}`} onClick={() => goToPane(front.id)}>
          {front.quietNote}
        </Button>
      )}
      {front.onDemand && (
        <Tooltip text={`Close ${front.title}`}>
          <Button icon={X} aria-label={`Close ${front.title}`} onClick={() => closePane(active)} />
        </Tooltip>
      )}
      <Tooltip text={label}>
        <Button icon={maximised ? Minimize2 : Maximize2} aria-label={label} onClick={() => toggleMaximised(dock)} />
      </Tooltip>
    </>
  );
  return (
    <div
      className="dock"
      data-dock={dock}
      data-folded={folded || undefined}
      onFocusCapture={() => noteFocus(dock)}
      onPointerDownCapture={() => noteFocus(dock)}
      data-maximised={maximised === dock || undefined}
      inert={maximised && maximised !== dock}
    >
      <Tabs label={`Panes: ${dock}`} tabs={tabs} active={active} onChange={showPane} actions={actions}>
        {panes.map(({ id, content: Content }, index) => (
          <TabPanel key={id} id={id}>
            <div className="column pane" data-pane={id} tabIndex={-1}>
              <ErrorBoundary>
                <Suspense fallback={<Loading>Loading…</Loading>}>
                  <PaneIsShown value={id === active}>{(index === 0 || recent.includes(id)) && <Content />}</PaneIsShown>
                </Suspense>
              </ErrorBoundary>
            </div>
          </TabPanel>
        ))}
      </Tabs>
    </div>
  );
}
