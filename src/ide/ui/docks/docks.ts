import { flushSync } from "react-dom";
import { create } from "zustand";
import { useLastFocused } from "./focus.ts";
import type { DockId, Pane } from "./pane.ts";
import { showPane, useShownPanes } from "./shown-panes.ts";

let panes: readonly Pane[] = [];

/** The shell says which panes there are, before anything is shown. */
export function fillDocks(all: readonly Pane[]): void {
  panes = all;
}

/** The dock that has the whole window, if one has. */
export const useMaximised = create<{ dock?: DockId }>(() => ({}));

/** The docks that have shrunk to their tabs. */
export const useFolded = create<Partial<Record<DockId, boolean>>>(() => ({}));

/** The height in pixels that a folded dock will take back from the one above. */
export function foldedHeight(dock: DockId): number {
  const panel = document.querySelector<HTMLElement>(`[data-panel]:has(> * > [data-dock="${dock}"][data-folded])`);
  if (!panel?.parentElement || useMaximised.getState().dock) return 0;
  const share = Number(panel.style.flexGrow);
  return Math.max(0, Math.round(share * panel.parentElement.offsetHeight) - panel.offsetHeight);
}

/** Whether the window was taken for a wide pane, and not by the user. */
let isLent = false;

useMaximised.subscribe(() => {
  isLent = false;
});

// A pane that is asked for must come into sight.
useShownPanes.subscribe(({ recent }) => {
  const { dock, wide } = panes.find(({ id }) => id === recent[0]) ?? {};
  if (dock === useMaximised.getState().dock && !isLent) return;
  useMaximised.setState({ dock: wide ? dock : undefined });
  isLent = wide ?? false;
});

export function toggleMaximised(dock = useLastFocused.getState().dock): void {
  useMaximised.setState((state) => ({ dock: state.dock ? undefined : dock }));
}

/** The pane that a dock shows: the latest of its own that was asked for, or else its first. */
export function frontOf(dock: DockId, recent = useShownPanes.getState().recent): string {
  const own = panes.filter((pane) => pane.dock === dock).map(({ id }) => id);
  return recent.find((id) => own.includes(id)) ?? own[0];
}

export function isInSight(pane: string): boolean {
  const dock = useMaximised.getState().dock ?? panes.find(({ id }) => id === pane)?.dock;
  return dock !== undefined && frontOf(dock) === pane;
}

/** Brings one of the panes that draw the model into sight, unless one is. */
export function showModel(pane: "text" | "diagram"): void {
  if (["text", "diagram", "layout"].some(isInSight)) return;
  useMaximised.setState({ dock: undefined });
  showPane(pane);
}

/** The pane that the user is working in, which is always one in sight. */
export function workingPane(): string {
  return frontOf(useMaximised.getState().dock ?? useLastFocused.getState().dock);
}

function dockAround(pane: string): Element | null {
  return document.querySelector(`[data-dock]:has([data-pane="${pane}"])`);
}

function focusTab(dock: Element | null): void {
  dock?.querySelector<HTMLElement>('[role="tab"][data-state="active"]')?.focus();
}

/** Brings a pane to the front, with the focus on its tab. */
export function goToPane(id: string): void {
  flushSync(() => showPane(id));
  focusTab(dockAround(id));
}

/** Takes an on-demand pane's tab away. The focus goes to the tab that comes to the front. */
export function closePane(id: string): void {
  const dock = dockAround(id);
  flushSync(() => useShownPanes.setState(({ recent }) => ({ recent: recent.filter((other) => other !== id) })));
  focusTab(dock);
}

export function focusNextDock(step: 1 | -1): void {
  const docks = [...document.querySelectorAll("[data-dock]:not([inert])")];
  const current = docks.findIndex((dock) => dock.contains(document.activeElement));
  focusTab(docks[current < 0 ? 0 : (current + step + docks.length) % docks.length]);
}
