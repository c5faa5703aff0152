import { FileX } from "lucide-react";
import { type ReactElement, use, useEffect, useState } from "react";
import type { GeneratedFile } from "../../../codegen/generate.ts";
import { CommandButton } from "../../commands/command-controls.tsx";
import { PaneIsShown } from "../../shell/shown-panes.ts";
import { EmptyState, Loading } from "../../ui/empty-state.tsx";
import { TabPanel, Tabs } from "../../ui/tabs.tsx";
import type { Generation } from "../../worker/generator.worker.ts";
import { useWorkspace } from "../../workspace/store.ts";
import { ChoiceFields } from "./choice-fields.tsx";
import { CodeView } from "./code-view.tsx";
import { generateCommands } from "./commands.ts";
import { type Choice, chosenBy, generateCode, listAlgorithms, useChoice } from "./generation.ts";
import { PackageEditor } from "./packages/package-editor.tsx";
import { PackageMenu } from "./packages/package-menu.tsx";
import "./generate.css";

const DELAY_MS = 200;
/** The files that a reader of each target should see first. */
const FIRST_FILES = ["repair.h", "respare_repair.v", "repair.c", "main.c"];

/** The run in progress. Later ones wait for it, so that those which typing has outdated are never started. */
let running: Promise<unknown> = Promise.resolve();

function useGeneration(choice: Choice): Generation | undefined {
  // Any file may be one that the model imports, or part of the package.
  const workspace = useWorkspace();
  const shown = use(PaneIsShown);
  const [latest, setLatest] = useState<{ choice: Choice; generation: Generation }>();
  useEffect(() => {
    if (!shown || workspace.files.length === 0) return;
    let current = true;
    const timer = setTimeout(() => {
      running = running.then(async () => {
        const generation = current && (await generateCode(choice));
        if (generation && current) setLatest({ choice, generation });
      });
    }, DELAY_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [workspace, choice, shown]);
  const same = (["algorithm", "target", "folder"] as const).every((key) => latest?.choice[key] === choice[key]);
  return same ? latest?.generation : undefined;
}

function rankOf({ path }: GeneratedFile): number {
  return FIRST_FILES.includes(path) ? FIRST_FILES.indexOf(path) : FIRST_FILES.length;
}

function Files({ files: generated }: { files: readonly GeneratedFile[] }): ReactElement {
  const files = generated.toSorted((a, b) => rankOf(a) - rankOf(b));
  const [wanted, setWanted] = useState<string>();
  const shown = files.find(({ path }) => path === wanted) ?? files[0];
  return (
    <Tabs
      label="Generated files"
      orientation="vertical"
      tabs={files.map(({ path }) => ({ id: path, title: path }))}
      active={shown.path}
      onChange={setWanted}
    >
      <TabPanel id={shown.path}>
        <CodeView key={shown.path} {...shown} />
      </TabPanel>
    </Tabs>
  );
}

function Output({ generation }: { generation?: Generation }): ReactElement {
  if (!generation) return <Loading>Generating…</Loading>;
  if ("files" in generation) return <Files files={generation.files} />;
  return (
    <EmptyState icon={FileX} title="No code can be generated">
      {generation.obstacle}
    </EmptyState>
  );
}

export default function GeneratePane(): ReactElement {
  const algorithms = use(listAlgorithms());
  const choice = useChoice();
  const generation = useGeneration(choice);
  const chosen = chosenBy(choice, algorithms);
  return (
    <>
      <div className="generate-bar">
        <ChoiceFields chosen={chosen} algorithms={algorithms} />
        <PackageMenu chosen={chosen} />
        <CommandButton command={generateCommands.downloadCode} label="Download code" variant="outline" />
        {chosen.summary && <p>{chosen.summary}</p>}
      </div>
      {chosen.folder === undefined ? (
        <Output generation={generation} />
      ) : (
        <PackageEditor key={chosen.folder} folder={chosen.folder} generation={generation} />
      )}
    </>
  );
}
