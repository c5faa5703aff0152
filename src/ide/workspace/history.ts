import { changeBetween } from "../../language/change.ts";
import { applyEdits, invertEdits, type TextEdit } from "../../language/edits/text-edit.ts";

/** Changes to apply one after another. */
export type Step = readonly (readonly TextEdit[])[];

/** A text with its undo history. It knows no editor, so every pane shares it. */
export interface Revision {
  text: string;
  undo: readonly Step[];
  redo: readonly Step[];
  /** How the revision before became this one, for editors that keep their own buffer. */
  lastStep: Step;
}

const MAX_STEPS = 1000;

export function firstRevision(text: string): Revision {
  return { text, undo: [], redo: [], lastStep: [] };
}

function take(start: string, step: Step): { text: string; back: Step } {
  let text = start;
  const back: TextEdit[][] = [];
  for (const edits of step) {
    back.unshift(invertEdits(text, edits));
    text = applyEdits(text, edits);
  }
  return { text, back };
}

/** With `extend`, the edits join the latest undo step, as the letters of a word do. */
export function edited(revision: Revision, edits: readonly TextEdit[], extend = false): Revision {
  const { text, back } = take(revision.text, [edits]);
  const latest = extend ? revision.undo.at(-1) : undefined;
  const undo = latest ? revision.undo.with(-1, [...back, ...latest]) : [...revision.undo.slice(1 - MAX_STEPS), back];
  return { text, undo, redo: [], lastStep: [edits] };
}

export function undone(revision: Revision): Revision {
  const step = revision.undo.at(-1);
  if (!step) return revision;
  const { text, back } = take(revision.text, step);
  return { text, undo: revision.undo.slice(0, -1), redo: [...revision.redo, back], lastStep: step };
}

export function redone(revision: Revision): Revision {
  const step = revision.redo.at(-1);
  if (!step) return revision;
  const { text, back } = take(revision.text, step);
  return { text, undo: [...revision.undo, back], redo: revision.redo.slice(0, -1), lastStep: step };
}

/** Becomes `text` by one edit of the part that differs, so that a cursor outside it stays put. */
export function rewritten(revision: Revision, text: string): Revision {
  const old = revision.text;
  if (old === text) return revision;
  let { from, to } = changeBetween(old, text);
  // An editor cannot cut between the halves of a surrogate pair.
  if (/[\ud800-\udbff]/.test(old.charAt(from - 1))) from--;
  if (/[\udc00-\udfff]/.test(old.charAt(to))) to++;
  return edited(revision, [{ from, to, insert: text.slice(from, to + text.length - old.length) }]);
}
