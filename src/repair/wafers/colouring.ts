import { amount, figure, percent } from "../../base/figures.ts";
import type { Result, Status } from "../result.ts";
import type { Square, Wafer } from "./layout.ts";

export type Outcome = Pick<Result, "status" | "cost"> & { repairs: { length: number } };

/** By die; nothing for one that is still to come. */
export type Outcomes = readonly (Outcome | undefined)[];

export type Measure = "status" | "cost" | "spares";

export interface Shade {
  label: string;
  colour: string;
}

export interface Colouring {
  /** From best to worst. */
  legend: Shade[];
  /** The die that a square shows, which is its worst, and that die's shade. */
  shown(square: Square): { die: number; shade: Shade };
}

/** Blues for dies that pass, against Okabe and Ito's yellow and vermilion: nothing rests on red against green. */
const BLUES = ["#c3e0f5", "#8cc1e8", "#569fd6", "#2a78bd", "#1b4f9c"];
export const STATUS_COLOURS: Record<Status, string> = {
  good: BLUES[0],
  repaired: BLUES[3],
  unsolved: "#f0e442",
  unrepairable: "#d55e00",
};
const WAITING: Shade = { label: "no result", colour: "#8888884d" };

/** Marks a square that several dies share. */
export const DOT_COLOUR = "#000000";

function passes({ status }: Outcome): boolean {
  return status === "good" || status === "repaired";
}

/** Zero, then even bands up to the largest value, each with the greatest value that it holds. */
function bandsUpTo(most: number): (Shade & { top: number })[] {
  const width = Math.max(1, Math.ceil(most / (BLUES.length - 1)));
  const count = Math.ceil(most / width);
  return Array.from({ length: count + 1 }, (_, band) => {
    const [from, top] = [Math.max(0, (band - 1) * width + 1), Math.min(band * width, Math.ceil(most))];
    const label = from === top ? figure(top) : `${figure(from)}–${figure(top)}`;
    return { label, top, colour: BLUES[band && Math.round((band * (BLUES.length - 1)) / count)] };
  });
}

export function colouringOf(outcomes: Outcomes, measure: Measure): Colouring {
  const shadeOf = (status: Status): Shade => ({ label: status, colour: STATUS_COLOURS[status] });
  const amountOf = ({ status, cost, repairs }: Outcome): number =>
    measure === "status" ? Number(status === "repaired") : measure === "cost" ? (cost ?? 0) : repairs.length;
  const most = outcomes.reduce((top, each) => (each && passes(each) ? Math.max(top, amountOf(each)) : top), 0);
  const bands =
    measure === "status"
      ? [shadeOf("good"), shadeOf("repaired")].map((shade, top) => ({ ...shade, top }))
      : bandsUpTo(most);
  const [unsolved, unrepairable] = [shadeOf("unsolved"), shadeOf("unrepairable")];
  const legend: Shade[] = [...bands, ...(outcomes.includes(undefined) ? [WAITING] : []), unsolved, unrepairable];
  const rankOf = (die: number): number => {
    const outcome = outcomes[die];
    if (!outcome) return bands.length;
    if (!passes(outcome)) return legend.indexOf(outcome.status === "unsolved" ? unsolved : unrepairable);
    return bands.findIndex(({ top }) => amountOf(outcome) <= top);
  };
  return {
    legend,
    shown({ dies }) {
      const die = dies.reduce((worst, other) => (rankOf(other) > rankOf(worst) ? other : worst));
      return { die, shade: legend[rankOf(die)] };
    },
  };
}

/** Such as `97.5% of 1,500 dies`. Unsolved dies make it a range, and there is none until every die is done. */
export function yieldOf({ dies }: Wafer, outcomes: Outcomes): string {
  const done = dies.flatMap((die) => outcomes[die] ?? []);
  if (done.length < dies.length) return `${figure(done.length)} of ${amount(dies.length, "die")} done`;
  const [saved, unsolved] = [done.filter(passes).length, done.filter(({ status }) => status === "unsolved").length];
  const atBest = unsolved > 0 ? ` to ${percent((saved + unsolved) / dies.length)}` : "";
  return `${percent(saved / dies.length)}${atBest} of ${amount(dies.length, "die")}`;
}
