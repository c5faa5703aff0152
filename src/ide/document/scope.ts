import { create } from "zustand";
import { useWorkspace } from "../workspace/store.ts";

/** A diagram that the user left by going inside one of its instances. */
export interface Level {
  fileId: string;
  module?: string;
  instance: string;
}

export interface Scope {
  /** The module that is open in the active file, or none for the device. Operations and selection lie within it. */
  module?: string;
  /** The way there, outermost first. Empty where the module was not reached through an instance. */
  trail: readonly Level[];
}

export const useScope = create<Scope>(() => ({ trail: [] }));

export function enterModule(module: string | undefined, trail: readonly Level[] = []): void {
  const open = useScope.getState();
  if (module !== open.module || module === undefined || trail.length > 0) useScope.setState({ module, trail });
}

useWorkspace.subscribe((now, before) => {
  if (now.activeId !== before.activeId) enterModule(undefined);
});
