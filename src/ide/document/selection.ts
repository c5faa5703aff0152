import { create } from "zustand";
import type { Block } from "../../language/edits/outline.ts";
import { useWorkspace } from "../workspace/store.ts";
import { useScope } from "./scope.ts";
import { currentSource } from "./source.ts";

/** The selection of every pane, by element name. It may hold names that the text has lost for the moment. */
export const useSelection = create<{ names: ReadonlySet<string> }>(() => ({ names: new Set() }));

export function select(names: Iterable<string>): void {
  useSelection.setState({ names: new Set(names) });
}

/** The selected names that the model has. */
export function selectedElements(source = currentSource()): string[] {
  return [...useSelection.getState().names].filter((name) => source.elements.has(name));
}

useWorkspace.subscribe((now, before) => {
  if (now.activeId !== before.activeId) select([]);
});

useScope.subscribe((now, before) => {
  if (now.module !== before.module) select([]);
});

export function selectedBlocks(source = currentSource()): Block[] {
  return selectedElements(source).flatMap((name) => source.blocks.get(name) ?? []);
}
