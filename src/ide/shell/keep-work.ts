import { create } from "zustand";
import { toast } from "../ui/toast.tsx";
import { ofWorkspace } from "../workspace/served-folder.ts";
import { useSaveState } from "../workspace/storage/autosave.ts";
import { connect } from "../workspace/storage/connection.ts";
import { askToPersist } from "../workspace/storage/persist.ts";
import { Keeper, type WorkState } from "../workspace/storage/work/keeper.ts";
import { shelfIn } from "../workspace/storage/work/shelf.ts";
import { KEPT_WORK } from "./kept.ts";

/** A browser that is clearing its storage takes a moment over it. */
const REOPEN_MS = 300;

/** By the work's name. */
export const useWorkStates = create<Record<string, WorkState | undefined>>(() => ({}));

// Apart from the files' database, where a large lot would hold up the last write of a closing page.
const database = connect(ofWorkspace("respare-work"), "work", () => setTimeout(saveAll, REOPEN_MS));
const otherTabs = new BroadcastChannel(ofWorkspace("respare-work"));

export const KEEPERS = KEPT_WORK.map(
  (work) =>
    new Keeper(work, shelfIn(database, work.name), (state) => useWorkStates.setState({ [work.name]: state }), announce),
);

function announce(): void {
  askToPersist();
  otherTabs.postMessage("saved");
}

function saveAll(): void {
  for (const keeper of KEEPERS) void keeper.save();
}

/** Brings back the last visit's lots, results and March tests, and saves every change to them from then on. */
export async function keepWork(): Promise<void> {
  otherTabs.addEventListener("message", saveAll);
  window.addEventListener("focus", saveAll);
  window.addEventListener("beforeunload", (event) => {
    const isAtRisk = ({ state, work }: Keeper): boolean =>
      state === "saving" || (state !== "saved" && !work.isOnDisk?.());
    if (KEEPERS.some(isAtRisk)) event.preventDefault();
  });
  const notes: string[] = [];
  for (const keeper of KEEPERS) {
    const { noun } = keeper.work;
    try {
      if (!(await keeper.restore())) notes.push(`The stored ${noun} was damaged, and cannot be brought back.`);
    } catch {
      // Where all storage is blocked, a banner says so.
      if (useSaveState.getState() !== "failed") notes.push(`The stored ${noun}, if any, cannot be read.`);
    }
    keeper.work.subscribe(() => void keeper.notice());
    void keeper.notice();
  }
  if (notes.length > 0) toast(notes.join(" "));
}
