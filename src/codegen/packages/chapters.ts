/** Joins a C file's chapters into one text, with only what the device needs. docs/packages.md gives the rules. */
import { COMMENT_OR_STRING } from "../c-syntax.ts";
import { PackageError } from "./error.ts";

export const CHAPTERS = "_chapters/";

/** A chapter's text; nothing where the package has no such chapter. */
type ChapterNamed = (name: string) => string | undefined;

/** A file that includes no chapter stays as it is. */
export function joinChapters(source: string, text: string, chapterNamed: ChapterNamed): string {
  const flags = new Map<string, boolean>();
  const joined = new Set<string>();

  function expand(path: string, own: string): string[] {
    /** The open `#if`s. `kept` is missing where the choice is left to the compiler. */
    const branches: { line: number; kept?: boolean; hasElse?: boolean; isGuard: boolean }[] = [];
    const code = withoutComments(own).split("\n");
    const lines = own.split("\n").flatMap((line, at) => {
      const [, directive, rest] = /^#(\w+) *(.*)/.exec(code[at].trimEnd()) ?? [];
      const open = branches.at(-1);
      if (directive?.startsWith("if")) {
        const kept = directive === "if" ? truthOf(rest, flags) : undefined;
        branches.push({ line: at + 1, kept, isGuard: directive === "ifndef" && code[at + 1] === `#define ${rest}` });
        if (kept !== undefined) return [];
      } else if (/^(else|elif|endif)$/.test(directive)) {
        if (!open) throw new PackageError(`This #${directive} has no #if in its file.`, path, at + 1);
        if (directive === "endif") branches.pop();
        if (open.kept !== undefined) {
          if (directive === "elif")
            throw new PackageError("After a flag, write #else and #if for #elif.", path, at + 1);
          if (directive === "else" && open.hasElse) throw new PackageError("This is a second #else.", path, at + 1);
          Object.assign(open, { kept: !open.kept, hasElse: true });
          return [];
        }
      }
      if (branches.some(({ kept }) => kept === false)) return [];

      const flag = directive === "define" && /^((?:HAS|IS)_\w+) ([01])$/.exec(rest);
      if (flag && branches.every(({ kept, isGuard }) => kept || isGuard)) flags.set(flag[1], flag[2] === "1");
      const name = directive === "include" && /^"(.+)"$/.exec(rest)?.[1];
      if (name && joined.has(name)) return [];
      const chapter = name ? chapterNamed(name) : undefined;
      if (!name || chapter === undefined) return [line];
      joined.add(name);
      return ["", ...expand(CHAPTERS + name, chapter), ""];
    });
    if (branches.length > 0) throw new PackageError("This #if has no #endif in its file.", path, branches[0].line);
    return lines;
  }

  const includes = Array.from(text.matchAll(/^#include *"(.+)"/gm), ([, name]) => name);
  if (includes.every((name) => chapterNamed(name) === undefined)) return text;
  const lines = expand(source, text);
  return joined.size === 0 ? text : withoutUnused(lines.join("\n"));
}

/** Line for line, so that nothing in a comment is taken for a directive. */
function withoutComments(text: string): string {
  return text.replace(COMMENT_OR_STRING, (found) => (found.startsWith("/") ? found.replace(/.+/g, " ") : found));
}

/** Of flags joined by `!`, `&&` and `||`; nothing for any other condition. */
function truthOf(condition: string, flags: ReadonlyMap<string, boolean>): boolean | undefined {
  const ways = condition.split("||").map((way) =>
    way.split("&&").map((term) => {
      const [, not, name] = /^\s*(!?)(\w+)\s*$/.exec(term) ?? [];
      return flags.has(name) ? flags.get(name) !== (not === "!") : undefined;
    }),
  );
  return ways.flat().includes(undefined) ? undefined : ways.some((way) => way.every(Boolean));
}

/** The names that a paragraph of code gives to the rest of its file alone; none where it may do more than that. */
function namesGivenBy(code: string): string[] {
  const starts = code.match(/^[^\s{}].*/gm) ?? [];
  if (starts.length > 0 && starts.every((line) => /^#define (HAS|IS)_/.test(line)))
    return starts.map((line) => line.split(" ")[1]);
  if (starts.length !== 1) return [];
  const given =
    /^static [^=(;[]*?(\w+) *[(=[]/.exec(starts[0]) ?? /^typedef struct [\s\S]*\} (\w+);$/.exec(code.trim());
  return given ? [given[1]] : [];
}

/** A blank line ends one, but not in a body or a comment. */
function paragraphsOf(text: string): string[] {
  const tidy = text.replace(/\n{3,}/g, "\n\n").trim();
  const blanked = tidy.replace(COMMENT_OR_STRING, (found) => found.replaceAll("\n\n", "\n "));
  const starts = Array.from(blanked.matchAll(/\n\n(?=\S)(?<=(?:^\S.*|\*\/)\n\n)/gm), ({ index }) => index + 2);
  return [0, ...starts].map((start, at) => tidy.slice(start, at < starts.length ? starts[at] - 2 : undefined));
}

/** Drops the static functions, tables and structures that nothing else in the file leads to. */
function withoutUnused(text: string): string {
  const paragraphs = paragraphsOf(text).map((own) => {
    const code = own.replace(COMMENT_OR_STRING, "");
    return { own, gives: namesGivenBy(code), uses: new Set(code.match(/\b[A-Za-z_]\w*/g)) };
  });
  const kept = new Set(paragraphs.filter(({ gives }) => gives.length === 0));
  for (const { uses } of kept) {
    for (const other of paragraphs) if (other.gives.some((name) => uses.has(name))) kept.add(other);
  }
  return `${paragraphs.flatMap((paragraph) => (kept.has(paragraph) ? paragraph.own : [])).join("\n\n")}\n`;
}
