/** Monaco's copy of each package file that has been shown. It outlasts the editor, and so keeps its undo history. */
import { editor } from "monaco-editor/editor";
import { useWorkspace } from "../../../workspace/store.ts";
import { languageOf } from "../languages.ts";
import { writeFile } from "./stored.ts";

const models = new Map<string, editor.ITextModel>();

function textOf(model: editor.ITextModel): string {
  return model.getValue(editor.EndOfLinePreference.LF);
}

export function sourceModel(name: string): editor.ITextModel {
  const known = models.get(name);
  if (known) return known;
  const file = useWorkspace.getState().files.find((each) => each.name === name);
  const model = editor.createModel(file?.text ?? "", languageOf(name));
  model.onDidChangeContent(({ isFlush }) => isFlush || writeFile(name, textOf(model)));
  models.set(name, model);
  return model;
}

useWorkspace.subscribe(({ files }, before) => {
  const changed = (name: string): boolean => before.files.some((file) => file.name === name && !files.includes(file));
  for (const [name, model] of models) {
    if (!changed(name)) continue;
    const text = files.find((file) => file.name === name)?.text;
    if (text === undefined) {
      models.delete(name);
      model.dispose();
    } else if (text !== textOf(model)) {
      // Typing comes back as the same text, so this is a change from another tab or the disk. It can be undone.
      model.pushStackElement();
      model.pushEditOperations(null, [{ range: model.getFullModelRange(), text }], () => null);
      model.pushStackElement();
    }
  }
});
