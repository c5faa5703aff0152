import { create } from "zustand";
import type { TextEdit } from "../../language/edits/text-edit.ts";
import { edited, firstRevision, type Revision, redone, undone } from "./history.ts";

/** A file's text is the only copy of its model. Everything else in the IDE is derived from it. */
export interface ModelFile extends Revision {
  id: string;
  name: string;
}

export interface Workspace {
  /** Never empty once the IDE has started. */
  files: readonly ModelFile[];
  activeId: string;
}

export const useWorkspace = create<Workspace>(() => ({ files: [], activeId: "" }));

export function activeFile({ files, activeId }: Workspace = useWorkspace.getState()): ModelFile {
  return files.find((file) => file.id === activeId) ?? files[0];
}

export function useActiveFile<T>(select: (file: ModelFile) => T): T {
  return useWorkspace((workspace) => select(activeFile(workspace)));
}

function revise(next: (revision: Revision) => Revision): void {
  const active = activeFile();
  const revised = { ...active, ...next(active) };
  useWorkspace.setState(({ files }) => ({ files: files.map((file) => (file === active ? revised : file)) }));
}

/** Changes the active file, as one undo step or, with `extend`, as more of the latest one. */
export function editText(edits: readonly TextEdit[], extend = false): void {
  if (edits.length > 0) revise((revision) => edited(revision, edits, extend));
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

function freeName(wanted: string, files: readonly ModelFile[]): string {
  const taken = new Set(files.map((file) => file.name));
  let name = wanted;
  for (let n = 2; taken.has(name); n++) name = wanted.replace(/(\.[^.]*)?$/, `-${n}$1`);
  return name;
}

/** Adds a file beside the others and shows it. It never replaces one: a name in use gets a number. */
export function addFile(name: string, text: string): ModelFile {
  const { files } = useWorkspace.getState();
  const file = {
    id: crypto.getRandomValues(new BigUint64Array(1))[0].toString(36),
    name: freeName(name, files),
    // The text editor has one kind of line end, and its offsets must be the store's.
    ...firstRevision(text.replace(/\r\n?/g, "\n")),
  };
  useWorkspace.setState({ files: [...files, file], activeId: file.id });
  return file;
}

export function addEmptyFile(): void {
  addFile("untitled.rml", "");
}

export function deleteFile(id: string): void {
  if (useWorkspace.getState().files.length === 1) addEmptyFile();
  useWorkspace.setState((workspace) => {
    const files = workspace.files.filter((file) => file.id !== id);
    return { files, activeId: activeFile({ ...workspace, files }).id };
  });
}
