import type { ReactElement, ReactNode } from "react";
import { CommandButton } from "../commands/command-controls.tsx";
import { Banner } from "../ui/banner.tsx";
import { useSaveState } from "./autosave.ts";
import { workspaceCommands } from "./commands.tsx";

const WORDS = { saved: "Saved in this browser", saving: "Saving…", failed: "Not saved" };

export function SaveStatus(): ReactElement {
  return <span className="save-status">{WORDS[useSaveState()]}</span>;
}

export function StorageBanner(): ReactNode {
  if (useSaveState() !== "failed") return null;
  return (
    <Banner action={<CommandButton command={workspaceCommands.download} label="Download model" />}>
      This browser's storage is full or blocked, so your work is not being saved.
    </Banner>
  );
}
