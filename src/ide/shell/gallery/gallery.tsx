import { Plus, SlidersHorizontal } from "lucide-react";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import type { Template } from "../../../codegen/model-templates/template.ts";
import { TEMPLATES } from "../../../codegen/model-templates/templates.ts";
import { nestedGraph, openedToFit } from "../../../diagram/nested-graph.ts";
import { toSvg } from "../../../diagram/svg.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { closeDialog, openDialog } from "../../ui/open-dialog.ts";
import { addFiles } from "../../workspace/file-actions.ts";
import { addEmptyFile } from "../../workspace/store.ts";
import { type Example, FUSE_EXAMPLES, OTHER_EXAMPLES, PLAIN_EXAMPLES, REAL_EXAMPLES, readExample } from "./examples.ts";
import "./gallery.css";

interface CardProps {
  title: string;
  summary: string;
  onChoose(): void;
  /** The picture. */
  children: ReactNode;
}

const drawn = new Map<Example, string>();

function draw(example: Example): string | undefined {
  const source = readExample(example);
  const picture = toSvg(nestedGraph(source, openedToFit(source)));
  drawn.set(example, URL.createObjectURL(new Blob([picture], { type: "image/svg+xml" })));
  return drawn.get(example);
}

/** Drawn after the dialog has appeared, each in a task of its own. */
function Thumbnail({ example }: { example: Example }): ReactElement {
  const [url, setUrl] = useState(drawn.get(example));
  useEffect(() => {
    if (drawn.has(example)) return;
    const timer = setTimeout(() => setUrl(draw(example)), 50);
    return () => clearTimeout(timer);
  }, [example]);
  return <span className="thumbnail">{url && <img src={url} alt="" />}</span>;
}

function Card({ title, summary, onChoose, children }: CardProps): ReactElement {
  const choose = (): void => {
    // A template opens its own dialog in this one's place.
    closeDialog();
    onChoose();
  };
  return (
    <button type="button" className="gallery-card" onClick={choose}>
      {children}
      <strong>{title}</strong>
      <span className="gallery-summary">{summary}</span>
    </button>
  );
}

/** The form brings the template engine with it, which the first load can do without. */
async function showTemplate(template: Template): Promise<void> {
  const { TemplateDialog } = await import("./template-dialog.tsx");
  openDialog(<TemplateDialog template={template} />);
}

function exampleCard(example: Example): ReactElement {
  return (
    <Card key={example.title} title={example.title} summary={example.summary} onChoose={() => addFiles(example.files)}>
      <Thumbnail example={example} />
    </Card>
  );
}

function templateCard(template: Template): ReactElement {
  return (
    <Card
      key={template.name}
      title={`${template.title}…`}
      summary={template.summary}
      onChoose={() => showTemplate(template)}
    >
      <span className="thumbnail">
        <SlidersHorizontal />
      </span>
    </Card>
  );
}

export function showGallery(): void {
  openDialog(
    <Dialog
      title="New model"
      description="Start from nothing, from an example that explains itself, or from a template."
      wide
    >
      <div className="gallery dialog-body">
        <Card title="Empty model" summary="Draw it in the diagram, or write it as text." onChoose={addEmptyFile}>
          <span className="thumbnail">
            <Plus />
          </span>
        </Card>
        {PLAIN_EXAMPLES.map(exampleCard)}
        <h3>Real architectures</h3>
        {REAL_EXAMPLES.map(exampleCard)}
        <h3>Saving fuses</h3>
        {FUSE_EXAMPLES.map(exampleCard)}
        <h3>Blocks, shapes and ECC</h3>
        {OTHER_EXAMPLES.map(exampleCard)}
        <h3>Templates</h3>
        {TEMPLATES.map(templateCard)}
      </div>
    </Dialog>,
  );
}
