/** When the bottom docks shrink to their tabs. */
import { useEffect, useState } from "react";
import { create } from "zustand";
import { frontOf, useFolded, useMaximised } from "../ui/docks/docks.ts";
import { useLastFocused } from "../ui/docks/focus.ts";
import type { DockId } from "../ui/docks/pane.ts";
import { useShownPanes } from "../ui/docks/shown-panes.ts";
import { PANES } from "./panes.ts";

/** Time for the second half of a double click, which a dock that opened under it would take. */
const DOUBLE_CLICK_MS = 400;
/** The part of the window's height that is clear of the bottom docks, at their usual size. */
const CLEAR_SHARE = 0.7;

const usePointer = create(() => ({ isBusy: false }));

let release: ReturnType<typeof setTimeout> | undefined;

function onPointer({ type, clientY }: PointerEvent): void {
  clearTimeout(release);
  if (type === "pointerdown" || clientY < CLEAR_SHARE * innerHeight)
    usePointer.setState({ isBusy: type === "pointerdown" });
  else release = setTimeout(() => usePointer.setState({ isBusy: false }), DOUBLE_CLICK_MS);
}

for (const type of ["pointerdown", "pointerup", "pointercancel"] as const) {
  window.addEventListener(type, onPointer, { capture: true });
}

/** Folds the dock under `top` while its pane has nothing to say, but never during a click or a drag. */
export function useFolding(top: DockId, bottom: DockId): boolean {
  const pane = PANES.find(({ dock }) => dock === bottom) as (typeof PANES)[number];
  const recent = useShownPanes((state) => state.recent);
  const isQuiet = pane.useIsQuiet?.(frontOf(top, recent)) ?? false;
  const isFolded = useFolded((folded) => folded[bottom] ?? false);
  const isBusy = usePointer((pointer) => pointer.isBusy);
  const isMaximised = useMaximised(({ dock }) => dock === bottom);
  // Problems come and go with each key that is typed in the text, and their pane must not flap.
  const isInUse = useLastFocused(({ dock }) => dock === bottom || (dock === top && top === "side"));

  // A pane that is asked for opens at once, and stays open until it next falls quiet.
  const [isAsked, setAsked] = useState(false);
  useEffect(() => useShownPanes.subscribe(({ recent }) => recent[0] === pane.id && setAsked(true)), [pane]);
  useEffect(() => {
    if (isQuiet) setAsked(false);
  }, [isQuiet]);

  const isFree = !isBusy && (isFolded || !isInUse);
  const wanted = !isAsked && !isMaximised && (isFree ? isQuiet : isFolded);
  useEffect(() => useFolded.setState({ [bottom]: wanted }), [bottom, wanted]);
  return wanted;
}
