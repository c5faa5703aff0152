import { CODES, type Code } from "./codes.ts";
import type { Diagnostic, Range } from "./diagnostic.ts";

/** Where a problem lies: in the text, and in the model. */
export type Place = Pick<Diagnostic, "range" | "element" | "property">;

/** Collects the diagnostics of one text. */
export class Problems {
  readonly #text: string;
  readonly #found: Omit<Diagnostic, "line" | "column">[] = [];

  constructor(text: string) {
    this.#text = text;
  }

  get count(): number {
    return this.#found.length;
  }

  get hasErrors(): boolean {
    return this.#found.some((problem) => problem.severity === "error");
  }

  report(code: Code, message: string, place: Place): void {
    this.#found.push({ severity: CODES[code], code, message, ...place });
  }

  /** In the order of the text. */
  list(): Diagnostic[] {
    if (this.#found.length === 0) return [];
    const starts = [0, ...Array.from(this.#text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    let line = 1;
    return this.#found
      .toSorted((a, b) => a.range.from - b.range.from)
      .map((problem) => {
        while (starts[line] <= problem.range.from) line++;
        return { ...problem, line, column: problem.range.from - starts[line - 1] + 1 };
      });
  }
}

export function rangeOf({ from, to }: Range): Range {
  return { from, to };
}

/** The user's text for a message: in quotes, on one line, short, and with control characters spelt out. */
export function quote(text: string): string {
  const line = text.trim().replace(/\s+/g, " ");
  const short = line.length > 60 ? `${line.slice(0, 57)}...` : line;
  return `'${short.replace(/\p{C}/gu, (control) => `\\u{${control.codePointAt(0)?.toString(16)}}`)}'`;
}
