import { expose } from "comlink";
import type { Device } from "../../../../model/device.ts";
import { createSolver } from "../../../../repair/create-solver.ts";
import type { Result } from "../../../../repair/result.ts";
import type { Choice } from "../../../lots/store.ts";
import type { Failures } from "../../../shared/failures.ts";
import { type ShownWord, shownWords } from "./words.ts";

export interface DieWords extends Partial<Pick<Result, "status" | "fuses" | "fusesError">> {
  words: ShownWord[];
}

/** A die that gets no image has the words that were blown before, and no die those of the model alone. */
function readOut(device: Device, choice: Choice, die?: Failures): DieWords {
  if (!die) return { words: shownWords(device, [], []) };
  const { status, repairs, fuses, fusesError } = createSolver(device, choice)(die.fails, die);
  return { status, fuses, fusesError, words: shownWords(device, die.prior ?? [], fuses === undefined ? [] : repairs) };
}

export type WordReader = typeof readOut;

expose(readOut);
