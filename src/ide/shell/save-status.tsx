import { Check, CircleAlert, Ellipsis } from "lucide-react";
import { lazy, type ReactElement, type ReactNode, Suspense, useState } from "react";
import { CommandButton } from "../commands/command-controls.tsx";
import { Banner } from "../ui/banner.tsx";
import { Button } from "../ui/button.tsx";
import { FOLDER } from "../workspace/served-folder.ts";
import { save, useConflicts, useSaveState } from "../workspace/storage/autosave.ts";
import { type Keeper, MAX_MEGABYTES, type Problem, type WorkState } from "../workspace/storage/work/keeper.ts";
import { workspaceCommands } from "./files/commands.ts";
import { KEEPERS, useWorkStates } from "./keep-work.ts";

const FolderStatus = lazy(async () => ({ default: (await import("./folder/status.tsx")).FolderStatus }));
const FolderBanners = lazy(async () => ({ default: (await import("./folder/status.tsx")).FolderBanners }));

const STATES = {
  saved: { words: "Saved in this browser", Icon: Check },
  saving: { words: "Saving…", Icon: Ellipsis },
  partly: { words: "Partly saved", Icon: CircleAlert },
  failed: { words: "Not saved", Icon: CircleAlert },
};

const CAUSES: Record<Problem, string> = {
  "too large": `it is over the limit of ${MAX_MEGABYTES} MB`,
  failed: "this browser's storage is full or blocked",
  displaced: "another tab has saved its own, and only one is kept",
};

function isProblem(state: WorkState | undefined): state is Problem {
  return state !== undefined && state in CAUSES;
}

interface Unsaved {
  keeper: Keeper;
  problem: Problem;
  message: string;
}

function useUnsaved(): Unsaved[] {
  const states = useWorkStates();
  return KEEPERS.flatMap((keeper) => {
    const { name, noun } = keeper.work;
    const problem = states[name];
    if (!isProblem(problem)) return [];
    return { keeper, problem, message: `The ${noun} is not saved: ${CAUSES[problem]}. A reload would lose it.` };
  });
}

export function SaveStatus(): ReactElement {
  const [files, unsaved] = [useSaveState(), useUnsaved()];
  const isSavingWork = useWorkStates((states) => Object.values(states).includes("saving"));
  let state: keyof typeof STATES = files;
  if (files === "saved" && isSavingWork) state = "saving";
  if (files !== "failed" && unsaved.length > 0) state = "partly";
  if (FOLDER)
    return (
      <Suspense>
        <FolderStatus />
      </Suspense>
    );
  const { words, Icon } = STATES[state];
  return (
    <span
      className="save-status"
      data-state={state}
      title={unsaved.map(({ message }) => message).join("\n") || undefined}
    >
      <Icon />
      {words}
    </span>
  );
}

export function DownloadWorkspace(): ReactElement {
  const label = "Download all files";
  return <CommandButton command={workspaceCommands.exportZip} label={label} aria-label={label} />;
}

function UnsavedBanner({ keeper, problem, message }: Unsaved): ReactNode {
  const [isDismissed, setDismissed] = useState(false);
  if (isDismissed) return null;
  const actions = (
    <>
      {problem === "failed" && <Button onClick={() => keeper.save()}>Try again</Button>}
      {problem === "displaced" && <Button onClick={() => keeper.replace()}>Save this one instead</Button>}
      <Button onClick={() => setDismissed(true)}>Dismiss</Button>
    </>
  );
  return <Banner action={actions}>{message}</Banner>;
}

export function StorageBanner(): ReactNode {
  const [files, unsaved] = [useSaveState(), useUnsaved()];
  if (files !== "failed") return unsaved.map((each) => <UnsavedBanner key={each.message} {...each} />);
  const actions = (
    <>
      <Button onClick={() => Promise.all([save(), ...KEEPERS.map((keeper) => keeper.save())])}>Try again</Button>
      <DownloadWorkspace />
    </>
  );
  return <Banner action={actions}>This browser's storage is full or blocked, so your work is not being saved.</Banner>;
}

export function ConflictBanner(): ReactNode {
  const { copies } = useConflicts();
  if (FOLDER)
    return (
      <Suspense>
        <FolderBanners download={<DownloadWorkspace />} />
      </Suspense>
    );
  if (copies.length === 0) return null;
  return (
    <Banner action={<Button onClick={() => useConflicts.setState({ copies: [] })}>Dismiss</Button>}>
      Two tabs changed the same file at once. Both versions are kept: one of them is now {copies.join(", ")}.
    </Banner>
  );
}
