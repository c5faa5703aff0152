import { create } from "zustand";
import example from "../../../examples/two-banks.rml?raw";
import { toast } from "../ui/toast.tsx";
import { firstRevision } from "./history.ts";
import { readStored, writeStored } from "./storage.ts";
import { addFile, type ModelFile, useWorkspace } from "./store.ts";

const DELAY_MS = 300;

export const useSaveState = create<"saved" | "saving" | "failed">(() => "saved");

let saved: ReadonlySet<ModelFile> = new Set();
let timer: number | undefined;

async function save(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  const { files, activeId } = useWorkspace.getState();
  const ids = new Set(files.map((file) => file.id));
  const changed = files.filter((file) => !saved.has(file));
  const deleted = [...saved].map((file) => file.id).filter((id) => !ids.has(id));
  try {
    await writeStored(changed, deleted, activeId);
    saved = new Set(files);
    if (timer === undefined) useSaveState.setState("saved");
  } catch {
    useSaveState.setState("failed");
  }
}

function saveSoon(): void {
  if (useSaveState.getState() === "saved") useSaveState.setState("saving");
  timer ??= window.setTimeout(save, DELAY_MS);
}

function flush(): void {
  if (timer !== undefined) void save();
}

async function restore(): Promise<void> {
  const stored = await readStored();
  const files = stored.files.map(({ id, name, text }) => ({ id, name, ...firstRevision(text) }));
  saved = new Set(files);
  useWorkspace.setState({ files, activeId: (files.find(({ id }) => id === stored.activeId) ?? files[0])?.id });
  if (stored.unreadable > 0) toast("Some files were saved by a newer Respare. They are kept, but not shown here.");
}

/** Brings back the last visit's files, or the example, and saves every change from then on. */
export async function startWorkspace(): Promise<void> {
  await restore().catch(() => useSaveState.setState("failed"));
  if (useWorkspace.getState().files.length === 0) addFile("two-banks.rml", example);
  useWorkspace.subscribe(saveSoon);
  document.addEventListener("visibilitychange", flush);
  window.addEventListener("pagehide", flush);
  window.addEventListener("beforeunload", (event) => {
    flush();
    if (useSaveState.getState() === "failed") event.preventDefault();
  });
}
