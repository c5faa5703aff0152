import type { Analysis } from "./analysis.ts";

/** Copies that are alike, and the positions open to each. */
export interface Choice {
  copies: number;
  positions: number;
}

/** The ways to give every copy a position of its own among its like, as far as the positions go round. */
export function countPlacements(choices: readonly Choice[]): Analysis["placements"] {
  let log10 = 0;
  for (const { copies, positions } of choices) {
    for (let copy = 0; copy < Math.min(copies, positions - copies); copy++) {
      log10 += Math.log10((positions - copy) / (copy + 1));
    }
  }
  // Rounded, because engines differ in the last digits of a logarithm.
  return { log10: Number(log10.toFixed(6)), text: spell(log10) };
}

function spell(log10: number): string {
  if (log10 < 6) return `${Math.round(10 ** log10)}`;
  const [digits, carry] = (10 ** (log10 % 1)).toExponential(1).split("e");
  return `${digits}e${Math.floor(log10) + Number(carry)}`;
}
