import { FailDataError } from "../error.ts";
import { DELIMITERS, split } from "../text/csv.ts";
import { primitiveNamed } from "./primitives.ts";

export const COLUMNS = ["fault", "memory", "row", "col", "aggressor_row", "aggressor_col"] as const;
export type Column = (typeof COLUMNS)[number];

export interface Entry {
  line: number;
  fields: Partial<Record<Column, string>>;
}

interface Header {
  delimiter: string;
  /** Undefined for a column that is the user's own. */
  columns: (Column | undefined)[];
}

const LONGEST_LINE = 4096;
/** How many lines of titles may stand above a header. */
const MAX_TITLES = 20;
const EMPTY = /^[\s,;|"]*(#|\/\/|$)/;
const WORD = /[<⟨][^<⟨>⟩]*[>⟩]|[^\s,;|"]+/g;

function columnOf(heading: string): Column | undefined {
  const name = heading
    .toLowerCase()
    .replace(/[\s_-]|victim/g, "")
    .replace("column", "col");
  return COLUMNS.find((column) => column.replace("_", "") === name);
}

function headerOf(text: string, line: number): Header | undefined {
  if (!/row/i.test(text)) return undefined;
  for (const delimiter of DELIMITERS) {
    const columns = split(text, delimiter).fields.map(columnOf);
    if (!columns.includes("row") || !columns.includes("col")) continue;
    if (!columns.includes("fault")) throw new FailDataError(line, "the header needs a fault column");
    const twice = columns.find((column, at) => column && columns.indexOf(column) < at);
    if (twice) throw new FailDataError(line, `the header has two ${twice} columns`);
    return { delimiter, columns };
  }
  return undefined;
}

function underHeader({ delimiter, columns }: Header, text: string, line: number): Entry {
  // A primitive holds a semicolon, and perhaps blanks, which people do not think to quote.
  const quoted = text.replace(/"[^"]*"|(<[^<>"]*>)/g, (all, primitive) => (primitive ? `"${all}"` : all));
  const { fields, problem } = split(quoted, delimiter);
  if (problem) throw new FailDataError(line, problem);
  if (fields.slice(columns.length).some(Boolean))
    throw new FailDataError(line, "this line has more fields than the header");
  return {
    line,
    fields: Object.fromEntries(columns.flatMap((name, at) => (name ? [[name, fields[at]?.trim()]] : []))),
  };
}

/** Without a header the fields come in the usual order. A memory's name never starts as a number does. */
function inOrder(text: string, line: number): Entry {
  const words = [...(text.replace(/\s(#|\/\/).*/, "").match(WORD) ?? [])];
  if (/^[-+.\d]/.test(words[1] ?? "")) words.splice(1, 0, "");
  if (words.length > COLUMNS.length) throw new FailDataError(line, "this line has more fields than a fault needs");
  return { line, fields: Object.fromEntries(words.map((word, at) => [COLUMNS[at], word])) };
}

/** The fields of each line that should hold a fault. */
export function* entriesOf(list: string): Generator<Entry> {
  let header: Header | undefined;
  /** Lines at the top that name no fault. They are titles if a header follows, and otherwise mistakes. */
  let titles: [text: string, line: number][] | undefined = [];
  for (const [index, text] of list.split(/\r\n?|\n/).entries()) {
    const line = index + 1;
    if (text.length > LONGEST_LINE) throw new FailDataError(line, `this line is over ${LONGEST_LINE} characters long`);
    if (EMPTY.test(text) || text === "\x1a") continue;
    const found = headerOf(text, line);
    if (found) [header, titles] = [found, undefined];
    else if (header) yield underHeader(header, text, line);
    else if (titles && titles.length < MAX_TITLES && !text.match(WORD)?.some(primitiveNamed)) titles.push([text, line]);
    else {
      for (const title of titles ?? []) yield inOrder(...title);
      titles = undefined;
      yield inOrder(text, line);
    }
  }
  for (const title of titles ?? []) yield inOrder(...title);
}
