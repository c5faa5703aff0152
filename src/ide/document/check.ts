import { create } from "zustand";
import type { Diagnostic } from "../../language/diagnostic.ts";
import { messageOf } from "../ui/message-of.ts";
import { core } from "../worker/core.ts";
import { activeFile, useWorkspace } from "../workspace/store.ts";

export interface Check {
  /** The text that was checked, which may be a moment behind the file's. Absent until the first check ends. */
  text?: string;
  diagnostics: readonly Diagnostic[];
  /** Why the checker could not run. */
  failure?: string;
}

export const useCheck = create<Check>(() => ({ diagnostics: [] }));

/** Errors first, and otherwise in the order given. */
export function worstFirst(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
}

let running = false;

/** One check at a time, always of the latest text, so that fast typing builds no queue. */
async function catchUp(): Promise<void> {
  if (running) return;
  running = true;
  for (let { text } = activeFile(); text !== useCheck.getState().text; { text } = activeFile()) {
    const result = await core.check(text).then(
      (diagnostics) => ({ diagnostics }),
      (error) => ({ diagnostics: [], failure: messageOf(error) }),
    );
    useCheck.setState({ text, ...result }, true);
  }
  running = false;
}

export function startChecking(): void {
  useWorkspace.subscribe(catchUp);
  void catchUp();
}
