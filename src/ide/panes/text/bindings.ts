/** Each of these ties the editor to one store, and returns the function that unties it. */
import { editor, MarkerSeverity } from "monaco-editor/editor";
import { useCheck } from "../../document/check.ts";
import { useSelection } from "../../document/selection.ts";
import { currentSource } from "../../document/source.ts";
import { activeFile, useWorkspace } from "../../workspace/store.ts";
import { editorRange, TextBuffer } from "./buffer.ts";
import { useReveal } from "./reveal.ts";

type Editor = editor.IStandaloneCodeEditor;
type Stop = () => void;

function nowAndOnChange(stores: { subscribe(listener: () => void): Stop }[], update: () => void): Stop {
  update();
  const stops = stores.map((store) => store.subscribe(update));
  return () => {
    for (const stop of stops) stop();
  };
}

function showActiveFile(view: Editor): Stop {
  const buffers = new Map<string, TextBuffer>();
  let shown: TextBuffer | undefined;
  const stop = nowAndOnChange([useWorkspace], () => {
    const file = activeFile();
    const buffer = buffers.get(file.id) ?? new TextBuffer(file);
    buffers.set(file.id, buffer);
    if (buffer !== shown) {
      if (shown) shown.viewState = view.saveViewState();
      shown = buffer;
      view.setModel(buffer.model);
      view.restoreViewState(buffer.viewState);
    }
    const changedAt = buffer.follow(file);
    if (changedAt !== undefined && view.hasTextFocus()) {
      view.setPosition(buffer.model.getPositionAt(changedAt));
      view.revealPositionInCenterIfOutsideViewport(buffer.model.getPositionAt(changedAt));
    }
    for (const [id, { model }] of buffers) {
      if (!useWorkspace.getState().files.some((other) => other.id === id) && buffers.delete(id)) model.dispose();
    }
  });
  return () => {
    stop();
    for (const { model } of buffers.values()) model.dispose();
  };
}

function markProblems(view: Editor): Stop {
  return nowAndOnChange([useCheck, useWorkspace], () => {
    const model = view.getModel();
    const { text, diagnostics } = useCheck.getState();
    // Until the check catches up, Monaco moves the old marks along with the text.
    if (!model || text !== activeFile().text) return;
    const markers = diagnostics.map(({ range, severity, code, message }) => ({
      ...editorRange(model, range),
      severity: severity === "error" ? MarkerSeverity.Error : MarkerSeverity.Warning,
      code,
      message,
    }));
    editor.setModelMarkers(model, "respare", markers);
  });
}

function markSelection(view: Editor): Stop {
  const marks = view.createDecorationsCollection();
  let revealed: unknown;
  return nowAndOnChange([useSelection, useWorkspace], () => {
    const model = view.getModel();
    if (!model) return;
    const { names } = useSelection.getState();
    const declarations = [...names].flatMap((name) => currentSource().elements.get(name) ?? []);
    const ranges = declarations.map(({ range }) => editorRange(model, range));
    marks.set(ranges.map((range) => ({ range, options: { isWholeLine: true, className: "selected-element" } })));
    if (names !== revealed && ranges.length === 1) view.revealRangeInCenterIfOutsideViewport(ranges[0]);
    revealed = names;
  });
}

function answerReveals(view: Editor): Stop {
  return nowAndOnChange([useReveal], () => {
    const model = view.getModel();
    const { range } = useReveal.getState();
    if (!model || !range) return;
    useReveal.setState({ range: undefined });
    view.setSelection(editorRange(model, range));
    view.revealRangeInCenterIfOutsideViewport(editorRange(model, range));
    view.focus();
  });
}

/** In order: the others read the model that the first keeps up to date. */
export const BINDINGS = [showActiveFile, markProblems, markSelection, answerReveals];
