import { applyEdits } from "../../language/edits/text-edit.ts";
import { edited } from "./history.ts";
import { importEdits, importsOf } from "./imports.ts";
import { freeName, isModel, type NamedText, nameProblem } from "./names.ts";
import { newFile, setFiles, useWorkspace, withLineFeeds } from "./store.ts";

/** The incoming files that the workspace has already, along with everything that they import. */
function alreadyHere(incoming: readonly NamedText[], files: readonly NamedText[]): Set<NamedText> {
  const texts = new Map(files.map(({ name, text }) => [name, text]));
  const same = new Set(incoming.filter(({ name, text }) => texts.get(name) === withLineFeeds(text)));
  const imports = new Map(Array.from(same, (file) => [file, importsOf(file)]));
  const differing = incoming.filter((file) => !same.has(file));
  for (const { name } of differing) {
    if (!texts.has(name)) continue;
    for (const file of same) {
      if (imports.get(file)?.includes(name) && same.delete(file)) differing.push(file);
    }
  }
  return same;
}

/**
 * Adds files that belong together, shows the first model that no other imports, and returns their names here.
 * Nothing is replaced: a name in use gets a number, and the imports among the new files follow.
 */
export function addFiles(incoming: readonly NamedText[]): string[] {
  const { files } = useWorkspace.getState();
  const same = alreadyHere(incoming, files);
  const taken = files.map(({ name }) => name);
  const moves = new Map<string, string>();
  const names = incoming.map((file) => {
    const name = same.has(file) ? file.name : freeName(file.name, taken);
    taken.push(name);
    if (!moves.has(file.name)) moves.set(file.name, name);
    return name;
  });
  const added = incoming.flatMap((file, index) =>
    same.has(file) ? [] : [newFile({ name: names[index], text: applyEdits(file.text, importEdits(file, moves)) })],
  );
  const imported = new Set(incoming.flatMap(importsOf));
  const models = incoming.filter(isModel);
  const shown = names[incoming.indexOf(models.find(({ name }) => !imported.has(name)) ?? models[0])];
  const all = [...files, ...added];
  setFiles(all, all.find(({ name }) => name === shown)?.id);
  return names;
}

/** Renames a file and the imports that name it, or returns the reason why not. A model keeps its `.rml`. */
export function renameFile(id: string, wanted: string): string | undefined {
  const { files } = useWorkspace.getState();
  const old = files.find((file) => file.id === id);
  if (!old) return "The file has been deleted.";
  const name = isModel(old) && !isModel({ name: wanted }) ? `${wanted}.rml` : wanted;
  const problem = nameProblem(wanted) ?? nameProblem(name);
  if (problem) return problem;
  const others = files.filter((file) => file !== old).map((file) => file.name);
  if (freeName(name, others) !== name) return `There is already a file called ${name}.`;
  const moves = new Map([[old.name, name]]);
  setFiles(
    files.map((file) => {
      const edits = importEdits(file, moves);
      const revised = edits.length > 0 ? { ...file, ...edited(file, edits) } : file;
      return file === old ? { ...revised, name } : revised;
    }),
  );
  return undefined;
}
