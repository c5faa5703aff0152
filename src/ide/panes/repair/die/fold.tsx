import { type ReactElement, type ReactNode, useState } from "react";

/** What is inside is not built until it is opened. */
export function Fold({ name, note, children }: { name: ReactNode; note: string; children(): ReactNode }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="report-fold" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="list-row">
        {name}
        <span className="muted">{note}</span>
      </summary>
      {isOpen && children()}
    </details>
  );
}
