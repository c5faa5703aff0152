import { freeName } from "../../language/edits/names.ts";
import { type Operation, planOperation } from "../../language/edits/operation.ts";
import { toast } from "../ui/toast.tsx";
import { editText } from "../workspace/store.ts";
import { select, selectedElements } from "./selection.ts";
import { currentSource } from "./source.ts";

/** Carries out an operation as one undo step, or returns the reason why not. */
export function attempt(operation: Operation): string | undefined {
  const plan = planOperation(currentSource(), operation);
  if ("refusal" in plan) return plan.refusal;
  const selected = selectedElements();
  editText(plan.edits);
  if ("name" in operation) select([operation.name]);
  if (operation.type === "rename") select(selected.map((name) => (name === operation.element ? operation.to : name)));
  return undefined;
}

/** As `attempt`, for gestures that have no place of their own to show a refusal. */
export function perform(operation: Operation): void {
  const refusal = attempt(operation);
  if (refusal) toast(refusal);
}

export function link(source: string, target: string): void {
  const stem = currentSource().blocks.get(target)?.kind === "Memory" ? "P" : "C";
  perform({ type: "add-link", name: freeName(currentSource(), stem), source, target });
}
