import { STUDY_LIMITS, type Study } from "../../../../yield/study.ts";
import { readStudy, writeStudy } from "../../../../yield/study-file.ts";
import { useMaximised } from "../../../ui/docks/docks.ts";
import { showPane } from "../../../ui/docks/shown-panes.ts";
import { messageOf } from "../../../ui/message-of.ts";
import { toast } from "../../../ui/toast.tsx";
import { claimModel, saveInFolder } from "../../../workspace/folder/studies.ts";
import { baseName } from "../../../workspace/names.ts";
import { FOLDER } from "../../../workspace/served-folder.ts";
import { activeFile, switchToFile, useWorkspace } from "../../../workspace/store.ts";
import { download, pickFiles } from "../../../workspace/transfer.ts";
import { replaceStudy } from "./earlier.ts";

/** What the files of a study are named after. */
export function stemOf({ model }: Study): string {
  return baseName(model).replace(/\.rml$/i, "");
}

export function saveStudy(study: Study): void {
  const notes = FOLDER ? [`The study is in ${saveInFolder(study)}.`] : [];
  if (!FOLDER) download(`${stemOf(study)}.study.json`, writeStudy(study), "application/json");
  if (study.lot)
    notes.push(`The study names ${study.lot.name} and does not hold it. On the command line, give it with --lot.`);
  if (notes.length > 0) toast(notes.join(" "));
}

export function takeWindow(): void {
  showPane("yield");
  useMaximised.setState({ dock: "main" });
}

/** Goes to the study's model if the workspace has it, and otherwise sets the study on the active one. */
export async function openStudy(file: File, nameInFolder?: string): Promise<void> {
  let study: Study;
  try {
    // One byte past the limit is enough for the reader to refuse.
    study = readStudy(new Uint8Array(await file.slice(0, STUDY_LIMITS.fileLength + 1).arrayBuffer()));
  } catch (error) {
    return toast(`Cannot open ${file.name}. ${messageOf(error)}`);
  }
  const wanted = baseName(study.model);
  const model =
    (nameInFolder && claimModel(nameInFolder, study)) ||
    [activeFile(), ...useWorkspace.getState().files].find(({ name }) => baseName(name) === wanted);
  if (model) switchToFile(model.id);
  else toast(`${file.name} is a study of ${wanted}, which is not open. It is set on ${activeFile().name}.`);
  replaceStudy(study);
  takeWindow();
}

export async function pickStudy(): Promise<void> {
  const [file] = await pickFiles(".json");
  if (file) await openStudy(file);
}
