/** The workspace's files as the language services see them. */
import type { editor } from "monaco-editor/editor";
import { parse } from "../../../language/parse.ts";
import { type Document, documentOf } from "../../../language/services/document.ts";
import { currentSource } from "../../document/source.ts";
import { activeFile, type ModelFile, useWorkspace } from "../../workspace/store.ts";
import { fileAt } from "./buffers.ts";

export function fileNamed(name: string): ModelFile | undefined {
  return useWorkspace.getState().files.find((file) => file.name === name);
}

let latest: { file: ModelFile; files: readonly ModelFile[]; document: Document } | undefined;

export function documentIn(file: ModelFile): Document {
  const { files } = useWorkspace.getState();
  if (latest?.file !== file || latest.files !== files) {
    const source = file === activeFile() ? currentSource() : { text: file.text, syntax: parse(file.text).syntax };
    const others = files.filter((other) => other !== file).map(({ name }) => name);
    const document = documentOf(source, { path: file.name, read: (name) => fileNamed(name)?.text }, others);
    latest = { file, files, document };
  }
  return latest.document;
}

export function fileOf(model: editor.ITextModel): ModelFile {
  return fileAt(model.uri) ?? activeFile();
}

export function documentFor(model: editor.ITextModel): Document {
  return documentIn(fileOf(model));
}
