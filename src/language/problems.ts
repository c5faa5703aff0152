import { CODES, type Code } from "./codes.ts";
import type { Diagnostic, Range } from "./diagnostic.ts";

/** Where a problem lies: in the text, and in the model. */
export type Place = Pick<Diagnostic, "range" | "element" | "property" | "file">;

type Found = Omit<Diagnostic, "line" | "column">;

function located(found: readonly Found[], text: string): Diagnostic[] {
  if (found.length === 0) return [];
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  let line = 1;
  return found
    .toSorted((a, b) => a.range.from - b.range.from)
    .map((problem) => {
      while (starts[line] <= problem.range.from) line++;
      return { ...problem, line, column: problem.range.from - starts[line - 1] + 1 };
    });
}

/** Whether the line above a place is the comment `// expect: CODE`. */
function isExpected(code: Code, text: string, { from }: Range): boolean {
  const end = text.lastIndexOf("\n", from);
  return end > 0 && text.slice(text.lastIndexOf("\n", end - 1) + 1, end).trim() === `// expect: ${code}`;
}

/** Collects the diagnostics of one text, and of the files that it imports. */
export class Problems {
  private readonly texts = new Map<string | undefined, string>();
  private readonly found: Found[] = [];
  private readonly seen = new Set<string>();

  constructor(text: string) {
    this.texts.set(undefined, text);
  }

  get count(): number {
    return this.found.length;
  }

  get hasErrors(): boolean {
    return this.found.some((problem) => problem.severity === "error");
  }

  addFile(file: string, text: string): void {
    this.texts.set(file, text);
  }

  /** Takes over what was found elsewhere. */
  adopt(found: readonly Found[], file?: string): void {
    for (const problem of found) this.found.push(file === undefined ? problem : { ...problem, file });
  }

  /** One fault in a module or a range shows in every copy. Only the first is kept. */
  report(code: Code, message: string, { file, ...place }: Place): void {
    const key = `${code} ${place.range.from} ${place.range.to} ${place.property} ${file}`;
    if (code !== "syntax" && this.seen.has(key)) return;
    this.seen.add(key);
    if (CODES[code] === "warning" && isExpected(code, this.texts.get(file) ?? "", place.range)) return;
    this.adopt([{ severity: CODES[code], code, message, ...place }], file);
  }

  /** File by file, in the order of the text. */
  list(): Diagnostic[] {
    return [...this.texts].flatMap(([file, text]) =>
      located(
        this.found.filter((problem) => problem.file === file),
        text,
      ),
    );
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
