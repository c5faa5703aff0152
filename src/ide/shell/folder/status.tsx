import { Check, CircleAlert, Ellipsis, type LucideIcon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { Banner } from "../../ui/banner.tsx";
import { Button } from "../../ui/button.tsx";
import { type FolderState, useFolder } from "../../workspace/folder/session.ts";

function statusOf({ outage, refusals, hasChanges, isHeld }: FolderState): [string, string, LucideIcon] {
  if (hasChanges && (outage || refusals)) return ["failed", isHeld ? "Held in this browser" : "Not saved", CircleAlert];
  if (outage) return ["failed", "Folder out of reach", CircleAlert];
  return hasChanges ? ["saving", "Saving…", Ellipsis] : ["saved", "Saved in the folder", Check];
}

export function FolderStatus(): ReactElement {
  const folder = useFolder();
  const [state, words, Icon] = statusOf(folder);
  return (
    <span className="save-status" data-state={state} title={folder.path}>
      <Icon />
      {words}
    </span>
  );
}

function troubleOf({ outage, refusals, path }: FolderState): string {
  if (!outage) return refusals;
  if (outage.reason === "unreadable") return `The folder cannot be read: ${outage.cause}.`;
  if (outage.reason === "locked")
    return "This page lacks the server's token. Open the address that the server printed.";
  const command = `respare serve ${/\s/.test(path) ? `"${path}"` : path || "FOLDER"} --port ${location.port || 80}`;
  return `The server does not answer. Run ${command} and open the address that it prints.`;
}

export function FolderBanners({ download }: { download: ReactElement }): ReactElement {
  const folder = useFolder();
  const { isHeld, conflicts, leftOut } = folder;
  const [dismissed, dismiss] = useState("");
  const trouble = troubleOf(folder);
  const fate = isHeld
    ? "Your edits are held in this browser until they can be saved."
    : "This browser's storage is full or blocked too, so keep this tab open.";
  return (
    <>
      {trouble && <Banner action={download}>{`${trouble} ${fate}`}</Banner>}
      {conflicts && (
        <Banner action={<Button onClick={() => useFolder.setState({ conflicts: "" })}>Dismiss</Button>}>
          {conflicts}
        </Banner>
      )}
      {leftOut && leftOut !== dismissed && (
        <Banner action={<Button onClick={() => dismiss(leftOut)}>Dismiss</Button>}>{leftOut}</Banner>
      )}
    </>
  );
}
