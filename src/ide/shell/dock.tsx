import { type ReactElement, Suspense } from "react";
import { type DockId, PANES } from "../panes/panes.ts";
import { Loading } from "../ui/empty-state.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { TabPanel, Tabs } from "../ui/tabs.tsx";
import { PaneIsShown, showPane, useShownPanes } from "./shown-panes.ts";

export function Dock({ id: dock }: { id: DockId }): ReactElement {
  const recent = useShownPanes((state) => state.recent);
  const panes = PANES.filter((pane) => pane.dock === dock);
  const active = recent.find((id) => panes.some((pane) => pane.id === id)) ?? panes[0].id;
  const tabs = panes.map(({ id, title, icon: Icon, badge: Badge }) => ({
    id,
    title: (
      <>
        <Icon />
        {title}
        {Badge && <Badge />}
      </>
    ),
  }));
  return (
    <div className="dock">
      <Tabs label={`Panes: ${dock}`} tabs={tabs} active={active} onChange={showPane}>
        {panes.map(({ id, content: Content }, index) => (
          <TabPanel key={id} id={id}>
            <div className="pane" data-pane={id} tabIndex={-1}>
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
