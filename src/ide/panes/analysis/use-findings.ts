import { wrap } from "comlink";
import { useEffect, useState } from "react";
import type { Device } from "../../../model/device.ts";
import { messageOf } from "../../ui/message-of.ts";
import type { Examine, Findings } from "./analysis.worker.ts";

const DELAY_MS = 150;

interface Outcome {
  /** The device that was analysed, which may be a moment behind the model. */
  device?: Device;
  findings?: Findings;
  failure?: string;
}

/** Each device gets a worker of its own, so that an edit cancels work on the last one. */
export function useFindings(device: Device | undefined): Outcome {
  const [outcome, setOutcome] = useState<Outcome>({});
  const isDone = outcome.device === device;
  useEffect(() => {
    if (!device || isDone) return;
    let worker: Worker | undefined;
    const timer = setTimeout(() => {
      worker = new Worker(new URL("./analysis.worker.ts", import.meta.url), { type: "module" });
      worker.onerror = () => setOutcome({ device, failure: "Its code could not be loaded. Reload the page." });
      wrap<Examine>(worker)(device).then(
        (findings) => setOutcome({ device, findings }),
        (error) => setOutcome({ device, failure: messageOf(error) }),
      );
    }, DELAY_MS);
    return () => {
      clearTimeout(timer);
      worker?.terminate();
    };
  }, [device, isDone]);
  return outcome;
}
