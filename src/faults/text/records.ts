import type { FailBlock } from "../blocks.ts";
import type { Destination } from "../destination.ts";
import { WHOLE } from "../die.ts";
import { FailDataError, shown } from "../error.ts";
import { type Layout, layoutOf } from "../mapping/layout.ts";
import type { Mapping } from "../mapping/mapping.ts";
import { looksLikeCell, split, trim } from "./csv.ts";
import { ambiguityOf, COLUMN_NAMES, DIE, type Header, isMapped, MEMORY, notesOn, parseHeader } from "./header.ts";
import { type FoundHeader, HeaderSearch, isComment } from "./header-search.ts";

/** What testers and spreadsheets put under a table. */
const FOOTER =
  /^[^\p{L}\d]*(end|eof|done|(grand |sub)?totals?|summary|count|\d+ (rows|lines|records|fail\w*))(?![\w-])/iu;
const RULE = /^[-=_*+|~` \t]{3,}$/;

/** What each line of a fail file means. The generated C's driver has the same rules and messages for the own format. */
export class Records {
  readonly into: Destination;
  /** The die of lines that name none. */
  readonly onlyDie: string;
  /** The header, where lines under it may take the short cut. */
  plainHeader: Header | undefined;
  /** The line being read, counted from 1. */
  line = 1;
  readonly #mapping: Mapping;
  readonly #search: HeaderSearch;
  #table: { header: Header; layout: Layout; ownFormat: boolean } | undefined;
  readonly #noted = new Set<string>();
  #lastDie = { name: "", number: -1 };

  constructor(into: Destination, onlyDie: string, mapping: Mapping) {
    this.into = into;
    this.onlyDie = onlyDie;
    this.#mapping = mapping;
    this.#search = new HeaderSearch(mapping);
  }

  /** Reads any line, given without its line end. `guessed` says that it was not UTF-8. */
  read(text: string, guessed = false): void {
    if (/[^\t -\uffff]/.test(text)) {
      // DOS ends a file with this.
      if (text === "\x1a") return;
      this.refuse("this line holds a control character; save the file as CSV");
    }
    if (trim(text) === "" || RULE.test(text)) return;
    if (this.#table) {
      if (!isComment(text)) this.#readRecord(text, guessed);
      return;
    }
    const found = this.#search.read(text, this.line);
    if (found === "missing") throw new FailDataError(this.#search.suspect ?? this.line, this.#search.cause());
    if (found) this.#start(found);
  }

  end(): void {
    if (this.#table) return;
    const found = this.#search.end();
    if (!found) throw new FailDataError(this.#search.suspect ?? 1, this.#search.cause());
    this.#start(found);
  }

  refuse(cause: string): never {
    throw new FailDataError(this.line, cause);
  }

  #start({ header, line, below }: FoundHeader): void {
    const resume = this.line;
    const { suspect } = this.#search;
    if (suspect !== undefined && suspect < line)
      this.#note("title", `Line ${suspect}, above the header, was read as a title.`);
    this.line = line;
    this.#adopt(header);
    for (const earlier of below) {
      this.line = earlier.line;
      this.read(earlier.text);
    }
    this.line = resume;
  }

  #adopt(header: Header): void {
    const mapping = this.#mapping;
    const has = (role: number): boolean => header.roles.includes(role) || isMapped(mapping, role);
    const ambiguity = ambiguityOf(header, mapping);
    if (ambiguity) this.refuse(ambiguity);
    if (!has(MEMORY) && !this.into.oneMemory) {
      this.refuse("the header needs a memory column, as the device has several memories");
    }
    if (!has(DIE)) this.#die(this.onlyDie);
    for (const note of notesOn(header, mapping)) this.into.notes.add(note);

    const layout = layoutOf(header, mapping, (cause) => this.refuse(cause));
    const ownNames = header.headings.every((heading, column) => heading === COLUMN_NAMES[header.roles[column]]);
    this.#table = { header, layout, ownFormat: ownNames && header.delimiter === "," && !this.#search.hasTitles };
    this.plainHeader = layout.roles && { ...header, roles: layout.roles };
  }

  #readRecord(text: string, guessed: boolean): void {
    if (!this.#table) return;
    const { header, layout, ownFormat } = this.#table;
    const { fields, problem } = split(text, header.delimiter);
    if (!layout.hasNumber(fields)) {
      // Files that were joined end to end repeat their header.
      const again = parseHeader(text, this.#mapping);
      if (again?.delimiter === header.delimiter) {
        this.#adopt(again);
        return;
      }
      if (this.#isFooter(fields, ownFormat)) return;
    }
    if (fields.slice(header.headings.length).some(Boolean)) this.refuse("this line has more fields than the header");
    if (problem) this.refuse(problem);
    // Taken for a name, such a line would pass as a good die.
    const alone = fields.length === 1 && header.headings.length > 1;
    if (alone && looksLikeCell(text)) this.refuse("the fields are not separated as in the header");

    const die = layout.die ? layout.die(fields) : this.onlyDie;
    if (guessed && layout.die && /[^\t -~]/.test(die)) {
      const advice = 'If that is garbled, save the file as UTF-8, or give its "encoding" in a mapping.';
      this.#note(
        "encoding",
        `Line ${this.line} is not UTF-8. Read as Windows-1252, its die is "${shown(die)}". ${advice}`,
      );
    }
    if (layout.isBare(fields)) {
      if (die) this.#die(die);
      if (die && alone && !ownFormat)
        this.#note("bare", `Line ${this.line}, "${shown(die)}", was read as a die without faults.`);
      return;
    }
    if (!die) this.refuse("the die is missing");
    const memory = layout.memory?.(fields);
    if (!memory && !this.into.oneMemory) this.refuse("the memory is missing");
    const block = memory ? this.into.blockNumbers.get(memory) : 0;
    if (block === undefined) this.refuse(`the device has no memory or redundancy named "${shown(memory ?? "")}"`);
    const number = this.#die(die);
    const size: FailBlock = this.into.blocks[block];
    layout.cells(fields, size, (row, col) => {
      if (row === WHOLE && col === WHOLE) this.refuse("only one of the row and the col can be *");
      this.into.lot.add(number, block, row, col);
    });
  }

  /** The own format has no footers: there, a name alone is always a die. */
  #isFooter(fields: string[], ownFormat: boolean): boolean {
    const [first = "", ...rest] = fields.filter(Boolean);
    if (!FOOTER.test(rest.length > 0 && /^\d+$/.test(first) ? `${first} ${rest[0]}` : first)) return false;
    if (rest.some((field) => this.into.blockNumbers.has(field))) return false;
    const fate = ownFormat ? "was read as a die. If it is a footer, start it with #" : "was skipped as a footer";
    this.#note("footer", `Line ${this.line}, "${shown(first)}", ${fate}.`);
    return !ownFormat;
  }

  #die(name: string): number {
    if (name !== this.#lastDie.name) this.#lastDie = { name, number: this.into.lot.names.numberOf(name) };
    return this.#lastDie.number;
  }

  /** Only the first of each kind in a file. */
  #note(kind: string, note: string): void {
    if (!this.#noted.has(kind)) this.into.notes.add(note);
    this.#noted.add(kind);
  }
}
