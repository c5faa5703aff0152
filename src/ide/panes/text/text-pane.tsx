import type { ReactElement } from "react";
import { createEditor } from "../../monaco/monaco.ts";
import { BINDINGS } from "./bindings.ts";
import "./text.css";

function mount(host: HTMLDivElement): () => void {
  const view = createEditor(host, { ariaLabel: "Model text", wordWrap: "on", wrappingIndent: "indent" });
  const stops = BINDINGS.map((bind) => bind(view));
  return () => {
    view.dispose();
    for (const stop of stops) stop();
  };
}

export default function TextPane(): ReactElement {
  // `nokey` stops React Flow, which listens to the whole page, from taking keys typed here.
  return <div className="editor-host nokey" ref={mount} />;
}
