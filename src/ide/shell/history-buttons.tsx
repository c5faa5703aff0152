import { type MouseEvent, type ReactElement, useSyncExternalStore } from "react";
import { CommandButton } from "../commands/command-controls.tsx";
import { repairCommands } from "../panes/repair/commands.ts";
import { workspaceCommands } from "../workspace/commands.ts";
import { focusedPane } from "./focus.ts";

function onFocusChange(listener: () => void): () => void {
  const listening = new AbortController();
  for (const type of ["focusin", "focusout"]) document.addEventListener(type, listener, { signal: listening.signal });
  return () => listening.abort();
}

const isInRepair = (): boolean => focusedPane() === "repair";
const leaveFocus = (event: MouseEvent): void => event.preventDefault();

/** Undo and redo as the keys would: the dies' while Repair has the focus, and otherwise the model's. */
export function HistoryButtons(): ReactElement {
  const { undo, redo } = useSyncExternalStore(onFocusChange, isInRepair) ? repairCommands : workspaceCommands;
  // A field commits as it loses the focus, and that must come before the model's undo.
  const onMouseDown = undo === repairCommands.undo ? leaveFocus : undefined;
  return (
    <>
      <CommandButton command={undo} onMouseDown={onMouseDown} />
      <CommandButton command={redo} onMouseDown={onMouseDown} />
    </>
  );
}
