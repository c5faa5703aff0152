import { figure, percent } from "../../model/figures.ts";
import { amount } from "../../repair/wording.ts";
import type { Salvage } from "../../studies/salvage/salvage.ts";
import { salvageSentences } from "../../studies/salvage/wording.ts";
import { printable, table } from "./text.ts";

export function renderSalvage(die: string, salvage: Salvage): string {
  const hex = (address: number): string => `0x${address.toString(16)}`;
  const rows = salvage.groups.map(({ first, size, banks }) => ["", hex(first), hex(first + size - 1), banks.join(" ")]);
  const map = rows.length > 0 ? table([["", "From", "To", "Interleaved over"], ...rows], [1, 2]) : "";
  return `${printable(`${die}: ${salvageSentences(salvage).join(" ")}`)}\n${map}\n`;
}

/** `capacity` is the sum of the dies' shares. */
export function renderLotCapacity({ dies, whole, capacity }: Record<"dies" | "whole" | "capacity", number>): string {
  if (dies === 0) return "The fail file lists no dies.\n";
  const share = (sum: number): string => percent(sum / dies);
  const usable = `Usable capacity ${share(capacity)}, against ${share(whole)} from whole dies alone.`;
  return `${amount(dies, "die")}, ${figure(whole)} with every bank. ${usable}\n`;
}
