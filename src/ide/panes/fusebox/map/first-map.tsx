import { Binary } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import type { TextEdit } from "../../../../language/edits/text-edit.ts";
import type { Device } from "../../../../model/device.ts";
import { useCheck } from "../../../document/check.ts";
import { scrollTextTo } from "../../../document/reveal.ts";
import { Button } from "../../../ui/button.tsx";
import { EmptyState } from "../../../ui/empty-state.tsx";
import { Thread } from "../../../workers/thread.ts";
import { type Question, useAnswer } from "../../../workers/use-answer.ts";
import { Waiting } from "../../../workers/waiting.tsx";
import { editText, useActiveFile } from "../../../workspace/store.ts";
import type { MapWriter } from "./first-map.worker.ts";
import FirstMapWorker from "./first-map.worker.ts?worker";

const writer = new Thread<MapWriter>("analysis", () => new FirstMapWorker());

/** Offers a fuse map to a model that has none. */
export function FirstMap({ device, disabled }: { device: Device; disabled: boolean }): ReactElement {
  const text = useCheck((check) => check.text);
  // The edits fit only the text that was checked.
  const isCurrent = useActiveFile((file) => file.text === text);
  const question = useMemo(
    (): Question<MapWriter, TextEdit[]> | undefined =>
      disabled || text === undefined ? undefined : (write) => write(text, device),
    [disabled, text, device],
  );
  const answer = useAnswer(writer, question);
  const edits = answer.value ?? [];
  const write = (): void => {
    editText(edits);
    scrollTextTo(edits[0].from);
  };
  const action = (
    <div className="first-fuse-map">
      <Button variant="primary" disabled={!isCurrent || edits.length === 0} onClick={write}>
        Write a first fuse map
      </Button>
      <Waiting answer={answer}>Finding the bits that each spare needs…</Waiting>
      {answer.value?.length === 0 && <p className="muted">Give a spare a placement first.</p>}
    </div>
  );
  return (
    <EmptyState icon={Binary} title="The model has no fuse map" action={action}>
      A fuse map turns each repair into the bits that a tester blows. A first one has an enable bit and the address bits
      that each spare needs. Then put them in your chip's order.
    </EmptyState>
  );
}
