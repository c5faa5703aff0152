import { create } from "zustand";
import type { TextEdit } from "../../language/edits/text-edit.ts";
import { edited, firstRevision, type Revision, redone, undone } from "./history.ts";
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

const UNTITLED = "untitled.rml";

export const useWorkspace = create<Workspace>(() => ({ files: [], activeId: "" }));

export function activeFile({ files, activeId }: Workspace = useWorkspace.getState()): ModelFile {
  return files.find((file) => file.id === activeId) ?? files.find(isModel) ?? files[0];
}

export function useActiveFile<T>(select: (file: ModelFile) => T): T {
  return useWorkspace((workspace) => select(activeFile(workspace)));
}

function revise(next: (revision: Revision) => Revision, id = activeFile().id): void {
  useWorkspace.setState(({ files }) => ({
    files: files.map((file) => (file.id === id ? { ...file, ...next(file) } : file)),
  }));
}

/** Changes a file, as one undo step or, with `extend`, as more of the latest one. */
export function editFile(id: string, edits: readonly TextEdit[], extend = false): void {
  if (edits.length > 0) revise((revision) => edited(revision, edits, extend), id);
}

/** As `editFile`, for the active file. */
export function editText(edits: readonly TextEdit[], extend = false): void {
  editFile(activeFile().id, edits, extend);
}

export function undo(): void {
  if (activeFile().undo.length > 0) revise(undone);
}

export function redo(): void {
  if (activeFile().redo.length > 0) revise(redone);
}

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
