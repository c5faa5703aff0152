import { MousePointerClick } from "lucide-react";
import { type ReactElement, useEffect } from "react";
import { create } from "zustand";
import { hasSelection, useSelection } from "../../document/selection.ts";
import { useSource } from "../../document/shown.ts";
import { EmptyState, Loading } from "../../ui/empty-state.tsx";
import { AddParameter } from "./add-parameter.tsx";
import type { Form, Offering } from "./form.tsx";

/** The forms are no part of the first load. React's `lazy` would hold them back for a while after they had come. */
const useForms = create<{ Form?: typeof Form; failure?: unknown }>(() => ({}));

function loadForms(): void {
  import("./form.tsx").then(
    ({ Form }) => useForms.setState({ Form }, true),
    (failure) => useForms.setState({ failure }),
  );
}

// In time for the first click.
window.addEventListener("pointermove", loadForms, { once: true });

export function useHasForm(): boolean {
  useSelection();
  const source = useSource();
  return (
    hasSelection(source) ||
    source.module !== undefined ||
    source.body.declarations.some(({ kind }) => kind === "Parameter")
  );
}

export function PropertiesPane(offering: Offering): ReactElement {
  const { Form, failure } = useForms();
  const hasForm = useHasForm();
  useEffect(() => {
    if (hasForm) loadForms();
  }, [hasForm]);
  if (hasForm && failure) throw failure;
  if (hasForm) return Form ? <Form {...offering} /> : <Loading>Loading…</Loading>;
  return (
    <EmptyState
      icon={MousePointerClick}
      title="Select a block or a link to edit it"
      action={<AddParameter variant="outline" />}
    >
      To link, drag from the + on a redundancy: onto a memory for a placement, or onto a redundancy for a constraint. To
      select several, Shift+drag round them.
    </EmptyState>
  );
}
