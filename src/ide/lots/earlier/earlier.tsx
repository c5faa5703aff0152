/** Gives a lot's dies the repairs of their earlier insertions. */
import { amount } from "../../../base/figures.ts";
import { type Die, labelOf } from "../../../faults/die.ts";
import type { Device } from "../../../model/device.ts";
import { type Result, withoutRepair } from "../../../repair/result.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { messageOf } from "../../ui/message-of.ts";
import { closeDialog, openDialog, useDialog } from "../../ui/open-dialog.ts";
import { toast } from "../../ui/toast.tsx";
import { Thread } from "../../workers/thread.ts";
import { pickFiles } from "../../workspace/transfer.ts";
import { type Insertions, type Lot, replaceLot, shownLot } from "../store.ts";
import { fuseMapOf } from "./changed-map.tsx";
import type { Matcher } from "./earlier.worker.ts";
import EarlierWorker from "./earlier.worker.ts?worker";
import { askToLeaveOut } from "./leave-out.tsx";

const matcher = new Thread<Matcher>("reader of results", () => new EarlierWorker());

const NONE: Insertions = { names: [], dies: [] };

type Outcome = Pick<Result, "status" | "repairs" | "fuses">;

/** A lot's earlier insertions, and then its own. */
export function insertionsOf(
  { name, dies, earlier = NONE }: Lot,
  results: readonly (Outcome | undefined)[],
): Insertions {
  const own = dies.map((die, at) => {
    const { status, repairs, fuses } = results[at] ?? withoutRepair("unsolved");
    // With its image, a fuse map that has changed since is noticed.
    const images = fuses === undefined ? undefined : [{ bits: fuses, isAlone: false, place: name }];
    return { ...labelOf(die), status, repairs, images, place: name, file: earlier.names.length };
  });
  return { names: [...earlier.names, name], dies: [...earlier.dies, ...own] };
}

/** Nothing, if the user cancels or a die cannot be matched, which a dialog then says. */
export async function withEarlier<Tested extends Pick<Lot, "name" | "earlier"> & { dies: readonly Die[] }>(
  device: Device,
  lot: Tested,
  known = NONE,
  files: readonly File[] = [],
): Promise<Tested | undefined> {
  const stop = new AbortController();
  const waiting = (
    <Dialog title="Matching earlier results" description={`Finding the dies of ${lot.name}…`} actions={[]} />
  );
  openDialog(waiting);
  const unwatch = useDialog.subscribe(() => stop.abort());
  try {
    const labels = lot.dies.map(({ name, lot, wafer, x, y }) => ({ name, lot, wafer, x, y }));
    const { priors, absent, notes, earlier, lost } = await matcher
      .askOnce((match) => match(device, labels, known, files), stop.signal)
      .finally(unwatch);
    const names = Array.from(lost, (at) => lot.dies[at].name);
    if (lost.size > 0 && !(await askToLeaveOut(lot.name, names))) return undefined;
    closeDialog();
    if (absent > 0) toast(`${lot.name} and its yield leave out ${amount(absent, "die")} that passed earlier.`);
    const dies = lot.dies
      .filter((_, at) => !lost.has(at))
      .map(({ prior: _, ...die }, at) => (priors[at].length > 0 ? { ...die, prior: priors[at] } : die));
    const fuseMap = device.fuses && earlier.dies.some(({ images }) => images) ? fuseMapOf(device) : undefined;
    return { ...lot, dies, earlier: { ...earlier, fuseMap, notes } };
  } catch (error) {
    if (!stop.signal.aborted)
      openDialog(<Dialog title={`The earlier results do not suit ${lot.name}`} description={messageOf(error)} />);
    return undefined;
  }
}

export async function addEarlierResults(device: Device): Promise<void> {
  const files = await pickFiles("");
  const lot = shownLot();
  if (!lot || files.length === 0) return;
  const matched = await withEarlier(device, lot, lot.earlier, files);
  if (matched && shownLot() === lot) replaceLot(matched, "adding earlier results");
}

export function forgetEarlierResults({ earlier: _, ...lot }: Lot): void {
  replaceLot({ ...lot, dies: lot.dies.map(({ prior: _, ...die }) => die) }, "forgetting earlier results");
}
