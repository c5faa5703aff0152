import type { FailMap } from "../../../../faults/die.ts";
import { byBlock, joinFails } from "../../../../faults/fail-map.ts";
import type { Device } from "../../../../model/device.ts";
import type { Repair, Result } from "../../../../repair/result.ts";
import type { Solver } from "../../../../repair/solver.ts";
import type { Failures } from "../../../shared/failures.ts";

export interface Losses {
  /** Sets of memories that are proved not to be repairable, even were all the others sound. No two overlap. */
  sets: number[][];
  /** A repair of all the other memories, where one was found. */
  repairs?: Repair[];
}

/** Which banks lose an unrepairable die. An explanation stops at one conflict, and a die may have many. */
export function losingBanks({ memories }: Device, solver: Solver, die: Failures): Losses {
  const [hard, weak] = [die.fails, die.weak ?? new Int32Array()].map((cells) => byBlock(cells));
  const failing = [...new Set([...hard.keys(), ...weak.keys()])].sort((a, b) => a - b);
  const spares = failing.filter((block) => block >= memories.length);
  const solve = (banks: readonly number[]): Result => {
    const within = (cells: ReadonlyMap<number, FailMap>): FailMap =>
      joinFails([...banks, ...spares].map((block) => cells.get(block) ?? []));
    return solver(within(hard), { ...die, weak: die.weak && within(weak) });
  };
  const isLost = (banks: readonly number[]): boolean => solve(banks).status === "unrepairable";
  // Failures in spares that are already in use can lose a die whatever its banks hold.
  if (isLost([])) return { sets: [] };

  /** Takes the bank that ends the shortest lost run, until those taken are lost by themselves. */
  const coreOf = (banks: readonly number[]): number[] => {
    const core: number[] = [];
    let end = banks.length;
    do {
      let sound = 0;
      while (end - sound > 1) {
        const middle = (sound + end) >> 1;
        if (isLost([...banks.slice(0, middle), ...core])) end = middle;
        else sound = middle;
      }
      core.unshift(banks[--end]);
    } while (end > 0 && !isLost(core));
    return core;
  };

  const banks = failing.filter((block) => block < memories.length);
  const sets = banks.map((bank) => [bank]).filter(isLost);
  for (;;) {
    const lost = new Set(sets.flat());
    const rest = banks.filter((bank) => !lost.has(bank));
    const { status, repairs } = solve(rest);
    if (status !== "unrepairable") return status === "unsolved" ? { sets } : { sets, repairs };
    sets.push(coreOf(rest));
  }
}
