import { create } from "zustand";
import type { FlatBlock } from "../../language/check/blocks.ts";
import type { Diagnostic } from "../../language/diagnostic.ts";
import { resolveImport } from "../../language/scope.ts";
import type { Device } from "../../model/device.ts";
import { messageOf } from "../ui/message-of.ts";
import { core } from "../worker/core.ts";
import type { Model, Report } from "../worker/core.worker.ts";
import { activeFile, useWorkspace } from "../workspace/store.ts";

export interface Check {
  /** The text that was checked, which may be a moment behind the file's. Absent until the first check ends. */
  text?: string;
  /** Those with a `file` lie in an imported file, not in this text. */
  diagnostics: readonly Diagnostic[];
  /** Every flat block that could be read, errors or not. It stays the same list until a block changes. */
  readonly blocks: readonly FlatBlock[];
  /** The file's last device without errors. A large one takes time to unpack, so select it only where needed. */
  readonly device?: Device;
  /** Why the checker could not run. */
  failure?: string;
}

export const useCheck = create<Check>(() => ({ diagnostics: [], blocks: [] }));

/** Errors first, and otherwise in the order given. */
export function worstFirst(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
}

/** The active file as the worker takes it. */
export function activeModel(): Model {
  const { name, text } = activeFile();
  const others = /import/i.test(text) ? useWorkspace.getState().files : [];
  return { path: name, text, others: new Map(others.map((file) => [resolveImport("", file.name), file.text])) };
}

/** Parses JSON when it is first wanted, and only once. */
function unpacker<T>(): (json: string) => T {
  let last: { json: string; value: T } | undefined;
  return (json) => {
    if (last?.json !== json) last = { json, value: JSON.parse(json) };
    return last.value;
  };
}

const [unpackBlocks, unpackDevice] = [unpacker<FlatBlock[]>(), unpacker<Device>()];

let latest: { id: string; model: Model; report: Report } | undefined;
let running = false;

function isStale(): boolean {
  if (latest?.id !== activeFile().id) return true;
  const [now, { model, report }] = [activeModel(), latest];
  const hasChanged = (path: string): boolean => now.others.get(path) !== model.others.get(path);
  return now.text !== model.text || now.path !== model.path || report.imports.some(hasChanged);
}

async function checkActiveFile(): Promise<void> {
  const [{ id }, model] = [activeFile(), activeModel()];
  let failure: string | undefined;
  const report = await core.check(model).catch((error): Report => {
    failure = messageOf(error);
    return { diagnostics: [], imports: [...model.others.keys()], blocks: "[]" };
  });
  if (latest?.id === id) report.device ??= latest.report.device;
  latest = { id, model, report };
  const check: Check = {
    text: model.text,
    diagnostics: report.diagnostics,
    failure,
    get blocks(): FlatBlock[] {
      return unpackBlocks(report.blocks);
    },
    get device(): Device | undefined {
      return report.device === undefined ? undefined : unpackDevice(report.device);
    },
  };
  useCheck.setState(check, true);
}

/** One check at a time, always of the latest texts, so that fast typing builds no queue. */
async function catchUp(): Promise<void> {
  if (running) return;
  running = true;
  while (isStale()) await checkActiveFile();
  running = false;
}

export function startChecking(): void {
  useWorkspace.subscribe(catchUp);
  void catchUp();
}
