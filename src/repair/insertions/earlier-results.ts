/** Reads the results of earlier insertions: the lines of `--json`, the table of `--csv`, or images read back. */
import type { Origin, PlacedCopy } from "../../faults/die.ts";
import { BadLine, refuse } from "../audit/bad-line.ts";
import { type Claim, claimOf, fieldsOf, OTHER_FORMATS, originIn, parsed } from "../audit/claims.ts";
import { FORMS, tableReader } from "../audit/result-table.ts";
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
    const read = isJson ? readJsonLine : tableLineReader();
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
  return resultOf(fieldsOf(parsed(line.trim()), "A result"));
}

function resultOf(fields: Record<string, unknown>): Line {
  if (Array.isArray(fields.swaps) && fields.swaps.length > 0) throw new BadLine(NO_SWAPS);
  const { die, status, repairs, image } = claimOf(fields, new Map());
  if (status === "repaired" && !fields.repairs && !image) refuse('"repairs"', "a list", fields.repairs);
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

function tableLineReader(): LineReader {
  const read = tableReader();
  return (line) => {
    const fields = read(line);
    // A later insertion needs neither the cost nor the cells that were left.
    return fields && resultOf({ ...fields, cost: undefined, ecc: undefined, weak: undefined });
  };
}
