/** What the panes draw: the active file as it stands, or as it stood before the typing that is under way. */
import { useSyncExternalStore } from "react";
import type { Source } from "../../language/edits/source.ts";
import { useWorkspace } from "../workspace/store.ts";
import { useScope } from "./scope.ts";
import { currentSource } from "./source.ts";
import { useTyping } from "./typing.ts";

const listeners = new Set<() => void>();
let held: Source | undefined;

export function onShownChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function follow(): void {
  held = useTyping.getState() === "over" ? undefined : shownSource();
  if (!held) for (const listener of listeners) listener();
}

for (const store of [useTyping, useWorkspace, useScope]) store.subscribe(follow);

export function shownSource(): Source {
  return held ?? currentSource();
}

/** For drawing. An operation is planned on `currentSource`. */
export function useSource(): Source {
  return useSyncExternalStore(onShownChange, shownSource);
}

/** The open module, if the text has it. */
export function useShownModule(): string | undefined {
  return useSyncExternalStore(onShownChange, () => shownSource().module);
}
