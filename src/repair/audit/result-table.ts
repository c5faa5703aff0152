/** Reads a table of results, that of `--csv` or one of dies and images, into the keys that a line of JSON has. */
import { listOf } from "../../base/words.ts";
import { DELIMITERS, split } from "../../faults/text/csv.ts";
import { BadLine, refuse } from "./bad-line.ts";

type Fields = Record<string, unknown>;

const COPY_COLUMNS = ["spare", "index", "memory", "row", "col"];
const NEEDED_COLUMNS = ["die", "status", ...COPY_COLUMNS];
const NUMBER_COLUMNS = ["index", "row", "col", "x", "y", "width", "height"];
const READ_COLUMNS = [
  ...NEEDED_COLUMNS,
  "cost",
  "shape",
  "ecc",
  "weak",
  "partner",
  "width",
  "height",
  "lot",
  "wafer",
  "x",
  "y",
  "fuses",
];

export const FORMS = "Give what respare repair prints with --json or --csv, or a table with the columns die and fuses.";

/** No line after it can be read. */
export class BadHeader extends BadLine {}

/** Whether it starts with a header that has the column die. */
export function isTable(text: string): boolean {
  return /^\s*(sep=.\s+)?([^{[\r\n][^\r\n]*[,;\t] *)?"?die"? *([,;\t\r\n]|$)/i.test(text.slice(0, 4096));
}

interface Header {
  delimiter: string;
  columns: string[];
  /** Otherwise it has only images. */
  listsRepairs: boolean;
}

function headerIn(line: string): Header | undefined {
  if (!/status|fuses/i.test(line)) return undefined;
  const header = DELIMITERS.map((delimiter) => ({
    delimiter,
    columns: split(line, delimiter).fields.map((field) => field.toLowerCase()),
  })).find(({ columns }) => columns.includes("die") && (columns.includes("status") || columns.includes("fuses")));
  if (!header) return undefined;
  const listsRepairs = !header.columns.includes("fuses") || header.columns.includes("spare");
  const lacking = NEEDED_COLUMNS.filter((column) => !header.columns.includes(column));
  if (listsRepairs && lacking.length > 0)
    throw new BadHeader(`The table has no column ${listOf(lacking, "or")}. ${FORMS}`);
  const twice = READ_COLUMNS.find((column) => header.columns.indexOf(column) < header.columns.lastIndexOf(column));
  if (twice) throw new BadHeader(`The table has two columns named ${twice}.`);
  return { ...header, listsRepairs };
}

/** The header may come again, as it does where tables were joined. Gives nothing for a line without a result. */
export function tableReader(): (line: string) => Fields | undefined {
  let header: Header | undefined;
  return (written) => {
    const line = written.replace(/^\uFEFF/, "");
    if (/^(sep=.|[\s,;"]*)$/i.test(line)) return undefined;
    const found = headerIn(line);
    if (found) {
      header = found;
      return undefined;
    }
    if (!header) throw new BadHeader(`This is neither JSON nor a header of results. ${FORMS}`);
    return readRow(line, header);
  };
}

function readRow(line: string, { delimiter, columns, listsRepairs }: Header): Fields {
  const { fields, problem } = split(line, delimiter);
  if (problem) throw new BadLine(`This line cannot be read: ${problem}.`);
  if (fields.length < columns.findLastIndex(Boolean) + 1 || fields.slice(columns.length).some(Boolean))
    throw new BadLine(`The header has ${columns.length} fields, but this line has ${fields.length}.`);
  const row: Record<string, string | number> = {};
  for (const column of READ_COLUMNS) {
    // An apostrophe keeps a name text in a spreadsheet, and is no part of it.
    const text = fields[columns.indexOf(column)]?.replace(/^'/, "");
    if (!text) continue;
    const isWhole = /^[+-]?\d{1,15}([.,]0{1,2})?$/.test(text);
    if (!NUMBER_COLUMNS.includes(column)) row[column] = text;
    else row[column] = isWhole ? Number.parseInt(text, 10) : refuse(`"${column}"`, "a whole number", text);
  }
  const { die, status, lot, wafer, x, y, fuses } = row;
  const cost =
    typeof row.cost === "string" && /^\d+([.,]\d+)?$/.test(row.cost) ? Number(row.cost.replace(",", ".")) : row.cost;
  const result = { die, status, cost, lot, wafer, x, y, fuses };
  if (!listsRepairs) {
    const isLost = /^(unrepairable|unsolved)$/i.test(String(status));
    return fuses || isLost ? result : refuse('"fuses"', "the die's image", fuses);
  }
  // A line without a copy has a cell that was left, a swap, or nothing.
  const hasCopy = "spare" in row || "index" in row;
  const lacking = hasCopy && COPY_COLUMNS.find((column) => !(column in row));
  if (lacking) throw new BadLine(`The repair has no ${lacking}.`);
  const rowIf = (holds: boolean): Fields[] => (holds ? [row] : []);
  const [ecc, weak] = [row.ecc, row.weak].map((flag) => rowIf(/^true$/i.test(String(flag))));
  return { ...result, repairs: rowIf(hasCopy), ecc, weak, swaps: rowIf("partner" in row) };
}
