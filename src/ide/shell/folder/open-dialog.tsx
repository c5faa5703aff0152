import { type ReactElement, useEffect, useRef, useState } from "react";
import { amount, figure } from "../../../base/figures.ts";
import type { Entry } from "../../../base/folder-protocol.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { InputField } from "../../ui/field.tsx";
import { messageOf } from "../../ui/message-of.ts";
import { closeDialog, openDialog } from "../../ui/open-dialog.ts";
import { toast } from "../../ui/toast.tsx";
import { isStudyName } from "../../workspace/folder/kinds.ts";
import { fetchFile } from "../../workspace/folder/remote.ts";
import { sync, syncNow } from "../../workspace/folder/session.ts";
import { byName } from "../../workspace/names.ts";
import { FAIL_DATA } from "../files/open-files.ts";
import "./folder.css";

const MOST_SHOWN = 200;

async function open([name]: readonly string[], files: File[]): Promise<void> {
  if (isStudyName(name)) await (await import("../../panes/yield/settings/files.ts")).openStudy(files[0], name);
  else await (await import("../../lots/open.tsx")).openFailFiles(files);
}

function OpenDialog({ entries }: { entries: readonly Entry[] }): ReactElement {
  const [filter, setFilter] = useState("");
  const [chosen, setChosen] = useState<readonly string[]>([]);
  const [progress, setProgress] = useState<string>();
  const reading = useRef<AbortController>(undefined);
  useEffect(() => () => reading.current?.abort(), []);
  const matching = entries.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
  const toggle = (name: string): void => {
    const others = chosen.filter((each) => each !== name && !isStudyName(name) && !isStudyName(each));
    setChosen(chosen.includes(name) ? others : [...others, name]);
  };
  const submit = async (): Promise<void> => {
    reading.current = new AbortController();
    const { signal } = reading.current;
    const names = entries.map(({ name }) => name).filter((name) => chosen.includes(name));
    const files: File[] = [];
    for (const name of names) {
      setProgress(`Reading ${files.length + 1} of ${names.length}…`);
      try {
        files.push(await fetchFile(name, signal));
      } catch (error) {
        if (!signal.aborted) toast(`Cannot open ${name}: ${messageOf(error)}`);
        return setProgress(undefined);
      }
    }
    closeDialog();
    await open(names, files).catch((error) => toast(`Opening failed. ${messageOf(error)}`));
  };
  const logs = matching.map(({ name }) => name).filter((name) => !isStudyName(name));
  const actions = (
    <>
      <Button variant="outline" disabled={logs.length === 0} onClick={() => setChosen(logs)}>
        Choose all logs
      </Button>
      <Button variant="primary" disabled={chosen.length === 0 || progress !== undefined} onClick={submit}>
        {progress ?? "Open"}
      </Button>
    </>
  );
  return (
    <Dialog title="Open from the folder" description="Choose the fail logs of a lot, or a study." actions={actions}>
      <InputField label="Name contains" value={filter} onChange={(event) => setFilter(event.target.value)} />
      <ul className="folder-files">
        {matching.slice(0, MOST_SHOWN).map(({ name, bytes }) => (
          <li key={name}>
            <label className="spacer" title={name}>
              <input type="checkbox" checked={chosen.includes(name)} onChange={() => toggle(name)} />
              <span className="truncate">{name}</span>
            </label>
            <span className="note">{isStudyName(name) ? "Study" : `${figure(Math.ceil(bytes / 1000))} kB`}</span>
          </li>
        ))}
        {matching.length === 0 && <li className="note">No fail log or study was found.</li>}
        {matching.length > MOST_SHOWN && <li className="note">And {amount(matching.length - MOST_SHOWN, "other")}.</li>}
      </ul>
    </Dialog>
  );
}

export async function showFolderFiles(): Promise<void> {
  await syncNow();
  const isOffered = ({ name }: Entry): boolean => FAIL_DATA.test(name) || /\.txt$/i.test(name) || isStudyName(name);
  openDialog(<OpenDialog entries={(sync.listing?.entries ?? []).filter(isOffered).sort(byName)} />);
}
