import { FilePlus, Trash2 } from "lucide-react";
import { type ReactElement, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { CHAPTERS } from "../../../../codegen/packages/chapters.ts";
import { MANIFEST, outputOf, pathProblem } from "../../../../codegen/packages/files.ts";
import { Banner } from "../../../ui/banner.tsx";
import { Button } from "../../../ui/button.tsx";
import { SelectField } from "../../../ui/field.tsx";
import { openDialog } from "../../../ui/open-dialog.ts";
import { confirmDelete, NameDialog } from "../../../ui/questions.tsx";
import { freeName } from "../../../workspace/names.ts";
import { CodeView } from "../code-view.tsx";
import type { Generation } from "../generator.worker.ts";
import { AFTER_DELETING, placeOf } from "./actions.ts";
import { SourceEditor, type SourceHandle } from "./source-editor.tsx";
import { filesOf, remove, writeFile } from "./stored.ts";

/** The file that a C solver's chapters are joined into. */
const SOLVER = "repair.c";

const isChapter = (path: string): boolean => path.startsWith(CHAPTERS);

/** A package's source beside what it generates. While a template is broken, the last good preview stays, dimmed. */
export function PackageEditor({ folder, generation }: { folder: string; generation?: Generation }): ReactElement {
  const paths = [...filesOf(folder).keys()].sort().sort((a, b) => Number(isChapter(a)) - Number(isChapter(b)));
  const [wanted, setWanted] = useState<{ source?: string; output?: string }>({});
  const [lastGood, setLastGood] = useState(generation && "files" in generation ? generation.files : []);
  if (generation && "files" in generation && generation.files !== lastGood) setLastGood(generation.files);
  const handle = useRef<SourceHandle>(null);

  const solver = paths.some(isChapter) ? paths.find((path) => outputOf(path) === SOLVER) : undefined;
  const first = solver ?? paths.find((path) => path.endsWith(".liquid") && outputOf(path));
  const source = paths.find((path) => path === wanted.source) ?? first ?? MANIFEST;
  const output = lastGood.find(({ path }) => path === (wanted.output ?? outputOf(source))) ?? lastGood.at(0);
  const fault = generation && "obstacle" in generation ? generation : undefined;
  const open = (path: string): undefined =>
    void setWanted({ source: path, output: solver && isChapter(path) ? SOLVER : (outputOf(path) ?? output?.path) });

  const goToFault = (): void => {
    flushSync(() => open(fault?.file ?? source));
    handle.current?.goToLine(fault?.line ?? 1);
  };
  const addFile = (): void =>
    openDialog(
      <NameDialog
        title="New file"
        description="A .liquid file is rendered and any other is copied. One that starts with _ is only read by render, and one in _chapters/ is joined into the .c file that includes it."
        initial="notes.txt.liquid"
        take={(path) => {
          const problem = pathProblem(path) ?? (freeName(path, paths) === path ? undefined : "It is in use.");
          if (problem) return problem;
          writeFile(`${folder}/${path}`, "");
          open(path);
          return undefined;
        }}
      />,
    );

  return (
    <>
      <div className="package-editor">
        <section className="column" aria-label="Package source">
          <header className="bar labels-beside">
            <SelectField label="Source" value={source} options={paths} onCommit={open} />
            <Button icon={FilePlus} aria-label="New file" title="New file" onClick={addFile} />
            <Button
              icon={Trash2}
              aria-label="Delete file"
              title="Delete file"
              disabled={source === MANIFEST}
              onClick={() => confirmDelete(source, AFTER_DELETING, () => remove(`${folder}/${source}`))}
            />
          </header>
          <SourceEditor
            key={source}
            ref={handle}
            name={`${folder}/${source}`}
            fault={fault?.file === source ? fault : undefined}
          />
        </section>
        <section className="column" aria-label="Package preview" data-stale={fault && true}>
          <header className="bar labels-beside">
            <SelectField
              label="Preview"
              value={output?.path ?? ""}
              options={lastGood.map(({ path }) => path)}
              onCommit={(path) => void setWanted({ source, output: path })}
            />
          </header>
          {output && <CodeView key={output.path} {...output} />}
        </section>
      </div>
      {fault && (
        <Banner action={fault.file && <Button onClick={goToFault}>{placeOf(fault)}</Button>}>{fault.obstacle}</Banner>
      )}
    </>
  );
}
