/** The text pane's side of the shared selection. */
import type { editor, IRange } from "monaco-editor/editor";
import { create } from "zustand";
import { cursorAt } from "../../../language/services/cursor.ts";
import { useCheck } from "../../document/check.ts";
import { enterModule } from "../../document/scope.ts";
import { select, useSelection } from "../../document/selection.ts";
import { shownSource } from "../../document/shown.ts";
import { currentSource } from "../../document/source.ts";
import { activeFile } from "../../workspace/store.ts";
import { editorRange, FROM_STORE } from "./buffer.ts";
import { nowAndOnChange, type Stop } from "./stores.ts";

/** Long enough that a held arrow key does not redraw the other panes at each step. */
const SETTLE_MS = 120;
/** After an edit the trail needs a parse, which can wait for a pause. */
const SETTLE_TYPING_MS = 350;

/** The names of the module and the element at the cursor. */
export const useTrail = create<{ module?: string; element?: string }>(() => ({}));

async function reveal(view: editor.IStandaloneCodeEditor, range: IRange): Promise<void> {
  const line = range.startLineNumber;
  // A line inside a fold has no height.
  if (line > 1 && view.getTopForLineNumber(line) === view.getTopForLineNumber(line - 1))
    await view.getAction("editor.unfold")?.run({ selectionLines: [line - 1], direction: "up", levels: 2 });
  view.revealRangeInCenterIfOutsideViewport(range);
}

/** Follows the check rather than each keystroke: between checks Monaco moves the marks along with the text. */
export function markSelection(view: editor.IStandaloneCodeEditor): Stop {
  const marks = view.createDecorationsCollection();
  let revealed: unknown;
  return nowAndOnChange([useSelection, useCheck], () => {
    const model = view.getModel();
    if (!model) return;
    const { names } = useSelection.getState();
    // Typing has got ahead of the panes, and new marks would cost a parse.
    if (names === revealed && shownSource().text !== activeFile().text) return;
    const declarations = [...names].flatMap((name) => currentSource().elements.get(name) ?? []);
    const ranges = declarations.map(({ range }) => editorRange(model, range));
    marks.set(ranges.map((range) => ({ range, options: { isWholeLine: true, className: "selected-element" } })));
    const newest = ranges.at(-1);
    // What the cursor has just selected is in sight already.
    const isAtCursor = view.hasTextFocus() && names.size === 1 && names.has(useTrail.getState().element ?? "");
    if (names !== revealed && newest && !isAtCursor) void reveal(view, newest);
    revealed = names;
  });
}

/** Moving the cursor into an element selects it everywhere. Typing does not, and nor does leaving it. */
export function selectAtCursor(view: editor.IStandaloneCodeEditor): Stop {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const settle = (wasMoved: boolean): void => {
    const [model, position] = [view.getModel(), view.getPosition()];
    if (!model || !position) return;
    const { module, declaration } = cursorAt(currentSource(), model.getOffsetAt(position));
    const trail = { module: module?.name?.text, element: declaration?.name?.text };
    useTrail.setState(trail);
    if (!wasMoved || !trail.element || !view.hasTextFocus()) return;
    enterModule(trail.module);
    const { names } = useSelection.getState();
    if (names.size !== 1 || !names.has(trail.element)) select([trail.element]);
  };
  const schedule = (wasMoved: boolean): void => {
    clearTimeout(timer);
    timer = setTimeout(settle, wasMoved ? SETTLE_MS : SETTLE_TYPING_MS, wasMoved);
  };
  const listeners = [
    view.onDidChangeCursorSelection(({ modelVersionId, oldModelVersionId, source }) =>
      schedule(modelVersionId === oldModelVersionId && source !== FROM_STORE),
    ),
    view.onDidChangeModel(() => schedule(false)),
    // A rename from elsewhere need not move the cursor.
    view.onDidChangeModelContent(() => schedule(false)),
  ];
  return () => {
    clearTimeout(timer);
    for (const listener of listeners) listener.dispose();
  };
}
