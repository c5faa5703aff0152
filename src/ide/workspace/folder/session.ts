import { create } from "zustand";
import { messageOf } from "../../ui/message-of.ts";
import { readPreference, writePreference } from "../../ui/preferences.ts";
import { toast } from "../../ui/toast.tsx";
import { isModel } from "../names.ts";
import { ofWorkspace } from "../served-folder.ts";
import { activeFile, setFiles, switchToFile, useWorkspace } from "../store.ts";
import { HeldChanges } from "./held.ts";
import { call, OutOfReach, takeToken } from "./remote.ts";
import { FolderSync } from "./sync.ts";

const SAVE_MS = 300;
/** The folder is polled, because a network disk tells no watcher of a change. */
const POLL_MS = 400;
/** A large folder is polled less often, so as to take at most this share of the time. */
const POLL_SHARE = 0.2;
const MOST_POLL_MS = 3000;
const ACTIVE = ofWorkspace("active");

export interface FolderState {
  path: string;
  /** Why nothing can be saved to the folder, if so. */
  outage?: { reason: "away" | "locked" | "unreadable"; cause: string };
  hasChanges: boolean;
  /** Whether the browser's storage took the changes. */
  isHeld: boolean;
  /** These three are in sentences. */
  refusals: string;
  leftOut: string;
  conflicts: string;
}

export const useFolder = create<FolderState>(() => ({
  path: "",
  hasChanges: false,
  isHeld: true,
  refusals: "",
  leftOut: "",
  conflicts: "",
}));

export const sync = new FolderSync(call, {
  note: toast,
  conflict(name, copy) {
    const news = `${name} changed both here and on disk. It now has the text from disk, and yours is in ${copy}.`;
    useFolder.setState(({ conflicts }) => ({ conflicts: `${conflicts} ${news}`.trim() }));
  },
});

const held = new HeldChanges();
let holdsAny = false;
let saveTimer: number | undefined;
let latest: Promise<void> = Promise.resolve();
let waiting: Promise<void> | undefined;

function update(next: Partial<FolderState>): void {
  const now = useFolder.getState();
  if (JSON.stringify({ ...now, ...next }) !== JSON.stringify(now)) useFolder.setState(next);
}

async function hold(): Promise<boolean> {
  const changes = sync.changes();
  const hasChanges = changes.length > 0;
  update({ hasChanges });
  if (!hasChanges && !holdsAny) return true;
  holdsAny = hasChanges;
  const isHeld = await held.hold(changes).then(
    () => true,
    () => false,
  );
  update({ isHeld });
  return isHeld;
}

function inSentences(verb: string, causes: ReadonlyMap<string, string>): string {
  const sentences = Array.from(causes, ([name, cause]) => `${name} ${verb}: ${cause}.`);
  if (sentences.length > 3) sentences.push(`And ${sentences.splice(3).length} more.`);
  return sentences.join(" ");
}

function inherit(): void {
  const taken = held.inherit(async (changes) => {
    await inTurn(async () => sync.adopt(changes));
    return hold();
  });
  taken.catch(() => update({ isHeld: false }));
}

function inTurn(work: () => Promise<void>): Promise<void> {
  const done = latest.then(work);
  latest = done.catch(() => {});
  return done;
}

async function exchange(): Promise<void> {
  const isBack = !sync.listing || useFolder.getState().outage !== undefined;
  try {
    await sync.pull();
    await sync.push();
    const cut = sync.listing?.isWhole ? "" : "The folder has too many files to list them all. Serve a smaller one. ";
    update({
      path: sync.listing?.path,
      outage: undefined,
      refusals: inSentences("is not saved", sync.refusals),
      leftOut: cut + inSentences("is not read", sync.leftOut),
    });
    if (isBack) inherit();
  } catch (error) {
    update({ outage: { reason: error instanceof OutOfReach ? error.reason : "unreadable", cause: messageOf(error) } });
  }
  void hold();
}

/** Resolves after an exchange with the server that began after the call. */
export function syncNow(): Promise<void> {
  waiting ??= inTurn(() => {
    waiting = undefined;
    return exchange();
  });
  return waiting;
}

/** The browser holds the changes first, because the server may be slow to answer or fail. */
function flush(): void {
  clearTimeout(saveTimer);
  saveTimer = undefined;
  void hold();
  void syncNow();
}

export async function saveNow(): Promise<void> {
  await syncNow();
  const { outage, refusals, path } = useFolder.getState();
  toast(outage ? `Not saved to disk. ${outage.cause}` : refusals || `Saved in ${path}.`);
}

async function poll(): Promise<void> {
  const start = performance.now();
  await syncNow();
  setTimeout(poll, Math.min(MOST_POLL_MS, Math.max(POLL_MS, (performance.now() - start) / POLL_SHARE)));
}

/** Opens the folder's files, and keeps them and the workspace alike from then on. */
export async function startFolder(): Promise<void> {
  takeToken();
  setFiles([]);
  await syncNow();
  const last = useWorkspace.getState().files.find((file) => isModel(file) && file.name === readPreference(ACTIVE));
  if (last) switchToFile(last.id);
  useWorkspace.subscribe((now, before) => {
    if (now.activeId !== before.activeId) writePreference(ACTIVE, activeFile().name);
    if (now.files === before.files) return;
    update({ hasChanges: sync.changes().length > 0 });
    saveTimer ??= window.setTimeout(flush, SAVE_MS);
  });
  setTimeout(poll, POLL_MS);
  // Downloading the files must work once the server has gone.
  void import("../../../base/zip/zip.ts");
  window.addEventListener("hashchange", takeToken);
  for (const type of ["focus", "pagehide", "visibilitychange"]) window.addEventListener(type, flush);
  window.addEventListener("beforeunload", (event) => {
    flush();
    if (useFolder.getState().hasChanges) event.preventDefault();
  });
}
