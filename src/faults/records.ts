import type { Device } from "../model/device.ts";
import { flatName } from "../model/flat-name.ts";
import { blocksOf, type FailBlock } from "./blocks.ts";
import { isNumber, looksLikeCell, split, trim } from "./csv.ts";
import { FailDataError } from "./error.ts";
import { COL, COLUMN_NAMES, DIE, type Header, MEMORY, OTHER, parseHeader, ROW, roleOf } from "./header.ts";
import { Lot } from "./lot.ts";

/** The name of the one die in a file without a die column. */
export const ONLY_DIE = "die";

export const NO_HEADER = "expected a header such as die,memory,row,col";

/** What each line of a fail file means. The generated C's driver has the same rules and messages. */
export class Records {
  readonly lot = new Lot();
  readonly blocks: readonly FailBlock[];
  readonly blockNumbers: ReadonlyMap<string, number>;
  readonly #oneMemory: boolean;
  header: Header | undefined;
  /** The line being read, counted from 1. */
  line = 1;

  constructor(device: Device) {
    this.blocks = blocksOf(device);
    this.blockNumbers = new Map(
      this.blocks.flatMap(({ name }, number) => [
        [name, number],
        [flatName(name), number],
      ]),
    );
    this.#oneMemory = device.memories.length === 1;
  }

  /** Reads any line, given without its line end. */
  read(line: string): void {
    if (/[^\t -\uffff]/.test(line)) this.refuse("this line holds a control character; save the file as CSV");
    // Blank, or a comment; a name like #12 is not one.
    if (/^(#(?!\d)|$)/.test(trim(line))) return;
    if (this.header) {
      this.#readRecord(line, this.header);
      return;
    }
    const header = parseHeader(line);
    if (header) this.#adopt(header);
    // A title may stand above the header; a failing cell may not.
    else if (looksLikeCell(line)) this.refuse(NO_HEADER);
  }

  refuse(cause: string): never {
    throw new FailDataError(this.line, cause);
  }

  #adopt(header: Header): void {
    const { roles } = header;
    const repeated = roles.find((role, column) => role !== OTHER && roles.indexOf(role) < column);
    if (repeated !== undefined) this.refuse(`the header names the column ${COLUMN_NAMES[repeated]} twice`);
    if (!roles.includes(MEMORY) && !this.#oneMemory) {
      this.refuse("the header needs a memory column, as the device has several memories");
    }
    if (!roles.includes(DIE)) this.lot.die(ONLY_DIE);
    this.header = header;
  }

  #readRecord(line: string, { delimiter, roles }: Header): void {
    const { fields, problem } = split(line, delimiter);
    const values = ["", "", "", "", ""];
    for (let column = 0; column < fields.length; column++) {
      if (column < roles.length) values[roles[column]] = fields[column];
      else if (fields[column]) this.refuse("this line has more fields than the header");
    }
    if (problem) this.refuse(problem);
    const [die, memory, row, col] = values;

    // Files that were joined end to end repeat their header.
    const header = roleOf(row) === OTHER ? undefined : parseHeader(line);
    if (header?.delimiter === delimiter) {
      this.#adopt(header);
      return;
    }
    // Taken for a name, such a line would pass as a good die.
    if (fields.length === 1 && looksLikeCell(line)) this.refuse("the fields are not separated as in the header");

    if (!memory && !row && !col) {
      if (die) this.lot.die(die);
      return;
    }
    if (!die && roles.includes(DIE)) this.refuse("the die is missing");
    if (!memory && !this.#oneMemory) this.refuse("the memory is missing");
    const block = memory ? this.blockNumbers.get(memory) : 0;
    if (block === undefined) this.refuse(`the device has no memory or redundancy named "${shown(memory)}"`);
    const y = this.#coordinate(ROW, row, this.blocks[block]);
    const x = this.#coordinate(COL, col, this.blocks[block]);
    this.lot.add(this.lot.die(die || ONLY_DIE), block, y, x);
  }

  #coordinate(role: number, field: string, block: FailBlock): number {
    const name = COLUMN_NAMES[role];
    const limit = role === ROW ? block.height : block.width;
    if (!field) this.refuse(`the ${name} is missing`);
    if (!isNumber(field)) this.refuse(`the ${name} "${shown(field)}" is not a whole number from 0 up`);
    if (Number(field) < limit) return Number(field);
    return this.refuse(`${name} ${shown(field)} is outside ${block.name}, whose ${name}s are 0 to ${limit - 1}`);
  }
}

function shown(field: string): string {
  return field.slice(0, 80);
}
