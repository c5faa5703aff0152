import { FileX } from "lucide-react";
import { type ReactElement, type ReactNode, use } from "react";
import { CommandButton } from "../../commands/command-controls.tsx";
import { useSummary } from "../../shared/ecc-policy.ts";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { useChoiceInForce } from "./choice.ts";
import { ChoiceFields } from "./choice-fields.tsx";
import { generateCommands } from "./commands.ts";
import { GeneratedFiles } from "./generated-files.tsx";
import { chosenBy, listAlgorithms } from "./generation.ts";
import { PackageEditor } from "./packages/package-editor.tsx";
import { PackageMenu } from "./packages/package-menu.tsx";
import { type Progress, useGeneration } from "./use-generation.ts";
import { WorkspaceBar } from "./workspace-bar.tsx";
import "./generate.css";

function Output({ generation }: Progress): ReactElement {
  if (!generation) return <div className="spacer" />;
  if ("files" in generation)
    return (
      <>
        <GeneratedFiles files={generation.files} />
        {generation.workspace && <WorkspaceBar {...generation.workspace} />}
      </>
    );
  return (
    <EmptyState icon={FileX} title="No code can be generated">
      {generation.obstacle}
    </EmptyState>
  );
}

function Status({ generation, cancel, retry }: Progress): ReactNode {
  if (cancel)
    return (
      <Banner busy action={<Button onClick={cancel}>Cancel</Button>}>
        Generating…
      </Banner>
    );
  if (!retry) return null;
  return (
    <Banner action={<Button onClick={retry}>Generate again</Button>}>
      {generation ? "Cancelled. This code is from before the last change." : "Cancelled."}
    </Banner>
  );
}

export default function GeneratePane(): ReactElement {
  const algorithms = use(listAlgorithms());
  const choice = useChoiceInForce();
  const progress = useGeneration(choice);
  const { generation } = progress;
  const chosen = chosenBy(choice, algorithms);
  const summary = useSummary(chosen.folder === undefined ? chosen.name : undefined, chosen.summary);
  return (
    <>
      <div className="generate-bar">
        <ChoiceFields chosen={chosen} algorithms={algorithms} />
        <PackageMenu chosen={chosen} />
        <CommandButton command={generateCommands.downloadCode} label="Download code" variant="outline" />
        {summary && <p className="note">{summary}</p>}
      </div>
      {chosen.folder === undefined ? (
        <Output generation={generation} />
      ) : (
        <PackageEditor key={chosen.folder} folder={chosen.folder} generation={generation} />
      )}
      <Status {...progress} />
    </>
  );
}
