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
    /** For each open `#if`: whether its lines are kept, or nothing where it is left to the compiler. */
    const branches: (boolean | undefined)[] = [];
    return own.split("\n").flatMap((line, at) => {
      const [, directive, rest] = /^#(\w+) *(.*)/.exec(line) ?? [];
      if (directive?.startsWith("if")) {
        branches.push(directive === "if" ? truthOf(rest, flags) : undefined);
        if (branches.at(-1) !== undefined) return [];
      } else if (branches.at(-1) !== undefined && /^(else|elif|endif)$/.test(directive)) {
        if (directive === "elif") throw new PackageError("After a flag, write #else and #if for #elif.", path, at + 1);
        const kept = branches.pop();
        if (directive === "else") branches.push(!kept);
        return [];
      } else if (directive === "endif") branches.pop();
      if (branches.includes(false)) return [];

      const flag = directive === "define" && /^((?:HAS|IS)_\w+) ([01])$/.exec(rest);
      if (flag) flags.set(flag[1], flag[2] === "1");
      const name = directive === "include" && /^"(.+)"$/.exec(rest)?.[1];
      if (name && joined.has(name)) return [];
      const chapter = name ? chapterNamed(name) : undefined;
      if (!name || chapter === undefined) return [line];
      joined.add(name);
      return ["", ...expand(CHAPTERS + name, chapter), ""];
    });
  }

  const lines = expand(source, text);
  return joined.size === 0 ? text : withoutUnused(lines.join("\n"));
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

/** Drops the static functions, tables and structures that nothing else in the file leads to. */
function withoutUnused(text: string): string {
  const paragraphs = text
    .replace(/\n{3,}/g, "\n\n")
    .trim()
    .split(/(?<=^\S.*|\*\/)\n\n(?=\S)/m)
    .map((own) => {
      const code = own.replace(COMMENT_OR_STRING, "");
      return { own, gives: namesGivenBy(code), uses: new Set(code.match(/\b[A-Za-z_]\w*/g)) };
    });
  const kept = new Set(paragraphs.filter(({ gives }) => gives.length === 0));
  for (const { uses } of kept) {
    for (const other of paragraphs) if (other.gives.some((name) => uses.has(name))) kept.add(other);
  }
  return `${paragraphs.flatMap((paragraph) => (kept.has(paragraph) ? paragraph.own : [])).join("\n\n")}\n`;
}
