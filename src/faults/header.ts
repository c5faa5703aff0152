import { split } from "./csv.ts";

/** What a column holds. Numbers, because the reader indexes by them for every field. */
export const DIE = 0;
export const MEMORY = 1;
export const ROW = 2;
export const COL = 3;
export const OTHER = 4;

export const COLUMN_NAMES = ["die", "memory", "row", "col"];

export interface Header {
  delimiter: string;
  /** The role of each column. */
  roles: number[];
}

export function roleOf(heading: string): number {
  const role = COLUMN_NAMES.indexOf(heading.toLowerCase());
  return role < 0 ? OTHER : role;
}

/** A line is a header if, with one of the usual delimiters, it names a row and a column. */
export function parseHeader(line: string): Header | undefined {
  for (const delimiter of ",;\t") {
    const { fields, problem } = split(line, delimiter);
    const roles = fields.map(roleOf);
    if (!problem && roles.includes(ROW) && roles.includes(COL)) return { delimiter, roles };
  }
  return undefined;
}
