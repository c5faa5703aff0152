import { Check, CircleAlert, Ellipsis } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { CommandButton } from "../commands/command-controls.tsx";
import { Banner } from "../ui/banner.tsx";
import { Button } from "../ui/button.tsx";
import { workspaceCommands } from "./commands.ts";
import { save, useConflicts, useSaveState } from "./storage/autosave.ts";

const STATES = {
  saved: { words: "Saved in this browser", Icon: Check },
  saving: { words: "Saving…", Icon: Ellipsis },
  failed: { words: "Not saved", Icon: CircleAlert },
};

export function SaveStatus(): ReactElement {
  const state = useSaveState();
  const { words, Icon } = STATES[state];
  return (
    <span className="save-status" data-state={state}>
      <Icon />
      {words}
    </span>
  );
}

export function DownloadWorkspace(): ReactElement {
  const label = "Download all files";
  return <CommandButton command={workspaceCommands.exportZip} label={label} aria-label={label} />;
}

export function StorageBanner(): ReactNode {
  if (useSaveState() !== "failed") return null;
  const actions = (
    <>
      <Button onClick={save}>Try again</Button>
      <DownloadWorkspace />
    </>
  );
  return <Banner action={actions}>This browser's storage is full or blocked, so your work is not being saved.</Banner>;
}

export function ConflictBanner(): ReactNode {
  const { copies } = useConflicts();
  if (copies.length === 0) return null;
  return (
    <Banner action={<Button onClick={() => useConflicts.setState({ copies: [] })}>Dismiss</Button>}>
      Two tabs changed the same file at once. Both versions are kept: one of them is now {copies.join(", ")}.
    </Banner>
  );
}
