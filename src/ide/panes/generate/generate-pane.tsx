import { FileX } from "lucide-react";
import { type ReactElement, use, useEffect, useState } from "react";
import type { GeneratedFile } from "../../../codegen/generate.ts";
import { CommandButton } from "../../commands/command-controls.tsx";
import { PaneIsShown } from "../../shell/shown-panes.ts";
import { EmptyState, Loading } from "../../ui/empty-state.tsx";
import { SelectField } from "../../ui/field.tsx";
import { TabPanel, Tabs } from "../../ui/tabs.tsx";
import { core } from "../../worker/core.ts";
import { useWorkspace } from "../../workspace/store.ts";
import { CodeView } from "./code-view.tsx";
import { generateCommands } from "./commands.ts";
import { type Generation, generateCode, useGenerateOptions } from "./generation.ts";
import "./generate.css";

const DELAY_MS = 200;

const algorithms = core.algorithms();

function useGeneration(): Generation | undefined {
  // Any file may be one that the model imports.
  const workspace = useWorkspace();
  const options = useGenerateOptions();
  const shown = use(PaneIsShown);
  const [generation, setGeneration] = useState<Generation>();
  useEffect(() => {
    if (!shown || workspace.files.length === 0) return;
    let current = true;
    const timer = setTimeout(async () => {
      const result = await generateCode(options);
      if (current) setGeneration(result);
    }, DELAY_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [workspace, options, shown]);
  return generation;
}

function Options(): ReactElement {
  const listed = use(algorithms).filter(({ targets }) => targets.length > 0);
  const { algorithm, target } = useGenerateOptions();
  const chosen = listed.find(({ name }) => name === algorithm);
  const choose = (name: string, wanted: string): undefined => {
    const targets = listed.find((other) => other.name === name)?.targets ?? [];
    useGenerateOptions.setState({ algorithm: name, target: targets.includes(wanted) ? wanted : targets[0] });
  };
  return (
    <div className="generate-options">
      <SelectField
        label="Algorithm"
        value={algorithm}
        options={listed.map(({ name }) => name)}
        onCommit={(name) => choose(name, target)}
      />
      <SelectField
        label="Target"
        value={target}
        options={chosen?.targets ?? []}
        onCommit={(to) => choose(algorithm, to)}
      />
      <p>{chosen?.summary}</p>
    </div>
  );
}

function Files({ files }: { files: readonly GeneratedFile[] }): ReactElement {
  const [wanted, setWanted] = useState("repair.h");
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

export default function GeneratePane(): ReactElement {
  const generation = useGeneration();
  return (
    <>
      <div className="generate-bar">
        <Options />
        <CommandButton command={generateCommands.downloadCode} label="Download code" variant="outline" />
      </div>
      {!generation && <Loading>Generating…</Loading>}
      {generation && "files" in generation && <Files files={generation.files} />}
      {generation && "obstacle" in generation && (
        <EmptyState icon={FileX} title="No code can be generated">
          {generation.obstacle}
        </EmptyState>
      )}
    </>
  );
}
