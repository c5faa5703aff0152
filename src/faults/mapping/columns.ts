import { shown } from "../error.ts";
import { isNumber } from "../text/csv.ts";
import { compileFormula, type Formula, headingKey } from "./formula.ts";
import { templateParts } from "./mapping.ts";

export type Fields = readonly string[];
export type Refuse = (cause: string) => never;

/** Something that is worked out from a line's fields. */
export interface Source<T> {
  /** The columns that it reads. */
  columns: number[];
  /** The column, where it is no more than one column as written. */
  plain?: number;
  of(fields: Fields): T;
}

const LONGEST_NUMBER = 1100;

/** Turns a mapping's templates and formulas into sources, for one header. */
export class Columns {
  readonly #keys: string[];
  readonly #hex: Set<number>;
  readonly #refuse: Refuse;

  constructor(headings: readonly string[], hex: readonly string[], refuse: Refuse) {
    this.#keys = headings.map(headingKey);
    this.#refuse = refuse;
    this.#hex = new Set(hex.map((heading) => this.#find(heading)));
  }

  text(column: number): Source<string> {
    return { columns: [column], plain: column, of: (fields) => fields[column] ?? "" };
  }

  /** Gives nothing where all of its columns are empty. With `numeric`, numbers are spelt in decimal, as in `B[3].M`. */
  template(template: string, numeric: boolean): Source<string> {
    const parts = templateParts(template);
    const columns = parts.filter((_, at) => at % 2).map((heading) => this.#find(heading));
    if (template === `{${parts[1]}}`) return this.text(columns[0]);
    const of = (fields: Fields): string => {
      if (columns.length > 0 && columns.every((column) => !fields[column])) return "";
      return columns.reduce((name, column, at) => {
        const field = fields[column] || this.#refuse(`the ${parts[2 * at + 1]} is missing`);
        return `${name}${(numeric ? this.parse(field, column) : undefined) ?? field}${parts[2 * at + 2]}`;
      }, parts[0]);
    };
    return { columns, of };
  }

  number(column: number, label: string): Source<bigint> {
    const of = (fields: Fields): bigint => {
      const field = fields[column] || this.#refuse(`the ${label} is missing`);
      const value = this.parse(field, column);
      if (value !== undefined) return value;
      const hint = /^[\da-f]+$/i.test(field) && !/^\d+e\d+$/i.test(field) ? "; if it is hex, say so in a mapping" : "";
      return this.#refuse(`the ${label} "${shown(field)}" is not a whole number from 0 up${hint}`);
    };
    return { columns: [column], plain: this.#hex.has(column) ? undefined : column, of };
  }

  formula(text: string, label: string): Source<bigint> {
    const formula = compileFormula(text);
    if (formula.names[0] === text.trim()) return this.number(this.#find(text), label);
    const inputs = formula.names.map((name) => this.number(this.#find(name), name));
    return {
      columns: inputs.flatMap(({ columns }) => columns),
      of: (fields) =>
        this.evaluate(
          formula,
          inputs.map(({ of }) => of(fields)),
        ),
    };
  }

  evaluate(formula: Formula, values: bigint[]): bigint {
    try {
      return formula.evaluate(values);
    } catch {
      return this.#refuse("a formula of the mapping divides by zero");
    }
  }

  parse(field: string, column: number): bigint | undefined {
    if (field.length > LONGEST_NUMBER) return undefined;
    if (!this.#hex.has(column)) return isNumber(field) ? BigInt(field.replace(".0", "")) : undefined;
    const digits = /^(?:0x)?([\da-f]+)h?$/i.exec(field)?.[1];
    return digits === undefined ? undefined : BigInt(`0x${digits}`);
  }

  #find(heading: string): number {
    const column = this.#keys.indexOf(headingKey(heading));
    return column < 0 ? this.#refuse(`the header has no column ${shown(heading)}, which the mapping names`) : column;
  }
}
