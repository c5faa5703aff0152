/** The workspace's files as the language services see them. */
import type { editor } from "monaco-editor/editor";
import type { Document } from "../../../language/services/document.ts";
import { parsedFile } from "../../document/source.ts";
import { activeFile, type ModelFile, useWorkspace } from "../../workspace/store.ts";
import { fileAt } from "./buffers.ts";

export function fileNamed(name: string): ModelFile | undefined {
  return useWorkspace.getState().files.find((file) => file.name === name);
}

export function documentIn(file: ModelFile): Document {
  const others = useWorkspace.getState().files.filter((other) => other !== file && other.name.endsWith(".rml"));
  return { ...parsedFile(file), otherFiles: others.map(({ name }) => name) };
}

export function fileOf(model: editor.ITextModel): ModelFile {
  return fileAt(model.uri) ?? activeFile();
}

export function documentFor(model: editor.ITextModel): Document {
  return documentIn(fileOf(model));
}
