import { Bug } from "lucide-react";
import { Tooltip } from "radix-ui";
import type { ReactElement } from "react";
import { Group, type GroupProps, type Layout, Panel, Separator } from "react-resizable-panels";
import { DialogHost } from "../ui/dialog-host.tsx";
import { useFolded } from "../ui/docks/docks.ts";
import type { DockId } from "../ui/docks/pane.ts";
import { EmptyState } from "../ui/empty-state.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { readPreference, writePreference } from "../ui/preferences.ts";
import { ToastHost } from "../ui/toast.tsx";
import { Dock } from "./dock.tsx";
import { DropZone } from "./files/arrivals.tsx";
import { useFolding } from "./folding.ts";
import { ConflictBanner, DownloadWorkspace, StorageBanner } from "./save-status.tsx";
import { TitleBar } from "./title-bar.tsx";
import "./shell.css";

/** Makes a group of two panels keep the sizes that the user gives it. */
function remembered(first: string, second: string): GroupProps {
  const name = `split/${first}`;
  const layout = readPreference(name) as Layout | null;
  const [a, b] = [layout?.[first], layout?.[second]];
  return {
    defaultLayout: Number.isFinite(a) && Number.isFinite(b) ? { [first]: Number(a), [second]: Number(b) } : undefined,
    onLayoutChanged: (sizes, { isUserInteraction }) => isUserInteraction && writePreference(name, sizes),
  };
}

/** Apart from its column, so that a change of selection does not redraw the dock above. */
function BottomDock({ top, bottom }: Record<"top" | "bottom", DockId>): ReactElement {
  return <Dock id={bottom} folded={useFolding(top, bottom)} />;
}

function Column({ top, bottom }: Record<"top" | "bottom", DockId>): ReactElement {
  const isFolded = useFolded((folded) => folded[bottom]);
  return (
    <Group orientation="vertical" {...remembered(top, bottom)}>
      <Panel id={top} minSize={160}>
        <Dock id={top} />
      </Panel>
      <Separator className="splitter" aria-label={`Resize the ${top} pane`} disabled={isFolded} />
      <Panel id={bottom} defaultSize={210} minSize={37} groupResizeBehavior="preserve-pixel-size">
        <BottomDock top={top} bottom={bottom} />
      </Panel>
    </Group>
  );
}

export function App(): ReactElement {
  const stopped = (
    <EmptyState icon={Bug} title="Respare has stopped. Your files are unharmed." action={<DownloadWorkspace />}>
      Reload the page to carry on.
    </EmptyState>
  );
  return (
    <Tooltip.Provider delayDuration={450}>
      <div className="app">
        <ErrorBoundary fallback={stopped}>
          <TitleBar />
          <StorageBanner />
          <ConflictBanner />
          <main>
            <Group {...remembered("left", "right")}>
              <Panel id="left" defaultSize="55%" minSize={320}>
                <Column top="main" bottom="details" />
              </Panel>
              <Separator className="splitter" aria-label="Resize the columns" />
              <Panel id="right" minSize={280}>
                <Column top="side" bottom="output" />
              </Panel>
            </Group>
          </main>
        </ErrorBoundary>
      </div>
      <DropZone />
      <DialogHost />
      <ToastHost />
    </Tooltip.Provider>
  );
}
