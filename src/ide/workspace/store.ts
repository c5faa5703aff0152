import { create } from "zustand";
import type { TextEdit } from "../../language/edits/text-edit.ts";
import { edited, firstRevision, type Revision, redone, type Step, undone } from "./history.ts";
import { freeName, isModel, type NamedText, newId } from "./names.ts";

/** A file's text is the only copy of its model. Everything else in the IDE is derived from it. */
export interface ModelFile extends Revision {
  id: string;
  name: string;
}

export interface Workspace {
  /** Models and other text files; `isModel` tells them apart. At least one is a model once the IDE has started. */
  files: readonly ModelFile[];
  activeId: string;
}

export const UNTITLED = "untitled.rml";

export const useWorkspace = create<Workspace>(() => ({ files: [], activeId: "" }));

export function activeFile({ files, activeId }: Workspace = useWorkspace.getState()): ModelFile {
  return files.find((file) => file.id === activeId) ?? files.find(isModel) ?? files[0];
}

export function useActiveFile<T>(select: (file: ModelFile) => T): T {
  return useWorkspace((workspace) => select(activeFile(workspace)));
}

/** For a step that was one of several files', the steps of them all. */
const fellows = new WeakMap<Step, ReadonlySet<Step | undefined>>();

/** Changes files at once. The steps that this puts on their `stack` will be taken together. */
function revise(stack: "undo" | "redo", revisions: ReadonlyMap<string, Revision>): void {
  if (revisions.size === 0) return;
  const steps = new Set([...revisions.values()].flatMap((revision) => revision[stack].slice(-1)));
  if (steps.size > 1) for (const step of steps) fellows.set(step, steps);
  useWorkspace.setState(({ files }) => ({
    files: files.map((file) => (revisions.has(file.id) ? { ...file, ...revisions.get(file.id) } : file)),
  }));
}

/** Changes files, by id, as one undo step or, with `extend`, as more of the latest one. */
export function editFiles(changes: ReadonlyMap<string, readonly TextEdit[]>, extend = false): void {
  const revisions = new Map<string, Revision>();
  for (const file of useWorkspace.getState().files) {
    const edits = changes.get(file.id);
    if (edits?.length) revisions.set(file.id, edited(file, edits, extend));
  }
  revise("undo", revisions);
}

/** As `editFiles`, for the active file. */
export function editText(edits: readonly TextEdit[], extend = false): void {
  editFiles(new Map([[activeFile().id, edits]]), extend);
}

/** Takes the active file's next step on a stack, with its fellows. Returns the files in which later edits bury one. */
function travel(stack: "undo" | "redo"): string[] {
  const step = activeFile()[stack].at(-1);
  if (!step) return [];
  const steps = fellows.get(step) ?? new Set([step]);
  const involved = useWorkspace.getState().files.filter((file) => file[stack].some((each) => steps.has(each)));
  const free = involved.filter((file) => steps.has(file[stack].at(-1)));
  const [take, opposite] = stack === "undo" ? ([undone, "redo"] as const) : ([redone, "undo"] as const);
  revise(opposite, new Map(free.map((file) => [file.id, take(file)])));
  return involved.filter((file) => !free.includes(file)).map(({ name }) => name);
}

export const undo = (): string[] => travel("undo");
export const redo = (): string[] => travel("redo");

export function switchToFile(id: string): void {
  useWorkspace.setState({ activeId: id });
}

/** The text editor has one kind of line end, and its offsets must be the store's. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

export function newFile({ name, text }: NamedText): ModelFile {
  return { id: newId(), name, ...firstRevision(withLineFeeds(text)) };
}

/** Replaces the list of files in one step. A model stays active, even if that takes an empty one. */
export function setFiles(given: readonly ModelFile[], activeId = useWorkspace.getState().activeId): void {
  const files = given.some(isModel) ? given : [...given, newFile({ name: UNTITLED, text: "" })];
  useWorkspace.setState({ files, activeId: activeFile({ files, activeId }).id });
}

/** Adds a file beside the others and, if it is a model, shows it. It never replaces one: a name in use gets a number. */
export function addFile(name: string, text: string): ModelFile {
  const { files } = useWorkspace.getState();
  const taken = files.map((file) => file.name);
  const file = newFile({ name: freeName(name, taken), text });
  setFiles([...files, file], isModel(file) ? file.id : undefined);
  return file;
}

export function addEmptyFile(): void {
  addFile(UNTITLED, "");
}

export function deleteFile(id: string): void {
  setFiles(useWorkspace.getState().files.filter((file) => file.id !== id));
}
