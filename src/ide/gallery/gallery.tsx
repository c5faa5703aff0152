import { Plus } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { closeDialog, Dialog, openDialog } from "../ui/dialog.tsx";
import { addFiles } from "../workspace/file-actions.ts";
import { addEmptyFile } from "../workspace/store.ts";
import { EXAMPLES } from "./examples.ts";
import { Thumbnail } from "./thumbnail.tsx";
import "./gallery.css";

interface CardProps {
  title: string;
  summary: string;
  onChoose(): void;
  /** The picture. */
  children: ReactNode;
}

function Card({ title, summary, onChoose, children }: CardProps): ReactElement {
  const choose = (): void => {
    onChoose();
    closeDialog();
  };
  return (
    <button type="button" className="gallery-card" onClick={choose}>
      {children}
      <strong>{title}</strong>
      <span className="gallery-summary">{summary}</span>
    </button>
  );
}

export function showGallery(): void {
  openDialog(
    <Dialog title="New model" description="Start from nothing, or from an example that explains itself." wide>
      <div className="gallery dialog-body">
        <Card title="Empty model" summary="Draw it in the diagram, or write it as text." onChoose={addEmptyFile}>
          <span className="thumbnail">
            <Plus />
          </span>
        </Card>
        {EXAMPLES.map((example) => (
          <Card
            key={example.title}
            title={example.title}
            summary={example.summary}
            onChoose={() => addFiles(example.files)}
          >
            <Thumbnail example={example} />
          </Card>
        ))}
      </div>
    </Dialog>,
  );
}
