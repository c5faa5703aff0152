/** Puts text in and takes it out in the manner of what surrounds it. */
import type { Range } from "../diagnostic.ts";
import { type ElementKind, KEYWORDS } from "../schema.ts";
import type { Braced } from "../syntax.ts";
import { Refusal, type Source } from "./source.ts";
import type { TextEdit } from "./text-edit.ts";

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

function insertion(at: number, insert: string): TextEdit {
  return { from: at, to: at, insert };
}

/** What a sticky pattern matches at an offset. */
function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function spaceBefore(text: string, at: number): number {
  let from = at;
  while (text[from - 1] === " " || text[from - 1] === "\t") from--;
  return from;
}

function startsLine(text: string, at: number): boolean {
  return at === 0 || text[at - 1] === "\n" || text[at - 1] === "\r";
}

/** The indentation of something that is first on its line. */
function indentAt(text: string, at: number): string | undefined {
  const from = spaceBefore(text, at);
  return startsLine(text, from) ? text.slice(from, at) : undefined;
}

/** Adds `key: value;` texts before the closing brace: on lines of their own if the brace has its own. */
export function insertProperties(text: string, { close, properties }: Braced, added: readonly string[]): TextEdit {
  if (!close || properties.at(-1)?.damaged) throw new Refusal("Mend the syntax error in the text first.");
  const outer = indentAt(text, close.from);
  if (outer === undefined) {
    return insertion(close.from, `${/\s/.test(text[close.from - 1]) ? "" : " "}${added.join(" ")} `);
  }
  const indents = properties.map(({ range }) => indentAt(text, range.from));
  const indent = indents.findLast((found) => found !== undefined) ?? `${outer}  `;
  return insertion(close.from - outer.length, added.map((line) => indent + line + lineEndOf(text)).join(""));
}

/** Adds a paragraph at the end of the text. */
export function append(text: string, paragraph: string): TextEdit {
  const eol = lineEndOf(text);
  const gap = text === "" || text.endsWith(eol + eol) ? "" : text.endsWith(eol) ? eol : eol + eol;
  return insertion(text.length, gap + paragraph + eol);
}

/** Adds a declaration after the last of its kind or, failing that, after the kinds that usually precede it. */
export function insertDeclaration({ text, syntax }: Source, kind: ElementKind, declaration: string): TextEdit {
  const eol = lineEndOf(text);
  const closed = syntax.declarations.filter((other) => other.close);
  const anchor =
    closed.findLast((other) => other.kind === kind) ??
    closed.findLast((other) => KEYWORDS.indexOf(other.kind) < KEYWORDS.indexOf(kind)) ??
    closed.at(-1);
  if (!anchor) {
    const [view] = syntax.views;
    return view ? insertion(view.range.from, declaration + eol + eol) : append(text, declaration);
  }
  // A comment at the end of the anchor's line stays with the anchor.
  const trailing = matchAt(/[ \t]*(\/\/.*|\/\*((?!\*\/).)*\*\/[ \t]*)?$/my, text, anchor.range.to) ?? "";
  const gap = anchor.kind === kind ? eol : eol + eol;
  return insertion(anchor.range.to + trailing.length, gap + (indentAt(text, anchor.range.from) ?? "") + declaration);
}

function widen(text: string, { from, to }: Range): Range {
  const start = spaceBefore(text, from);
  const end = to + (matchAt(/[ \t]*/y, text, to) ?? "").length;
  const eol = matchAt(/\r\n?|\n|$/y, text, end);
  if (eol === undefined) return { from, to: end };
  if (!startsLine(text, start)) return { from: start, to: end };
  // Where a whole paragraph goes, one of the blank lines around it goes too.
  const next = end + eol.length;
  const afterBlank = start === 0 || text.endsWith(eol + eol, start);
  return { from: start, to: afterBlank && text.startsWith(eol, next) ? next + eol.length : next };
}

/** Removes ranges together with the space and the lines that they leave empty. */
export function removeRanges(text: string, ranges: readonly Range[]): TextEdit[] {
  const runs: Range[] = [];
  for (const range of ranges.toSorted((a, b) => a.from - b.from)) {
    const run = runs.at(-1);
    if (run && /^[ \t]*(\r?\n[ \t]*)?$/.test(text.slice(run.to, range.from))) run.to = range.to;
    else runs.push({ ...range });
  }
  return runs.map((run) => ({ ...widen(text, run), insert: "" }));
}
