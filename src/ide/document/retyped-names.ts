import { planOperation } from "../../language/edits/operation.ts";
import { activeFile, editText } from "../workspace/store.ts";
import { currentSource } from "./source.ts";

/**
 * A block whose name was retyped keeps its view entry, but only in memory. This gives the entry the new name, as
 * part of the typing's undo step. It waits until the user leaves the text or the page, so that nothing moves under the cursor.
 */
function settleRetypedNames(): void {
  const source = currentSource();
  const retyped = [...source.blocks.values()].filter(({ name, pin }) => pin && pin.key.text !== name);
  // An edit after an undo would throw away what can be redone.
  if (retyped.length === 0 || activeFile().redo.length > 0) return;
  const positions = new Map(retyped.map(({ name, position }) => [name, position]));
  const plan = planOperation(source, { type: "move", positions });
  if ("edits" in plan) editText(plan.edits, true);
}

export function watchRetypedNames(): void {
  window.addEventListener("focusout", ({ target }) => {
    if (target instanceof Element && target.closest("[data-pane=text]")) setTimeout(settleRetypedNames);
  });
  // Both come ahead of autosave's last write.
  window.addEventListener("beforeunload", settleRetypedNames);
  window.addEventListener("visibilitychange", settleRetypedNames, { capture: true });
}
