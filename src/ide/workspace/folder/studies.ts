import { resolveImport } from "../../../language/scope.ts";
import type { Study } from "../../../yield/study.ts";
import { writeStudy } from "../../../yield/study-file.ts";
import { rewritten } from "../history.ts";
import { activeFile, addFile, type ModelFile, setFiles, useWorkspace } from "../store.ts";
import { nameBeside } from "./kinds.ts";

/** By a model's id, the study file that its settings were last read from or written to, as it was then. */
const sources = new Map<string, { name: string; text: string; model: string }>();

function fileNamed(name: string): ModelFile | undefined {
  return useWorkspace.getState().files.find((file) => file.name === name);
}

/** The model that the study file `name` names, relative to itself. Its settings will be saved to that file. */
export function claimModel(name: string, { model }: Study): ModelFile | undefined {
  const [source, found] = [fileNamed(name), fileNamed(resolveImport(name, model.replaceAll("\\", "/")))];
  if (source && found) sources.set(found.id, { name, text: source.text, model });
  return found;
}

/** Saves over the file that the settings came from, unless it has changed since, and otherwise beside the model. */
export function saveInFolder(study: Study): string {
  const { id, name: modelName } = activeFile();
  const { files } = useWorkspace.getState();
  const source = sources.get(id);
  const old = source && fileNamed(source.name);
  if (old && old.text === source.text && resolveImport(old.name, source.model) === modelName) {
    source.text = writeStudy({ ...study, model: source.model });
    setFiles(files.with(files.indexOf(old), { ...old, ...rewritten(old, source.text) }));
    return old.name;
  }
  const taken = files.map(({ name }) => name);
  const { name, text } = addFile(nameBeside(modelName.replace(/\.rml$/i, ".study.json"), "", taken), writeStudy(study));
  sources.set(id, { name, text, model: study.model });
  return name;
}
