import { create } from "zustand";
import { useWorkspace } from "../workspace/store.ts";

/** The module that is open in the active file, or none for the device itself. Operations and selection lie within it. */
export const useScope = create<{ module?: string }>(() => ({}));

export function enterModule(module: string | undefined): void {
  if (module !== useScope.getState().module) useScope.setState({ module });
}

useWorkspace.subscribe((now, before) => {
  if (now.activeId !== before.activeId) enterModule(undefined);
});
