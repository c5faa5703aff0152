import { create } from "zustand";
import { type Study, StudyError } from "../../../yield/study.ts";
import { checkStudy } from "../../../yield/study-file.ts";
import { failureOf, messageOf } from "../../ui/message-of.ts";
import { readPreference, writePreference } from "../../ui/preferences.ts";
import { ofWorkspace } from "../../workspace/served-folder.ts";
import { activeFile, useWorkspace } from "../../workspace/store.ts";

const PREFERENCE = "studies";

/** Each model's settings, by file id. A model that has none gets defaults that follow its device. */
export const useStudies = create<Record<string, Study | undefined>>(() => readPerModel(PREFERENCE, checkStudy));

/** A preference that holds a value for each model, by file id. A value that fails its check is passed over. */
export function readPerModel<Value>(name: string, check: (json: unknown) => Value): Record<string, Value | undefined> {
  const entries = Object.entries(readPreference(ofWorkspace(name)) ?? {}).flatMap(([id, json]) => {
    try {
      return [[id, check(json)]];
    } catch {
      return [];
    }
  });
  return Object.fromEntries(entries);
}

/** Sets the active model's value, and drops those of models that are gone. */
export function writePerModel(name: string, value: unknown): void {
  // Read afresh, because another tab may have written since.
  const all: Record<string, unknown> = { ...(readPreference(ofWorkspace(name)) ?? {}), [activeFile().id]: value };
  writePreference(ofWorkspace(name), Object.fromEntries(useWorkspace.getState().files.map(({ id }) => [id, all[id]])));
}

/** Sets the active model's study, or with nothing puts it back to its defaults. */
export function keepStudy(study: Study | undefined): void {
  useStudies.setState({ [activeFile().id]: study });
  writePerModel(PREFERENCE, study);
}

/** An error's message without the path in the study's file, which means nothing beside a form. */
export function causeOf(error: unknown): string {
  return error instanceof StudyError ? error.message.replace(`${error.field}: `, "") : messageOf(error);
}

/** Takes the changes that `edit` works out, or returns the reason why not. */
export function revise(study: Study, edit: () => Partial<Study>): string | undefined {
  return failureOf(() => keepStudy(checkStudy({ ...study, ...edit() })), causeOf);
}
