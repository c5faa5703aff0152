import { headingKey } from "../mapping/formula.ts";
import { columnsUsed, type Mapping } from "../mapping/mapping.ts";
import { BLANKS, DELIMITERS, isNumber, isWhole, looksLikeCell, split } from "./csv.ts";
import { givenHeader, type Header, OTHER, parseHeader } from "./header.ts";

/** A comment, unless it is a name like #12. */
export function isComment(line: string): boolean {
  return /^[ \t]*(#(?!\d)|\/\/)/.test(line);
}

export interface NumberedLine {
  text: string;
  line: number;
}

export interface FoundHeader {
  header: Header;
  line: number;
  /** The lines under it that have already gone by. */
  below: NumberedLine[];
}

/** How many lines may stand above the first cell. */
const MOST_LINES = 10_000;

/**
 * Finds the header among titles and comments. A comment, or words between blanks, may be either: `# row col` and
 * `Fails by row and col` both name the columns. Such a line is the header only if no better one comes before the cells.
 */
export class HeaderSearch {
  readonly #mapping: Mapping;
  #doubtful: FoundHeader | undefined;
  #lastTitle = "";
  #lines = 0;
  /** The first line with numbers side by side that may yet turn out to be a title. */
  suspect: number | undefined;

  constructor(mapping: Mapping) {
    this.#mapping = mapping;
  }

  get hasTitles(): boolean {
    return this.#lastTitle !== "";
  }

  /** Gives the header once it is certain, and `missing` once cells have started without one. */
  read(text: string, line: number): FoundHeader | "missing" | undefined {
    const { columns } = this.#mapping;
    const comment = isComment(text);
    if (++this.#lines > MOST_LINES && !comment) return this.#doubtful ?? "missing";
    if (columns) {
      if (comment) return undefined;
      const header = givenHeader(text, columns, this.#mapping);
      return header ? { header, line, below: [{ text, line }] } : "missing";
    }
    const header = parseHeader(comment ? text.replace(/^[ \t#/]+/, "") : text, this.#mapping);
    if (header && !comment && header.delimiter !== BLANKS) return { header, line, below: [] };
    if (header && !(comment && this.#doubtful && this.#unknown(header) > this.#unknown(this.#doubtful.header))) {
      this.#doubtful = { header, line, below: [] };
      return undefined;
    }
    if (comment) return undefined;
    this.#doubtful?.below.push({ text, line });
    if (this.#doubtful && fits(text, this.#doubtful.header)) return this.#doubtful;
    // A title may stand above the header; a failing cell may not.
    if (isRowOfNumbers(text)) return this.#doubtful ?? "missing";
    if (looksLikeCell(text)) this.suspect ??= line;
    if (this.suspect === undefined) this.#lastTitle = text;
    return undefined;
  }

  /** The best that the file offered, when it has ended. */
  end(): FoundHeader | undefined {
    const found = this.#doubtful;
    // With no cell to bear it out, a sentence about rows and columns must not pass for a good die.
    return found && this.#unknown(found.header) === 0 ? found : undefined;
  }

  /** Why no line was a header. */
  cause(): string {
    const { columns } = this.#mapping;
    if (columns) return `expected a line of ${columns.length} fields, as the mapping lists`;
    const headings = DELIMITERS.flatMap((delimiter) => split(this.#lastTitle, delimiter).fields).map(headingKey);
    const absent = columnsUsed(this.#mapping).filter((name) => !headings.includes(headingKey(name)));
    if (absent.length > 0) return `expected a header with the mapping's columns, but found no ${absent.join(", ")}`;
    const expected = "expected a header such as die,memory,row,col";
    return this.hasTitles ? `${expected}; columns with other names need a mapping` : expected;
  }

  #unknown({ roles }: Header): number {
    return roles.filter((role) => role === OTHER).length - new Set(columnsUsed(this.#mapping).map(headingKey)).size;
  }
}

function fits(text: string, { delimiter, headings }: Header): boolean {
  const { fields } = split(text, delimiter);
  return fields.length === headings.length && fields.some((field) => isNumber(field) || isWhole(field));
}

/** Whether a line has two numbers side by side as whole fields. Between blanks, it must end with them: `Lot 7 12 March` does not. */
function isRowOfNumbers(text: string): boolean {
  return DELIMITERS.some((delimiter) => {
    const numbers = split(text, delimiter).fields.map((field) => isNumber(field) || field === "*");
    const pairAt = (at: number): boolean => numbers[at] && numbers[at + 1];
    return delimiter === BLANKS
      ? numbers.length <= 4 && pairAt(numbers.length - 2)
      : numbers.some((_, at) => pairAt(at));
  });
}
