import type { Range } from "../diagnostic.ts";

/** Replaces a range. The edits of one change all refer to the text before it, and do not overlap. */
export interface TextEdit extends Range {
  insert: string;
}

/** Insertions at one offset keep their order, and come before a replacement that starts there. */
function inOrder(edits: readonly TextEdit[]): TextEdit[] {
  return edits.toSorted((a, b) => a.from - b.from || a.to - b.to);
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let done = 0;
  for (const edit of inOrder(edits)) {
    if (edit.from < done) throw new Error(`Text edits overlap at offset ${edit.from}.`);
    result += text.slice(done, edit.from) + edit.insert;
    done = edit.to;
  }
  return result + text.slice(done);
}

/** The edits that turn `applyEdits(text, edits)` back into `text`. */
export function invertEdits(text: string, edits: readonly TextEdit[]): TextEdit[] {
  let shift = 0;
  return inOrder(edits).map(({ from, to, insert }) => {
    const start = from + shift;
    shift += insert.length - (to - from);
    return { from: start, to: start + insert.length, insert: text.slice(from, to) };
  });
}

/** The edits to `text` that do the work of `first` and then `second`. Edits that touch become one. */
export function composeEdits(text: string, first: readonly TextEdit[], second: readonly TextEdit[]): TextEdit[] {
  const between = applyEdits(text, first);
  const undone = new Set(invertEdits(text, first));
  const runs: (Range & { edits: TextEdit[] })[] = [];
  for (const edit of inOrder([...undone, ...second])) {
    if (edit.from > (runs.at(-1)?.to ?? -1)) runs.push({ from: edit.from, to: edit.to, edits: [] });
    const run = runs[runs.length - 1];
    run.to = Math.max(run.to, edit.to);
    run.edits.push(edit);
  }
  let shift = 0;
  return runs.map(({ from, to, edits }) => {
    const start = from + shift;
    const later: TextEdit[] = [];
    for (const edit of edits) {
      if (undone.has(edit)) shift += edit.insert.length - (edit.to - edit.from);
      else later.push({ from: edit.from - from, to: edit.to - from, insert: edit.insert });
    }
    return { from: start, to: to + shift, insert: applyEdits(between.slice(from, to), later) };
  });
}
