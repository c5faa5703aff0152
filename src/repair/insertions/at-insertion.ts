import type { Die } from "../../faults/die.ts";
import type { Device } from "../../model/device.ts";
import { type EarlierFile, readEarlierResults } from "./earlier-results.ts";
import { holdOf } from "./hold.ts";
import { matchEarlier } from "./priors.ts";

export interface InsertionOptions {
  /** The results of each earlier insertion, as JSON lines or CSV. */
  prior?: readonly EarlierFile[];
  /** Copies to hold back, by the name of a spare or of a group such as `B[*].Rows`. */
  hold?: Readonly<Record<string, number>>;
  /** Hears what had to be assumed about the earlier results. */
  onNote?: (note: string) => void;
}

/** The dies with their earlier repairs and held copies. What an option leaves out stays as the die has it. */
export function atInsertion(
  device: Device,
  dies: readonly Die[],
  { prior = [], hold, onNote }: InsertionOptions,
): Die[] {
  const held = hold && { hold: holdOf(device, Object.entries(hold)) };
  const { priors, notes = [] } = prior.length > 0 ? matchEarlier(device, dies, readEarlierResults(prior)) : {};
  for (const note of notes) onNote?.(note);
  return dies.map((die, at) => ({ ...die, ...(priors && { prior: priors[at] }), ...held }));
}
