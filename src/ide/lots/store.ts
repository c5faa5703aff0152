import { create } from "zustand";
import { blocksOf } from "../../faults/blocks.ts";
import type { Die, FailMap } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import type { SolverOptions } from "../../repair/create-solver.ts";
import type { EarlierDie } from "../../repair/insertions/earlier-results.ts";
import type { Repair } from "../../repair/result.ts";
import { useCheck } from "../document/check.ts";
import { useMaximised } from "../ui/docks/docks.ts";
import { showPane } from "../ui/docks/shown-panes.ts";
import type { ImportReport } from "./import-lot.tsx";

/** A die that outlives edits to the model. `fitterFor` gives its failures on today's device. */
export interface KeptDie extends Die {
  /** The names behind the block numbers in `fails` and `weak`. */
  blocks: readonly string[];
  /** Stands in for the algorithm's repair on the map, but not in results. */
  byHand?: readonly Repair[];
}

/** A lot's earlier insertions. Dies that its own log lacks are kept, because a later log may have them. */
export interface Insertions {
  /** Of their lots or files, by a die's `file`. */
  names: readonly string[];
  dies: readonly EarlierDie[];
  /** The fuse map with which their images were read, if they have any. */
  fuseMap?: string;
  /** What had to be assumed in matching them to the lot. */
  notes?: readonly string[];
}

export interface Lot {
  name: string;
  dies: readonly KeptDie[];
  /** How the files were read. Edits to dies leave it as it is. */
  report?: ImportReport;
  /** What gave each die its `prior`. */
  earlier?: Insertions;
  /** The copies to leave for a later insertion, as `--hold` gives them. */
  hold?: readonly (readonly [name: string, copies: number])[];
  /** Whether it holds edits that no file does. */
  unsaved?: boolean;
}

interface Bench {
  imported?: Lot;
  /** A blank or simulated die, which is shown in front of the imported lot and is no part of it. */
  lone?: Lot;
  selected: number;
}

/** The bench on the far side of an action, which is named for the Edit menu. */
interface Step extends Bench {
  action: string;
  /** The die that it edited, which undo and redo both show. */
  edited?: number;
}

const UNDO_STEPS = 100;

export const useLots = create<Bench & { past: Step[]; future: Step[] }>(() => ({
  selected: 0,
  past: [],
  future: [],
}));

export type Choice = Required<Pick<SolverOptions, "algorithm" | "options">>;

/** The algorithm that repairs whatever is shown. */
export const useAlgorithm = create<Choice>(() => ({ algorithm: "exact", options: {} }));

export function shownLot({ lone, imported }: Bench = useLots.getState()): Lot | undefined {
  return lone ?? imported;
}

function snapshot(): Bench {
  const { imported, lone, selected } = useLots.getState();
  return { imported, lone, selected };
}

/** One undo step. Opening and closing are steps too, so they never cost an edit. */
function change(next: Partial<Bench>, action: string, edited?: number): void {
  const step = { ...snapshot(), action, edited };
  useLots.setState(({ past }) => ({ ...next, past: [...past, step].slice(-UNDO_STEPS), future: [] }));
}

export function travel(to: "past" | "future"): void {
  const [state, from] = [useLots.getState(), to === "past" ? ("future" as const) : ("past" as const)];
  const step = state[to].at(-1);
  if (!step) return;
  const { action, edited, ...bench } = step;
  const back = { ...snapshot(), selected: edited ?? state.selected, action, edited };
  useLots.setState({ ...bench, [to]: state[to].slice(0, -1), [from]: [...state[from], back] });
}

function show(next: Partial<Bench>): void {
  change({ ...next, selected: 0 }, `opening ${(next.lone ?? next.imported)?.name}`);
  showPane("repair");
  useMaximised.setState({ dock: "main" });
}

function keep(device: Device, dies: readonly Die[]): KeptDie[] {
  const blocks = blocksOf(device).map(({ name }) => name);
  return dies.map((die) => ({ ...die, blocks }));
}

export function openLot(
  device: Device,
  { name, dies, report, earlier }: Omit<Lot, "dies"> & { dies: readonly Die[] },
): void {
  show({ imported: { name, report, earlier, dies: keep(device, dies) }, lone: undefined });
}

/** Shows one die of the active model. The imported lot stays as it is. */
export function openDie(name: string, fails: FailMap, weak?: FailMap): void {
  const { device } = useCheck.getState();
  if (device) show({ lone: { name, dies: keep(device, [{ name, fails: fails.slice(), weak: weak?.slice() }]) } });
}

function inPlaceOfShown(lot?: Lot): Partial<Bench> {
  return useLots.getState().lone ? { lone: lot } : { imported: lot };
}

export function replaceLot(lot: Lot, action: string): void {
  const hasSameDies = lot.dies.length === shownLot()?.dies.length;
  change({ ...inPlaceOfShown(lot), ...(!hasSameDies && { selected: 0 }) }, action);
}

export function closeLot(): void {
  change({ ...inPlaceOfShown(), selected: 0 }, `closing ${shownLot()?.name}`);
}

export function editDie(edit: (die: KeptDie) => KeptDie): void {
  const [lot, { selected }] = [shownLot(), useLots.getState()];
  if (!lot) return;
  const die = edit(lot.dies[selected]);
  if (die === lot.dies[selected]) return;
  const next = inPlaceOfShown({ ...lot, dies: lot.dies.with(selected, die), unsaved: true });
  change(next, `edit to ${/^die\b/i.test(die.name) ? "" : "die "}${die.name}`, selected);
}

/** A fail file holds failures only, so spares placed by hand stay unsaved. */
export function markSaved(): void {
  const lot = shownLot();
  if (lot) useLots.setState(inPlaceOfShown({ ...lot, unsaved: lot.dies.some(({ byHand }) => byHand) }));
}

// Open lots are stored, but not those that only Undo would bring back.
window.addEventListener("beforeunload", (event) => {
  const { past, ...now } = useLots.getState();
  const setAside = past.filter((bench, at) => shownLot(bench)?.name !== shownLot(past[at + 1] ?? now)?.name);
  const isAtRisk = (lot?: Lot): boolean => !!lot?.unsaved && ![now.imported?.name, now.lone?.name].includes(lot.name);
  if (setAside.some(({ imported, lone }) => isAtRisk(imported) || isAtRisk(lone))) event.preventDefault();
});
