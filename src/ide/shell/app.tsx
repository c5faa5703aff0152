import { Tooltip } from "radix-ui";
import type { ReactElement } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import type { DockId } from "../panes/panes.ts";
import { DialogHost } from "../ui/dialog.tsx";
import { ToastHost } from "../ui/toast.tsx";
import { StorageBanner } from "../workspace/save-status.tsx";
import { Dock } from "./dock.tsx";
import { TitleBar } from "./title-bar.tsx";
import "./shell.css";

function Column({ top, bottom }: { top: DockId; bottom: DockId }): ReactElement {
  return (
    <Group orientation="vertical">
      <Panel minSize={160}>
        <Dock id={top} />
      </Panel>
      <Separator className="splitter" />
      <Panel defaultSize={210} minSize={37} groupResizeBehavior="preserve-pixel-size">
        <Dock id={bottom} />
      </Panel>
    </Group>
  );
}

export function App(): ReactElement {
  return (
    <Tooltip.Provider delayDuration={450}>
      <div className="app">
        <TitleBar />
        <StorageBanner />
        <main>
          <Group>
            <Panel defaultSize="55%" minSize={320}>
              <Column top="main" bottom="details" />
            </Panel>
            <Separator className="splitter" />
            <Panel minSize={280}>
              <Column top="side" bottom="output" />
            </Panel>
          </Group>
        </main>
      </div>
      <DialogHost />
      <ToastHost />
    </Tooltip.Provider>
  );
}
