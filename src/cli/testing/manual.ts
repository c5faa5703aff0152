import { readdirSync, readFileSync } from "node:fs";

/** A fenced block. The words after its language, such as `file=lot.csv`, are its marks; docs/contributing.md lists them. */
export interface Block {
  language: string;
  marks: Map<string, string>;
  text: string;
}

export interface Page {
  path: string;
  blocks: Block[];
  /** All that is outside the blocks. */
  prose: string;
}

const FENCE = /^( *)```(.*)\n([\s\S]*?)^\1```$/gm;

function readPage(path: string): Page {
  const text = readFileSync(path, "utf8");
  const blocks = Array.from(text.matchAll(FENCE), ([, , info, body]) => {
    const [language, ...marks] = info.split(" ");
    return { language, marks: new Map(marks.map((mark) => mark.split("=") as [string, string])), text: body };
  });
  return { path, blocks, prose: text.replace(FENCE, "") };
}

const NAMES = readdirSync("docs").filter((name) => name.endsWith(".md"));
export const PAGES = ["README.md", ...NAMES.map((name) => `docs/${name}`)].map(readPage);

/** The last text that a page gives for each file. */
export function filesOf({ blocks }: Page): Map<string, string> {
  return new Map(blocks.filter(({ marks }) => marks.has("file")).map(({ marks, text }) => [marks.get("file"), text]));
}

/** The lines to type. In a `console` block, each comes with what it prints. */
export function stepsOf({ language, text }: Block): { line: string; shown?: string }[] {
  if (language === "sh") return text.match(/.+/g).map((line) => ({ line }));
  if (language !== "console") return [];
  return Array.from(text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm), ([, line, shown]) => ({ line, shown }));
}

/** The arguments of each call of `respare` in a line of shell. */
export function callsIn(line: string): string[][] {
  return line
    .replace(/ #.*| > \S+/g, "")
    .split(/ (?:\||&&) /)
    .map((command) => command.match(/"[^"]*"|\S+/g).map((word) => word.replace(/^"|"$/g, "")))
    .filter(([name]) => name === "respare")
    .map((words) => words.slice(1));
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf({ prose }: Page): string[] {
  return Array.from(prose.matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}
