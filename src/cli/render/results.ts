import type { Result, Status } from "../../repair/result.ts";
import { counted, table } from "./text.ts";

export interface DieResult extends Result {
  die: string;
}

/** The same bytes as the generated C prints. */
export function resultLine({ die, status, optimal, cost, repairs }: DieResult): string {
  return `${JSON.stringify({ die, status, optimal, cost, repairs })}\n`;
}

const STATUSES: readonly Status[] = ["good", "repaired", "unrepairable", "unsolved"];

/** A line for each repair, and then the lot's yield. */
export function resultTable(results: readonly DieResult[]): string {
  if (results.length === 0) return "The fail file lists no dies.\n";
  const rows = [["Die", "Status", "Cost", "Spare", "Memory", "Row", "Col"], ...results.flatMap(rowsOf)];
  return `${table(rows, [2, 5, 6])}\n${summary(results)}`;
}

function rowsOf({ die, status, optimal, cost, repairs }: DieResult): string[][] {
  const head = [die, status, cost === null ? "" : `${optimal ? "" : "≤ "}${cost}`];
  if (repairs.length === 0) return [[...head, "", "", "", ""]];
  return repairs.map(({ spare, index, memory, row, col }, at) => [
    ...(at === 0 ? head : ["", "", ""]),
    ...[`${spare}[${index}]`, memory, `${row}`, `${col}`],
  ]);
}

function summary(results: readonly DieResult[]): string {
  const count = (wanted: Status): number => results.filter(({ status }) => status === wanted).length;
  const parts = STATUSES.filter(count).map((status) => `${count(status).toLocaleString("en-GB")} ${status}`);
  // Rounded down, so that 100% means every die.
  const percent = Math.floor((1000 * (count("good") + count("repaired"))) / results.length) / 10;
  const open = count("unsolved") > 0;
  const lines = [
    `${counted(results.length, "die")}: ${parts.join(", ")}. Yield ${open ? "at least " : ""}${percent}%.`,
  ];
  if (results.some(({ status, optimal }) => status === "repaired" && !optimal)) {
    lines.push("A cost marked ≤ is not proved to be the least.");
  }
  if (open) lines.push("An unsolved die may still have a repair. A larger --max-steps lets the search go on.");
  return `${lines.join("\n")}\n`;
}
