import { Copy } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { amount, figure } from "../../../../base/figures.ts";
import type { Device, FuseBank } from "../../../../model/device.ts";
import { fitterFor } from "../../../lots/fit.ts";
import { useHolding } from "../../../lots/hold.ts";
import { shownLot, useLots } from "../../../lots/store.ts";
import { copyOf } from "../../../shared/failures.ts";
import { isSameCopy, useMarkedRepair } from "../../../shared/marked-repair.ts";
import { useChoice } from "../../../shared/use-choice.ts";
import { Button } from "../../../ui/button.tsx";
import { Segments } from "../../../ui/choice.tsx";
import { toast } from "../../../ui/toast.tsx";
import { Thread } from "../../../workers/thread.ts";
import { type Question, useAnswer } from "../../../workers/use-answer.ts";
import { Waiting } from "../../../workers/waiting.tsx";
import { WordList } from "./word-list.tsx";
import type { DieWords, WordReader } from "./words.worker.ts";
import WordsWorker from "./words.worker.ts?worker";

const reader = new Thread<WordReader>("solver", () => new WordsWorker());

const FILTERS = [
  ["all", "All"],
  ["used", "In use"],
] as const;
/** Among more words than this, the few that a die uses would be hard to find. */
const FEW_WORDS = 32;

function copyImage(image: string): void {
  // Without HTTPS there is no clipboard to write to.
  Promise.resolve()
    .then(() => navigator.clipboard.writeText(image))
    .then(
      () => toast(`Copied ${amount(image.length, "bit")}.`),
      () => toast("The browser does not allow copying. Export the results from the Repair pane instead."),
    );
}

/** The words of the die that is selected in the Repair pane. It is repaired here too, as that pane rests while hidden. */
export function DieWordsView({ device, banks }: { device: Device; banks: readonly FuseBank[] }): ReactElement {
  const [lot, selected, choice] = [useLots(shownLot), useLots((state) => state.selected), useChoice()];
  const kept = lot?.dies[selected];
  const die = useMemo(() => kept && fitterFor(device)(kept), [device, kept]);
  const { hold } = useHolding(device, lot?.hold);
  const question = useMemo(
    (): Question<WordReader, DieWords> => (read) =>
      read(device, choice, die?.misfits === 0 ? copyOf({ ...die, hold }) : undefined),
    [device, choice, die, hold],
  );
  const answer = useAnswer(reader, question);
  const { words, status, fuses, fusesError } = answer.value ?? {};
  const used = useMemo(() => words?.filter(({ copy }) => copy), [words]);
  const [chosen, setChosen] = useState<"all" | "used">();
  const filter = chosen ?? (used?.length && words && words.length > FEW_WORDS ? "used" : "all");
  const listed = filter === "all" ? words : used;
  const marked = useMarkedRepair();
  const remarks = [
    !die && "Select a die in the Repair pane to see its bits.",
    !!die?.misfits && "Some of this die's failures do not fit the model, so none of its repairs is shown.",
    status && fuses === undefined && !fusesError && `The die is ${status}, so it gets no new image.`,
    kept?.byHand && "Spares placed by hand are not in the image.",
    marked &&
      used?.every(({ copy }) => !isSameCopy(copy, marked)) &&
      `The selected repair, ${marked.spare}[${marked.index}], has no word here.`,
    listed?.length === 0 && "No word is in use.",
  ].filter(Boolean);
  return (
    <section className="column fuse-die" aria-label="Fuse image">
      <div className="wrap">
        <h2 className="truncate">{die ? `Die ${die.name}` : "No die"}</h2>
        <span className="spacer muted">
          {words && used && `${figure(used.length)} of ${amount(words.length, "word")} in use`}
        </span>
        <Segments label="Words" value={filter} options={FILTERS} onChange={setChosen} />
        <Button icon={Copy} disabled={fuses === undefined} onClick={() => copyImage(fuses ?? "")}>
          Copy image
        </Button>
      </div>
      <Waiting answer={answer}>Working out the words…</Waiting>
      {fusesError && <p className="error-text">The die gets no image. {fusesError}</p>}
      {remarks.length > 0 && <p className="muted">{remarks.join(" ")}</p>}
      {listed && listed.length > 0 && <WordList key={filter} banks={banks} words={listed} />}
    </section>
  );
}
