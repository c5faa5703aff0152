/** Reads the results of earlier insertions: the lines of `--json`, the table of `--csv`, or images read back. */
import { listOf } from "../../base/words.ts";
import type { Origin, PlacedCopy } from "../../faults/die.ts";
import { DELIMITERS, split } from "../../faults/text/csv.ts";
import { BadLine, type Claim, claimOf, fieldsOf, OTHER_FORMATS, originIn, parsed, refuse } from "../audit/claims.ts";
import type { Status } from "../result.ts";

export interface EarlierFile {
  name: string;
  text: string;
}

export interface EarlierImage {
  bits: string;
  /** Whether its line has no list of repairs. */
  isAlone: boolean;
  place: string;
}

/** What one file says of one die. */
export interface EarlierDie extends Origin {
  die: string;
  status?: Status;
  repairs: PlacedCopy[];
  /** More than one where the results of several insertions were joined. */
  images?: EarlierImage[];
  /** For messages, such as `sort.csv:12`. */
  place: string;
  /** Which of the files it is in. */
  file: number;
}

export class EarlierResultsError extends Error {}

type Line = Omit<EarlierDie, "place" | "file" | "images"> & Pick<Claim, "image">;

/** Gives nothing for a line that holds no result. */
type LineReader = (line: string) => Line | undefined;

const COPY_COLUMNS = ["spare", "index", "memory", "row", "col"];
const NEEDED_COLUMNS = ["die", "status", ...COPY_COLUMNS];
const READ_COLUMNS = [...NEEDED_COLUMNS, "shape", "partner", "lot", "wafer", "x", "y", "fuses"];
const NUMBER_COLUMNS = ["index", "row", "col", "x", "y"];
const FORMS = "Give what respare repair prints with --json or --csv.";
const NO_SWAPS = "The die was repaired with swaps, which a later insertion cannot build on.";

export function isLost({ status }: Pick<EarlierDie, "status">): boolean {
  return status === "unrepairable" || status === "unsolved";
}

/** A die's lines need not stand together. Throws an `EarlierResultsError` at the first line that cannot be read. */
export function readEarlierResults(files: readonly EarlierFile[]): EarlierDie[] {
  return files.flatMap(({ name, text }, file) => {
    const isJson = /^\s*[{[]/.test(text);
    const format = isJson && OTHER_FORMATS.find(([start]) => start.test(text));
    if (format) throw new EarlierResultsError(`${name}:1: ${format[1]}`);
    const read = isJson ? readJsonLine : tableReader();
    const dies = new Map<string, EarlierDie>();
    for (const [at, written] of text.split(/\r*\n|\r/).entries()) {
      const place = `${name}:${at + 1}`;
      try {
        const line = written.trim() === "" ? undefined : read(written.replace(/^\uFEFF/, ""));
        if (!line) continue;
        const key = JSON.stringify([line.die, line.lot, line.wafer, line.x, line.y]);
        const known = dies.get(key);
        const { image, ...rest } = line;
        const die: EarlierDie = known && !isLost(line) ? known : { ...rest, repairs: [], place, file };
        die.repairs.push(...line.repairs);
        if (image) die.images = [...(die.images ?? []), { ...image, place }];
        dies.set(key, die);
      } catch (error) {
        throw error instanceof BadLine ? new EarlierResultsError(`${place}: ${error.message}`) : error;
      }
    }
    if (dies.size === 0) throw new EarlierResultsError(`${name}: It holds no results. ${FORMS}`);
    return [...dies.values()];
  });
}

function readJsonLine(line: string): Line {
  const fields = fieldsOf(parsed(line.trim()), "A result");
  const result = resultOf(fields);
  if (result.status === "repaired" && !fields.repairs && !result.image) refuse('"repairs"', "a list", fields.repairs);
  return result;
}

function resultOf(fields: Record<string, unknown>): Line {
  const { die, status, repairs, swaps, image } = claimOf(fields, new Map());
  if (swaps.length > 0) throw new BadLine(NO_SWAPS);
  for (const key of ["lot", "wafer"] as const) {
    const value = fields[key] ?? "";
    if (typeof value !== "string" && typeof value !== "number") refuse(`"${key}"`, "a name", value);
  }
  for (const key of ["x", "y"] as const) {
    const value = fields[key] ?? undefined;
    if (value !== undefined && !Number.isSafeInteger(value)) refuse(`"${key}"`, "a whole number", value);
  }
  return { die, ...originIn(fields), status, repairs, image };
}

interface Header {
  delimiter: string;
  columns: string[];
}

function headerIn(line: string): Header | undefined {
  if (!/status/i.test(line)) return undefined;
  const header = DELIMITERS.map((delimiter) => ({
    delimiter,
    columns: split(line, delimiter).fields.map((field) => field.toLowerCase()),
  })).find(({ columns }) => columns.includes("die") && columns.includes("status"));
  if (!header) return undefined;
  const lacking = NEEDED_COLUMNS.filter((column) => !header.columns.includes(column));
  if (lacking.length > 0) throw new BadLine(`The table has no column ${listOf(lacking, "or")}. ${FORMS}`);
  const twice = READ_COLUMNS.find((column) => header.columns.indexOf(column) < header.columns.lastIndexOf(column));
  if (twice) throw new BadLine(`The table has two columns named ${twice}.`);
  return header;
}

/** The header may come again, as it does where tables were joined. */
function tableReader(): LineReader {
  let header: Header | undefined;
  return (line) => {
    if (/^(sep=.|[\s,;"]*)$/i.test(line)) return undefined;
    const found = headerIn(line);
    if (found) {
      header = found;
      return undefined;
    }
    if (!header) throw new BadLine(`This is neither JSON nor a header with the columns die and status. ${FORMS}`);
    return readRow(line, header);
  };
}

function readRow(line: string, { delimiter, columns }: Header): Line {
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
  if ("partner" in row) throw new BadLine(NO_SWAPS);
  // A line without a copy has a cell that was left, or nothing.
  const hasCopy = "spare" in row || "index" in row;
  const lacking = hasCopy && COPY_COLUMNS.find((column) => !(column in row));
  if (lacking) throw new BadLine(`The repair has no ${lacking}.`);
  return resultOf({ ...row, repairs: hasCopy ? [row] : [] });
}
