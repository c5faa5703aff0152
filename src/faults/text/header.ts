import { headingKey } from "../mapping/formula.ts";
import { columnsUsed, type Mapping } from "../mapping/mapping.ts";
import { DELIMITERS, split } from "./csv.ts";

/** What a column holds. Numbers, because the reader indexes by them for every field. */
export const DIE = 0;
export const MEMORY = 1;
export const ROW = 2;
export const COL = 3;
export const OTHER = 4;

export const COLUMN_NAMES = ["die", "memory", "row", "col"] as const;

/** The usual headings of each role. One in an earlier group goes before any in a later one. */
const HEADINGS = [
  [["die"], ["device", "chip", "dut"]],
  [["memory"], ["mem", "bank", "block"]],
  [["row"], ["wordline", "wl"], ["y"]],
  [["col", "column"], ["bitline", "bl"], ["x"]],
];

export interface Header {
  delimiter: string;
  headings: string[];
  /** The role that each column has by its heading. None has a role that the mapping gives. */
  roles: number[];
}

/** `Row address`, `fail_row` and `ROW` are all `row`. */
function plainHeading(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "")
    .replace(/^fail(ing|ed)?|(id|name|addr|address|no|num|number|index|idx)$/g, "");
}

/** Whether the mapping says where this role comes from. */
export function isMapped(mapping: Mapping, role: number): boolean {
  return mapping[COLUMN_NAMES[role]] !== undefined || (role >= ROW && mapping.address !== undefined);
}

function rolesOf(headings: readonly string[], mapping: Mapping): number[] {
  const plain = headings.map(plainHeading);
  const taken = new Set(columnsUsed(mapping).map(headingKey));
  const roles = headings.map(() => OTHER);
  HEADINGS.forEach((groups, role) => {
    if (isMapped(mapping, role)) return;
    // A column that the mapping uses for something else has a role only under the role's own name.
    const fits = (group: string[], column: number): boolean =>
      group.includes(plain[column]) && (group === groups[0] || !taken.has(headingKey(headings[column])));
    const best = groups.find((group) => plain.some((_, column) => fits(group, column)));
    for (const column of plain.keys()) if (best && fits(best, column)) roles[column] = role;
  });
  return roles;
}

/** A line is a header if, with one of the usual delimiters, it names every column that a cell needs. */
export function parseHeader(line: string, mapping: Mapping): Header | undefined {
  const needed = columnsUsed(mapping).map(headingKey);
  for (const delimiter of DELIMITERS) {
    const { fields: headings, problem } = split(line, delimiter);
    const keys = headings.map(headingKey);
    if (problem || !needed.every((key) => keys.includes(key))) continue;
    const roles = rolesOf(headings, mapping);
    if ([ROW, COL].every((role) => roles.includes(role) || isMapped(mapping, role))) {
      return { delimiter, headings, roles };
    }
  }
  return undefined;
}

/** The header of a file that has none, from the mapping's names for its columns and a line that may hold a cell. */
export function givenHeader(line: string, headings: string[], mapping: Mapping): Header | undefined {
  const delimiter = DELIMITERS.find((each) => split(line, each).fields.length >= headings.length);
  return delimiter === undefined ? undefined : { delimiter, headings, roles: rolesOf(headings, mapping) };
}

/** Why a header could be read in two ways, if it could. */
export function ambiguityOf({ headings, roles }: Header, mapping: Mapping): string | undefined {
  for (const [role, name] of COLUMN_NAMES.entries()) {
    const [first, second] = headings.filter((_, column) => roles[column] === role);
    if (second === undefined) continue;
    if (first.toLowerCase() === second.toLowerCase()) return `the header names the column ${name} twice`;
    return `both "${first}" and "${second}" could be the ${name}; say which in a mapping`;
  }
  const keys = headings.map(headingKey);
  const twice = columnsUsed(mapping).find(
    (name) => keys.indexOf(headingKey(name)) < keys.lastIndexOf(headingKey(name)),
  );
  return twice && `the header names the column ${twice} twice`;
}

/** What was taken for granted in reading a header. */
export function notesOn({ headings, roles }: Header, mapping: Mapping): string[] {
  const notes: string[] = [];
  const [row, col] = [ROW, COL].map((role) => headings[roles.indexOf(role)] ?? "");
  const axes = [
    ...(plainHeading(col) === "x" ? [`"${col}" was read as the column`] : []),
    ...(plainHeading(row) === "y" ? [`"${row}" was read as the row`] : []),
  ];
  if (axes.length > 0) notes.push(`${axes.join(" and ")}. If the tester means the row by X, swap them in a mapping.`);

  const used = new Set(columnsUsed(mapping).map(headingKey));
  const unused = headings.filter(
    (heading, column) => heading && roles[column] === OTHER && !used.has(headingKey(heading)),
  );
  if (unused.length === 0) return notes;
  const list = `${unused.slice(0, 12).join(", ")}${unused.length > 12 ? " and more" : ""}`;
  const oneDie = !roles.includes(DIE) && !isMapped(mapping, DIE);
  const advice = oneDie ? " No column names the die, so the file was read as one die. A mapping can name one." : "";
  return [...notes, `Columns not used: ${list}.${advice}`];
}
