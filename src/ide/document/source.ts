import { readSource, type Source } from "../../language/edits/source.ts";
import { activeFile, useActiveFile } from "../workspace/store.ts";

let latest = readSource("");

/** Parses each text once, however many panes ask. */
function sourceOf(text: string): Source {
  if (latest.text !== text) latest = readSource(text);
  return latest;
}

/** The active file, parsed. Unlike the check, it is never behind the text. */
export function currentSource(): Source {
  return sourceOf(activeFile().text);
}

export function useSource(): Source {
  return sourceOf(useActiveFile((file) => file.text));
}
