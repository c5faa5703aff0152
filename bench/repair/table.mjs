export const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en");
export const count = (value) => value.toLocaleString("en");
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Prints a table as docs/performance.md holds it. */
export function printTable(head, rows) {
  const widths = head.map((title, at) => Math.max(title.length, ...rows.map((row) => row[at].length)));
  const line = (cells) => `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(" | ")} |\n`;
  console.log([head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join(""));
}
