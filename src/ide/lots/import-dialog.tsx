import { proxy } from "comlink";
import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from "react";
import type { Mapping } from "../../faults/mapping/mapping.ts";
import { Button } from "../ui/button.tsx";
import { closeDialog, Dialog } from "../ui/dialog.tsx";
import { messageOf } from "../ui/message-of.ts";
import type { ImportJob } from "./import-lot.tsx";
import { MappingDialog } from "./mapping-dialog.tsx";
import "./lots.css";

type Stage =
  | { kind: "reading"; share: number }
  | { kind: "mapping"; file: File; mapping: Mapping; problem?: string }
  | { kind: "failed"; problem: string };

export function ImportDialog({ job, askForMapping }: { job: ImportJob; askForMapping: boolean }): ReactElement {
  const { device, files, importer, finish } = job;
  const name = files.length === 1 ? files[0].name : `${files[0].name} and ${files.length - 1} more`;
  const [stage, setStage] = useState<Stage>({ kind: "reading", share: 0 });

  const read = async (mapping: Mapping): Promise<void> => {
    setStage({ kind: "reading", share: 0 });
    const advance = (share: number): void => setStage((now) => (now.kind === "reading" ? { ...now, share } : now));
    const reading = await importer.read(device, files, mapping, proxy(advance));
    if ("dies" in reading) return finish({ name, ...reading });
    const { problem } = reading;
    const file = files[reading.file];
    const mappable = await importer.preview(device, file, mapping);
    setStage(mappable ? { kind: "mapping", file, mapping, problem } : { kind: "failed", problem });
  };
  const fail = (error: unknown): void => setStage({ kind: "failed", problem: messageOf(error) });
  const start = useEffectEvent(async (): Promise<void> => {
    const ask = askForMapping && (await importer.preview(device, files[0], {}));
    if (ask) setStage({ kind: "mapping", file: files[0], mapping: {} });
    else await read({});
  });

  // However the dialog goes, the import ends. In development React also unmounts it once, and mounts it straight away.
  const mounted = useRef<boolean>(undefined);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a dialog serves one job
  useEffect(() => {
    if (mounted.current === undefined) start().catch(fail);
    mounted.current = true;
    return () => {
      mounted.current = false;
      queueMicrotask(() => mounted.current || finish());
    };
  }, []);

  if (stage.kind === "mapping") {
    return <MappingDialog job={job} {...stage} onImport={(mapping) => void read(mapping).catch(fail)} />;
  }
  if (stage.kind === "failed")
    return <Dialog key="failed" title="Cannot import the fail data" description={stage.problem} />;
  return (
    <Dialog title="Importing fail data" description={name}>
      <div className="import-progress">
        <progress aria-label="Read so far" value={stage.share} />
        <Button variant="outline" onClick={closeDialog}>
          Cancel
        </Button>
      </div>
    </Dialog>
  );
}
