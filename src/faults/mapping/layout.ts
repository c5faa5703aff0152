import { isWhole } from "../text/csv.ts";
import { COL, COLUMN_NAMES, DIE, type Header, MEMORY, OTHER, ROW } from "../text/header.ts";
import { type CellReader, cellReader, type Mask, type Place } from "./cells.ts";
import { Columns, type Fields, type Refuse, type Source } from "./columns.ts";
import type { Mapping } from "./mapping.ts";

/** Where the parts of a failure lie in the lines under one header. */
export interface Layout {
  die?(fields: Fields): string;
  memory?(fields: Fields): string;
  cells: CellReader;
  /** Whether a line names no failure. */
  isBare(fields: Fields): boolean;
  /** Whether a line has numbers for its place, as a header or a footer has not. */
  hasNumber(fields: Fields): boolean;
  /** The role of each column, where each part is one column as written. */
  roles?: number[];
}

export function layoutOf({ headings, roles }: Header, mapping: Mapping, refuse: Refuse): Layout {
  const columns = new Columns(headings, mapping.hex ?? [], refuse);
  const name = (role: number, template?: string): Source<string> | undefined => {
    if (template) return columns.template(template, role === MEMORY);
    return roles.includes(role) ? columns.text(roles.indexOf(role)) : undefined;
  };
  const coordinate = (role: number, formula?: string): Source<bigint> => {
    if (formula) return columns.formula(formula, COLUMN_NAMES[role]);
    if (!roles.includes(role)) refuse(`no column is the ${COLUMN_NAMES[role]}`);
    return columns.number(roles.indexOf(role), COLUMN_NAMES[role]);
  };
  const [die, memory] = [name(DIE, mapping.die), name(MEMORY, mapping.memory)];
  const place: Place = mapping.address
    ? { address: columns.formula(mapping.address, "address") }
    : { row: coordinate(ROW, mapping.row), col: coordinate(COL, mapping.col) };
  const mask = maskOf(mapping, columns, refuse);

  const numbers = Object.values(place).flatMap((source) => source.columns);
  const data = mapping.mask ?? mapping.read;
  const maskColumns = data ? columns.formula(data, "data").columns : [];
  const failure = [
    ...numbers,
    ...maskColumns,
    ...(memory?.columns ?? []).filter((column) => !die?.columns.includes(column)),
  ];
  const asWritten = "row" in place && !(mask || mapping.base || mapping.scrambleRow || mapping.scrambleCol);
  return {
    die: die?.of,
    memory: memory?.of,
    cells: cellReader(place, mask, mapping, columns, refuse),
    isBare: (fields) => failure.every((column) => !fields[column]),
    hasNumber: (fields) =>
      numbers.every(
        (column) => isWhole(fields[column] ?? "") || columns.parse(fields[column] ?? "", column) !== undefined,
      ),
    roles: asWritten ? plainRoles(headings.length, [die, memory, place.row, place.col]) : undefined,
  };
}

function maskOf(mapping: Mapping, columns: Columns, refuse: Refuse): Mask | undefined {
  const { wordBits = 1 } = mapping;
  const words = (["mask", "read", "expected"] as const).flatMap((field) => {
    if (!mapping[field]) return [];
    const label = field === "mask" ? field : `${field} data`;
    const source = columns.formula(mapping[field], label);
    return (fields: Fields): bigint => {
      const value = source.of(fields);
      return BigInt.asUintN(wordBits, value) === value
        ? value
        : refuse(`the ${label} does not fit in ${wordBits} bits`);
    };
  });
  return words.length > 0 ? (fields) => words.reduce((bits, word) => bits ^ word(fields), 0n) : undefined;
}

/** `sources` are in the order of the roles. */
function plainRoles(count: number, sources: (Source<unknown> | undefined)[]): number[] | undefined {
  const roles = Array.from({ length: count }, () => OTHER);
  for (const [role, source] of sources.entries()) {
    if (!source) continue;
    if (source.plain === undefined || roles[source.plain] !== OTHER) return undefined;
    roles[source.plain] = role;
  }
  return roles;
}
