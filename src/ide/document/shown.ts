/** What the panes draw: the active file as it stands, but for a large one, as it stood until typing pauses. */
import { useSyncExternalStore } from "react";
import type { Diagnostic } from "../../language/diagnostic.ts";
import type { Source } from "../../language/edits/source.ts";
import { activeFile, useWorkspace } from "../workspace/store.ts";
import { useCheck } from "./check.ts";
import { useScope } from "./scope.ts";
import { currentSource } from "./source.ts";

/** In characters. Below this, the panes keep up with each keystroke. */
const LARGE = 20_000;
const PAUSE_MS = 250;

const listeners = new Set<() => void>();
let held: { source: Source; diagnostics: readonly Diagnostic[] } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let isKeystroke = false;

export function onShownChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function catchUp(): void {
  if (isKeystroke) return;
  clearTimeout(timer);
  held = undefined;
  for (const listener of listeners) listener();
}

useWorkspace.subscribe(catchUp);
useScope.subscribe(catchUp);
useCheck.subscribe(() => held || catchUp());

/** Makes an edit that the panes may show late. Any other change brings them up to date at once. */
export function asTyping(edit: () => void): void {
  isKeystroke = activeFile().text.length >= LARGE;
  if (isKeystroke) {
    held ??= { source: currentSource(), diagnostics: useCheck.getState().diagnostics };
    clearTimeout(timer);
    timer = setTimeout(catchUp, PAUSE_MS);
  }
  try {
    edit();
  } finally {
    isKeystroke = false;
  }
}

export function shownSource(): Source {
  return held?.source ?? currentSource();
}

/** For drawing. An operation is planned on `currentSource`. */
export function useSource(): Source {
  return useSyncExternalStore(onShownChange, shownSource);
}

export function useShownDiagnostics(): readonly Diagnostic[] {
  return useSyncExternalStore(onShownChange, () => (held ?? useCheck.getState()).diagnostics);
}
